//! What an action says of its rule: `$1`, `@a` and labels; CUP's `RESULT` and `aleft`; ML-Yacc's `exp2`
//! and `defaultPos`.
//!
//! The code is scanned, not parsed. Strings and comments are passed over, except that `"{a}"`
//! mentions the label `a`.

use ryacc_common::code::{
    Language, Opaque, is_rust_keyword, is_word_character, mentions, skip_bracketed, skip_opaque,
    skip_until, tokens,
};
use ryacc_common::{Cursor, Diagnostic, Source, Span, plural};

use super::{Code, Dialect, Host, Scope, Spec, Target, unsupported};

/// The macros by which an action steers Bison's parser, where ryacc's has nothing like them.
const MISSING_CONTROLS: [(&str, &str); 2] = [
    ("YYBACKUP", "an action cannot put a token back"),
    ("yychar", "an action cannot see the lookahead token"),
];

/// Those that Rust spells otherwise.
const RESPELT_CONTROLS: [(&str, &str); 2] =
    [("YYERROR", "return yyreject(why)"), ("YYACCEPT", "return yyaccept(value)")];

/// How far before its rule an action may look.
const MAX_BEFORE: usize = 100;

/// What is wanted of the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    Value,
    /// The value, by a label that is a variable as it stands.
    Label,
    Span,
    Start,
    End,
}

/// One mention.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub span: Span,
    pub target: Target,
    pub aspect: Aspect,
}

/// All that one action mentions.
#[derive(Debug, Default)]
pub struct References {
    /// In order.
    pub found: Vec<Reference>,
    /// The `T` of `$<T>$`, which is how yacc types a mid-rule action.
    pub result_type: Option<Code>,
    /// The place of each `$<T>0` and the like, with its `T`.
    pub inherited_types: Vec<(Span, Code)>,
    pub errors: Vec<Diagnostic>,
    /// A warning for each `YYBACKUP` and the like.
    pub unsupported: Vec<Diagnostic>,
}

impl Reference {
    /// The element whose value is meant, unless a span or the result is.
    pub fn element_value(&self) -> Option<usize> {
        match (self.target, self.aspect) {
            (Target::Element(index), Aspect::Value | Aspect::Label) => Some(index),
            _ => None,
        }
    }
}

impl References {
    pub fn of(source: &Source, spec: &Spec, scope: Scope, action: &Code) -> Self {
        let mut scanner = Scanner {
            cursor: Cursor::within(source, action.span),
            dialect: spec.dialect,
            has_sigils: spec.host == Host::Rust
                || matches!(spec.dialect, Dialect::Native | Dialect::Bison),
            scope,
            defines_macro: mentions(&action.text, "macro_rules"),
            metavariables: Vec::new(),
            previous: "",
            references: Self::default(),
        };
        while !scanner.cursor.at_end() {
            let start = scanner.cursor.offset();
            match skip_opaque(&mut scanner.cursor, spec.host.language()) {
                Ok(None) => scanner.token(),
                Ok(Some(Opaque::Literal)) => scanner.literal(start),
                Ok(Some(Opaque::Comment)) | Err(_) => {}
            }
        }
        scanner.references
    }

    /// The first `$$`.
    pub fn result(&self) -> Option<&Reference> {
        self.found.iter().find(|each| each.target == Target::Result && each.aspect == Aspect::Value)
    }

    /// Whether every mention means something.
    pub fn are_sound(&self) -> bool {
        self.errors.is_empty() && self.unsupported.is_empty()
    }
}

struct Scanner<'a> {
    cursor: Cursor<'a>,
    dialect: Dialect,
    /// Whether `$` and `@` begin references. In Java and SML they mean other things.
    has_sigils: bool,
    scope: Scope<'a>,
    /// Then an unknown `$name` or `@name` is the macro's.
    defines_macro: bool,
    /// Each `$name` that a macro binds, and where that macro ends.
    metavariables: Vec<(&'a str, usize)>,
    /// The last word or sign.
    previous: &'a str,
    references: References,
}

