//! The actions that can be translated with no understanding of their language: those that only pass
//! a symbol's value up, as in `$$ = $2;`, `RESULT = e;` or `(exp1)`, or steer recovery.

use ryacc_common::code::tokens;
use ryacc_common::{Source, Span};

use crate::front::syntax::{Code, Dialect, References, Scope, Spec, Target};

/// What a plain action does.
#[derive(Default)]
pub struct Plain {
    /// `yyerrok` and `yyclearin`.
    pub calls: Vec<&'static str>,
    /// The element whose value is the rule's.
    pub passed: Option<usize>,
}

impl Plain {
    /// What `action` does, if it does no more than this.
    pub fn of(source: &Source, spec: &Spec, scope: Scope, action: &Code) -> Option<Self> {
        let references = References::of(source, spec, scope, action);
        let lex = |start, end| tokens(source, Span::new(start, end), spec.host.language());
        let (mut words, mut done, mut passed) = (Vec::new(), action.span.start(), None);
        for reference in &references.found {
            words.extend(lex(done, reference.span.start()));
            done = reference.span.end();
            // A tag of its own, or a label within a string, is more than a value.
            let is_bare = !source.slice(reference.span).contains(['<', '"']);
            words.push(match reference.target {
                Target::Result if is_bare && references.result()?.span == reference.span => "$$",
                Target::Element(_) if is_bare && passed.is_none() => {
                    passed = Some(reference.element_value()?);
                    "$n"
                }
                _ => return None,
            });
        }
        words.extend(lex(done, action.span.end()));
        let mut plain = Self { passed, ..Self::default() };
        for statement in words.split(|&word| word == ";") {
            match *statement {
                [] => {}
                ["$n"] | ["(", "$n", ")"] if spec.dialect == Dialect::MlYacc => {}
                ["$$", "=", ref value @ ..] if is_copy(value) => {}
                ["yyerrok"] | ["yyerrok", "(", ")"] => plain.calls.push("yyerrok"),
                ["yyclearin"] | ["yyclearin", "(", ")"] => plain.calls.push("yyclearin"),
                _ => return None,
            }
        }
        Some(plain)
    }

    /// The same in Rust. If the rule has no value, nothing is passed.
    pub fn in_rust(&self, has_value: bool) -> String {
        let calls = self.calls.iter().map(|call| format!("{call}();"));
        let value = self.passed.filter(|_| has_value).map(|index| format!("${}", index + 1));
        calls.chain(value).collect::<Vec<_>>().join(" ")
    }
}

fn is_copy(value: &[&str]) -> bool {
    matches!(
        value,
        ["$n"]
            | ["(", "$n", ")"]
            | ["std", "::", "move", "(", "$n", ")"]
            | ["YY_MOVE", "(", "$n", ")"]
    )
}
