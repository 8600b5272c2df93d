//! `^` after `yyless`. flex decides whether a line begins by the last character of the whole
//! match, before the action gives any of it back. rlex looks at the character before the token.

use ryacc_common::code::{Language, mentions, words};
use ryacc_common::{Diagnostic, Diagnostics, Source, Span};

use crate::front::dialect::Dialect;
use crate::front::regex::CharSet;
use crate::front::syntax::File;
use crate::spec::{Rule, Spec};

/// Warns of each rule of a flex spec after which the two can disagree.
pub fn warn_where_caret_differs(
    source: &Source,
    file: &File,
    spec: &Spec,
    diagnostics: &mut Diagnostics,
) {
    let has_caret = |rule: &&Rule| rule.pattern.as_ref().is_some_and(|it| it.at_line_start);
    let Some(caret) = spec.rules.iter().find(has_caret).filter(|_| file.dialect == Dialect::Flex)
    else {
        return;
    };
    let mut warn = |place| {
        diagnostics.push(
            Diagnostic::warning(
                "after this gives text back, `^` may not hold where it does in flex",
            )
            .at(place)
            .label(caret.span, "a rule with `^`")
            .note("rlex looks at the text that is kept; flex looks at the end of the whole match")
            .help("trailing context, as in `r/s`, means the same in both"),
        );
    };
    let keeps_earlier_text = ["yymore", "more"].iter().any(|word| {
        file.actions()
            .chain(file.user_code.iter().copied())
            .any(|code| mentions(source.slice(code), word))
    });
    for rule in &spec.rules {
        let (Some(pattern), Some(action)) = (&rule.pattern, spec.actions.get(rule.action)) else {
            continue;
        };
        let has_line_end = || {
            keeps_earlier_text
                || pattern.head.units(spec.settings.alphabet).meets(&CharSet::single('\n'))
        };
        let mut calls = calls(source, action.body.span, file.language);
        if calls.any(|call| !keeps_some(source, call) || has_line_end()) {
            warn(rule.span);
        }
    }
    // A function or a macro may do so for any rule.
    file.user_code.iter().flat_map(|&code| calls(source, code, file.language)).for_each(warn);
}

fn calls(source: &Source, code: Span, language: Language) -> impl Iterator<Item = Span> {
    words(source, code, language).filter(move |&word| match language {
        Language::Rust => source.text()[..word.end()].ends_with("yy.less"),
        _ => source.slice(word) == "yyless",
    })
}

/// Whether the argument of a call is a number above 0.
fn keeps_some(source: &Source, call: Span) -> bool {
    let argument = source.text()[call.end()..].trim_start().strip_prefix('(').unwrap_or_default();
    argument
        .split(')')
        .next()
        .is_some_and(|count| count.trim().parse().is_ok_and(|count: usize| count > 0))
}
