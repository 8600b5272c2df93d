//! `convert`: a spec in the native notation, with the same automaton.
//!
//! Each part of the file becomes an entry of a section. Code that is not Rust becomes comments,
//! but for the simple actions.

mod action;
mod comment;
mod grammar;
mod layout;
mod pattern;
mod token_type;

use rustc_hash::FxHashMap;
use ryacc_common::code::{Language, mentions};
use ryacc_common::{IdVec, Source, Span};

use self::action::{TODO, Translator};
use self::comment::commented;
use self::grammar::Grammar;
use self::layout::{Entry, Sections};
use self::pattern::Printer;
use self::token_type::TokenType;
use super::follow::statements::Statement;
use super::follow::tokens::tokens;
use super::follow::{Follower, Outcome};
use super::spelling;
use crate::front::dialect::Dialect;
use crate::front::regex::Alphabet;
use crate::front::syntax::{self, Condition, Definition, File, Member, Scope, Trigger};
use crate::spec::{ActionId, Rule, Settings, Spec};

/// A spec in the native notation.
pub struct Converted {
    /// The spec.
    pub text: String,
    /// How many of its actions have a `todo!()`.
    pub actions_left: usize,
    /// Whether the actions of another notation were taken for Rust, and kept.
    pub took_for_rust: bool,
    /// Whether code that steered the lexer at each of its calls is now only a comment.
    pub drops_entry_code: bool,
    /// The module whose `Token` it imports.
    pub parser_module: Option<String>,
}

pub fn convert(source: &Source, file: &File, spec: &Spec, grammar: Option<&Source>) -> Converted {
    if file.dialect == Dialect::Native {
        let text = source.text().to_owned();
        return Converted {
            text,
            actions_left: 0,
            took_for_rust: false,
            drops_entry_code: false,
            parser_module: None,
        };
    }
    let statements = foreign_statements(source, file, spec);
    let token_type = match grammar.filter(|_| file.language != Language::Rust) {
        Some(grammar) => TokenType::OfGrammar(Grammar::read(grammar)),
        None => TokenType::own(&outcomes(spec, &statements)),
    };
    let has_user_action =
        file.user_code.iter().any(|&code| mentions(source.slice(code), "YY_USER_ACTION"));
    let translator =
        Translator { spec, language: file.language, token_type: &token_type, has_user_action };
    let (printer, follower) = (Printer::new(file), Follower::new(source, file, spec));
    let mut converter =
        Converter { source, file, spec, printer, translator, statements, actions_left: 0 };
    let sections = Sections::new(source, file, converter.declarations(), converter.rules());
    Converted {
        text: sections.print(source, &token_type.items(), &converter.heading()),
        actions_left: converter.actions_left,
        drops_entry_code: file
            .entry_code
            .iter()
            .any(|&code| follower.follow_entry(code) != Some(Vec::new())),
        took_for_rust: file.language == Language::Rust,
        parser_module: if let TokenType::OfGrammar(grammar) = &token_type {
            Some(grammar.module.clone())
        } else {
            None
        },
    }
}

pub fn choose_grammar<'g>(
    source: &Source,
    file: &File,
    spec: &Spec,
    grammars: &'g [Source],
) -> Option<&'g Source> {
    let statements = foreign_statements(source, file, spec);
    let outcomes = outcomes(spec, &statements);
    let count = |grammar: Option<&Grammar>| {
        let fits = |outcome: &&&Outcome| matches!(outcome, Outcome::Token(name) if grammar.is_none_or(|it| it.token(name).is_some()));
        outcomes.iter().filter(fits).count()
    };
    let counted =
        grammars.iter().rev().map(|grammar| (grammar, count(Some(&Grammar::read(grammar)))));
    let (best, known) = counted.max_by_key(|&(_, known)| known)?;
    let has_characters =
        outcomes.iter().any(|it| matches!(it, Outcome::Char(_) | Outcome::FirstChar));
    (2 * known > count(None) || count(None) == 0 && has_characters).then_some(best)
}

type Statements<'s> = IdVec<ActionId, Vec<Statement<'s>>>;

/// Actions in Rust have none: they are copied.
fn foreign_statements<'s>(source: &'s Source, file: &File, spec: &Spec) -> Statements<'s> {
    let follower = Follower::new(source, file, spec);
    spec.actions.map(|action| {
        if file.language == Language::Rust {
            Vec::new()
        } else {
            follower.statements(action.body.span)
        }
    })
}

fn outcomes<'a>(spec: &Spec, statements: &'a Statements) -> Vec<&'a Outcome> {
    let of_rule = |rule: &Rule| Some(action::outcome(statements.get(rule.action)?, rule));
    spec.rules.iter().filter_map(of_rule).collect()
}

struct Converter<'a> {
    source: &'a Source,
    file: &'a File,
    spec: &'a Spec,
    printer: Printer<'a>,
    translator: Translator<'a>,
    statements: Statements<'a>,
    actions_left: usize,
}