impl<'a> Scanner<'a> {
    fn token(&mut self) {
        let start = self.cursor.offset();
        let is_raw = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || c == '_');
        if self.cursor.rest().strip_prefix("r#").is_some_and(is_raw) {
            self.cursor.eat("r#");
        }
        let word = self.cursor.eat_while(is_word_character);
        if word == "macro_rules" {
            self.note_metavariables();
        } else if !word.is_empty() {
            self.word(word, self.cursor.span_from(start));
        } else if !self.cursor.eat("..") && !self.cursor.eat("::") {
            // After a variable, `@` is that of the pattern `n @ 1..=5`.
            let binds =
                self.previous.starts_with(is_word_character) && !is_rust_keyword(self.previous);
            match self.cursor.bump() {
                Some('$') if self.has_sigils => self.sigil(start, Aspect::Value),
                Some('@') if self.has_sigils && !binds => self.sigil(start, Aspect::Span),
                Some(blank) if blank.is_whitespace() => return,
                _ => {}
            }
        }
        self.previous = self.cursor.source().slice(self.cursor.span_from(start));
    }

    /// Looks ahead at the macro that is being defined.
    fn note_metavariables(&mut self) {
        const FRAGMENTS: &str = "block expr expr_2021 ident item lifetime literal meta pat \
            pat_param path stmt tt ty vis";
        let mut ahead = self.cursor;
        let body =
            skip_until(&mut ahead, Language::Rust, |at| at.rest().starts_with(['{', '(', '[']))
                .and_then(|_| skip_bracketed(&mut ahead, Language::Rust));
        let Ok(body) = body else { return };
        for window in tokens(ahead.source(), body, Language::Rust).windows(4) {
            if let ["$", name, ":", fragment] = *window
                && FRAGMENTS.split(' ').any(|known| known == fragment)
            {
                self.metavariables.push((name, body.end()));
            }
        }
    }

    fn word(&mut self, word: &str, span: Span) {
        let is_field_or_lifetime = matches!(self.previous, "." | "'");
        let is_path = self.previous == "::" || self.cursor.at("::");
        // In SML, `::` is the list constructor.
        if is_field_or_lifetime || is_rust_keyword(word) || (is_path && !self.is_sml_list(word)) {
            return;
        }
        match self.meaning_of(word) {
            Some((Target::Result, _)) if self.scope.is_mid_rule() => {
                let warning = Diagnostic::warning("`RESULT` is not supported in a mid-rule action");
                let note = "only the last action of a rule gives it its value";
                self.references.unsupported.push(warning.at(span).note(note));
            }
            Some((target, aspect)) => {
                self.references.found.push(Reference { span, target, aspect })
            }
            None if self.has_sigils => self.control(word, span),
            None => {}
        }
    }

    /// Looks at a word that may be one of yacc's macros.
    fn control(&mut self, word: &str, span: Span) {
        if let Some((_, consequence)) = MISSING_CONTROLS.iter().find(|(name, _)| *name == word) {
            self.references.unsupported.push(unsupported(word, span, consequence));
        }
        if let Some((_, rust)) = RESPELT_CONTROLS.iter().find(|(name, _)| *name == word) {
            let error = Diagnostic::error(format!("`{word}` is a macro of C"));
            self.references.errors.push(error.at(span).help(format!("write `{rust}`")));
        }
        // As a statement of Rust, the bare name would compile and do nothing.
        if matches!(word, "yyerrok" | "yyclearin")
            && matches!(self.previous, "" | ";" | "{" | "}")
            && !self.cursor.rest().trim_start().starts_with('(')
        {
            let error = Diagnostic::error(format!("`{word}` is a function, and is not called"));
            self.references.errors.push(error.at(span).help(format!("write `{word}()`")));
        }
    }

    fn is_sml_list(&self, word: &str) -> bool {
        self.dialect == Dialect::MlYacc && word.starts_with(char::is_lowercase)
    }

    /// A string may be a format, and mention labels.
    fn literal(&mut self, start: usize) {
        let span = self.cursor.span_from(start);
        self.previous = self.cursor.source().slice(span);
        let text = self.previous.replace("{{", "");
        let arguments = text.split('{').skip(1).filter_map(|part| part.split_once('}'));
        for word in arguments.flat_map(|(inside, _)| inside.split(|c| !is_word_character(c))) {
            if let Some(index) = self.scope.labelled(word) {
                let target = Target::Element(index);
                self.references.found.push(Reference { span, target, aspect: Aspect::Label });
            }
        }
    }

    fn meaning_of(&self, word: &str) -> Option<(Target, Aspect)> {
        let element = |word| match self.dialect {
            Dialect::MlYacc => self.scope.numbered(word),
            _ => self.scope.labelled(word),
        };
        if let Some(index) = element(word) {
            // ML-Yacc binds only symbols that have a value, and its reader has labelled those.
            let label = self.scope.elements()[index].label.as_ref()?;
            let is_constant = self.dialect == Dialect::MlYacc && word.contains(char::is_uppercase);
            let aspect =
                if label.text == word && !is_constant { Aspect::Label } else { Aspect::Value };
            return Some((Target::Element(index), aspect));
        }
        match self.dialect {
            Dialect::Native | Dialect::Bison | Dialect::Blackboard => None,
            Dialect::Cup if word == "RESULT" => Some((Target::Result, Aspect::Value)),
            Dialect::MlYacc if word == "defaultPos" => Some((Target::Result, Aspect::End)),
            Dialect::Cup | Dialect::MlYacc => [("left", Aspect::Start), ("right", Aspect::End)]
                .into_iter()
                .find_map(|(side, aspect)| {
                    Some((Target::Element(element(word.strip_suffix(side)?)?), aspect))
                }),
        }
    }

    /// Reads what follows a `$` or a `@`.
    fn sigil(&mut self, start: usize, aspect: Aspect) {
        let ty = if aspect == Aspect::Value { self.type_tag() } else { None };
        let is_number =
            |rest: &str| rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        let target = if self.cursor.eat("$") {
            self.references.result_type = self.references.result_type.take().or(ty.clone());
            Some(Target::Result)
        } else if is_number(self.cursor.rest()) {
            self.number(start)
        } else {
            self.name(start, aspect)
        };
        let span = self.cursor.span_from(start);
        if let (Some(Target::Before(_)), Some(ty)) = (target, ty) {
            self.references.inherited_types.push((span, ty));
        }
        self.references.found.extend(target.map(|target| Reference { span, target, aspect }));
    }

    fn type_tag(&mut self) -> Option<Code> {
        let inside = self.cursor.rest().strip_prefix('<')?;
        let tag =
            inside[..inside.find(['$', '\n', ';']).unwrap_or(inside.len())].rsplit_once('>')?.0;
        let mut depth = 0;
        let length = tag.find(|next| {
            depth += i32::from(next == '<') - i32::from(next == '>');
            depth < 0
        });
        let text = &tag[..length.unwrap_or(tag.len())];
        let start = self.cursor.offset() + 1;
        self.cursor.seek(start + text.len() + 1);
        Some(Code { text: text.to_owned(), span: Span::new(start, start + text.len()) })
    }

    fn number(&mut self, start: usize) -> Option<Target> {
        let is_negative = self.cursor.eat("-");
        let number = self.cursor.eat_while(|c| c.is_ascii_digit()).parse().unwrap_or(usize::MAX);
        let span = self.cursor.span_from(start);
        let text = self.cursor.source().slice(span);
        if (is_negative || number == 0) && number < MAX_BEFORE {
            return Some(Target::Before(number + 1));
        } else if is_negative {
            let error = Diagnostic::error(format!("`{text}` is out of range"));
            let limit = format!("an action sees at most {MAX_BEFORE} symbols before its rule");
            self.references.errors.push(error.label(span, limit));
            return None;
        }
        if number > self.scope.visible {
            let symbols = plural(self.scope.visible, "symbol");
            let error = Diagnostic::error(format!("`{text}` is out of range"));
            self.references
                .errors
                .push(error.label(span, format!("this action follows {symbols}")));
            return None;
        }
        Some(Target::Element(number - 1))
    }

    fn name(&mut self, start: usize, aspect: Aspect) -> Option<Target> {
        let bracketed = self.cursor.eat("[");
        let name = self
            .cursor
            .eat_while(|c| is_word_character(c) || (bracketed && matches!(c, '.' | '-')));
        if name.is_empty() || (bracketed && !self.cursor.eat("]")) {
            return None;
        }
        let span = self.cursor.span_from(start);
        let text = self.cursor.source().slice(span);
        let is_bound = |&(bound, end): &(&str, usize)| bound == name && start < end;
        if aspect == Aspect::Value && !bracketed && self.metavariables.iter().any(is_bound) {
            return None;
        }
        let error = match self.scope.targets_called(name)[..] {
            [target] => return Some(target),
            [] if self.defines_macro => return None,
            [] => {
                let labels =
                    self.scope.elements().iter().filter_map(|element| element.label.as_ref());
                Diagnostic::error(format!("`{text}` names no symbol before this action"))
                    .at(span)
                    .suggest_at(
                        text.rfind(name).map(|at| start + at),
                        name,
                        labels.map(|label| label.text.as_str()),
                    )
            }
            _ => Diagnostic::error(format!("`{text}` is ambiguous"))
                .label(span, format!("the rule has more than one `{name}`"))
                .help(format!("give each a label, as in `{name}:a`")),
        };
        self.references.errors.push(error);
        None
    }
}