impl Converter<'_> {
    /// The type and the options.
    fn heading(&self) -> String {
        let ty = self.spec.token_type.as_ref().filter(|_| self.file.language == Language::Rust);
        let mut heading =
            format!("%type {}\n", ty.map_or(self.translator.token_type.name(), |ty| &ty.text));
        let Settings { alphabet, safe, tables, stream, line_breaks } = &self.spec.settings;
        if *alphabet == Alphabet::Bytes {
            heading += &format!(
                "%option bytes // As in {}. Without this, `yytext` is a `&str`.\n",
                self.file.dialect
            );
        }
        let options = [
            ("caseless", self.file.caseless),
            (
                "emptyheads",
                self.spec.rules.iter().flat_map(|rule| &rule.pattern).any(|it| it.has_empty_head),
            ),
            ("safe", *safe),
            ("tables", *tables),
            ("stream", *stream),
        ];
        heading.extend(
            options.iter().filter(|(_, on)| *on).map(|(name, _)| format!("%option {name}\n")),
        );
        if *line_breaks != Settings::default().line_breaks {
            let breaks: String = line_breaks
                .iter()
                .map(|&mark| spelling::unit(mark.into(), "\"", *alphabet))
                .collect();
            heading += &format!("%option linebreaks=\"{breaks}\"\n");
        }
        heading
    }

    fn declarations(&mut self) -> Vec<Entry> {
        let file = self.file;
        let mut entries = self.conditions();
        entries.extend(file.members.iter().map(|member| self.member(member)));
        entries.extend((0..file.definitions.len()).map(|index| self.definition(index)));
        entries
    }

    fn member(&self, Member { name, ty, value }: &Member) -> Entry {
        let typed = format!("{}: {}", name.text, self.source.slice(*ty));
        match value {
            Some(value) => (name.span, format!("%field {typed} = {}", self.source.slice(*value))),
            None => (name.span, format!("%arg {typed}")),
        }
    }

    fn definition(&mut self, index: usize) -> Entry {
        let Definition { name, expr } = &self.file.definitions[index];
        if let Some(expr) = expr
            && let Some(body) = self.printer.definition(expr)
        {
            return (name.span.to(expr.span), format!("{} = {body};", self.printer.names[index]));
        }
        let remark = "is not a pattern by itself, and is written out where it is used";
        (name.span, format!("// {} {remark}.", name.text))
    }

    /// One entry for the start conditions of each line, without those declared again.
    fn conditions(&self) -> Vec<Entry> {
        let names: FxHashMap<_, _> =
            self.spec.conditions.iter().map(|each| (each.span, each.name.as_str())).collect();
        let declared = self.file.conditions.iter().filter_map(|Condition { name, exclusive }| {
            let directive = if *exclusive { "%x" } else { "%s" };
            let line = self.source.line(name.span.start());
            Some(((line, directive), name.span, *names.get(&Some(name.span))?))
        });
        let declared: Vec<_> = declared.collect();
        let lines = declared.chunk_by(|(a, ..), (b, ..)| a == b).map(|line| {
            let ((_, directive), span, _) = line[0];
            let names: Vec<_> = line.iter().map(|&(.., name)| name).collect();
            (span, format!("{directive} {};", names.join(" ")))
        });
        lines.collect()
    }

    fn rules(&mut self) -> Vec<Entry> {
        let mut entries: Vec<Entry> = Vec::new();
        let pieces = self.spec.rules.chunk_by(|a, b| a.number == b.number);
        for (rule, is_piece) in pieces.flat_map(|all| all.iter().map(|rule| (rule, all.len() > 1)))
        {
            let written = &self.file.rules[rule.number - 1];
            let tail = rule.pattern.as_ref().and_then(|pattern| pattern.tail.as_ref());
            let pattern = match &written.trigger {
                Trigger::Pattern(pattern) if is_piece && let Some(tail) = tail => {
                    self.printer.pattern_with_tail(pattern, tail)
                }
                Trigger::Pattern(pattern) => self.printer.pattern(pattern),
                Trigger::EndOfInput | Trigger::Faulty => "<<EOF>>".to_owned(),
            };
            let action = self.action(rule);
            let mut span = rule.span.to(written.action.unwrap_or(rule.span));
            // `%eofval` stands among the definitions, but is the last rule.
            if entries.last().is_some_and(|(last, _)| last.start() > span.start()) {
                span = Span::at(self.source.text().len());
            }
            entries.push((span, format!("{}{pattern} => {action}", self.scope(written, rule))));
        }
        entries
    }

    fn scope(&self, written: &syntax::Rule, rule: &Rule) -> String {
        match written.scope {
            Scope::Unnamed if rule.pattern.is_some() => String::new(),
            Scope::Unnamed | Scope::All => "<*>".to_owned(),
            Scope::Named(_) => {
                let names: Vec<_> = rule
                    .conditions
                    .iter()
                    .map(|&id| self.spec.conditions[id].name.as_str())
                    .collect();
                format!("<{}>", names.join(","))
            }
        }
    }

    fn action(&mut self, rule: &Rule) -> String {
        let body = &self.spec.actions[rule.action].body;
        let text = body.text.trim();
        if self.file.language == Language::Rust {
            let is_short = !["\n", "//", "/*", "*/"].iter().any(|mark| text.contains(mark));
            return if is_short {
                format!("({text});")
            } else {
                format!("{{{}\n}}", body.text.trim_end())
            };
        }
        let statements = &self.statements[rule.action];
        let rust = self.translator.translate(statements, rule);
        let is_left = rust.contains(TODO);
        self.actions_left += usize::from(is_left);
        let comment = commented(self.source, body.span);
        if !is_left && !self.has_comment(body.span) {
            format!("({rust});")
        } else if comment.contains('\n') {
            format!("{{\n    {}\n    {rust}\n}}", comment.replace('\n', "\n    "))
        } else {
            format!("({rust}); {comment}")
        }
    }

    /// Whether `code` has more than its tokens and white space.
    fn has_comment(&self, code: Span) -> bool {
        let visible = |text: &str| text.split_whitespace().map(str::len).sum::<usize>();
        let tokens = tokens(self.source, code, self.file.language);
        tokens.into_iter().map(visible).sum::<usize>() < visible(self.source.slice(code))
    }
}
