//! `convert`: a spec in the native notation, with the same automaton.
//!
//! Each part of the file becomes an entry of a section. Code that is not Rust becomes comments.

mod comment;
mod layout;
mod pattern;

use rustc_hash::FxHashMap;
use ryacc_common::code::{Language, words};
use ryacc_common::{Source, Span};

use self::comment::commented;
use self::layout::{Entry, Sections};
use self::pattern::Printer;
use super::spelling;
use crate::front::dialect::Dialect;
use crate::front::regex::Alphabet;
use crate::front::syntax::{self, Condition, Definition, File, Member, Scope, Trigger};
use crate::spec::{Code, Rule, Settings, Spec};

pub fn convert(source: &Source, file: &File, spec: &Spec) -> String {
    if file.dialect == Dialect::Native {
        return source.text().to_owned();
    }
    let mut converter = Converter { source, file, spec, printer: Printer::new(file) };
    let sections = Sections::new(source, file, converter.declarations(), converter.rules());
    sections.print(source, &converter.heading())
}

struct Converter<'a> {
    source: &'a Source,
    file: &'a File,
    spec: &'a Spec,
    printer: Printer<'a>,
}

impl Converter<'_> {
    /// The type and the options.
    fn heading(&self) -> String {
        let ty = self.spec.token_type.as_ref().filter(|_| self.file.language == Language::Rust);
        let mut heading = format!("%type {}\n", ty.map_or("()", |ty| &ty.text));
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
            let action = self.action(&self.spec.actions[rule.action].body);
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

    fn action(&self, body: &Code) -> String {
        let text = body.text.trim();
        let is_short = !["\n", "//", "/*", "*/"].iter().any(|mark| text.contains(mark));
        if self.file.language == Language::Rust {
            return if is_short {
                format!("({text});")
            } else {
                format!("{{{}\n}}", body.text.trim_end())
            };
        }
        let does_nothing = self.file.actions_return()
            && words(self.source, body.span, self.file.language).next().is_none();
        let value = if does_nothing { "continue" } else { "todo!()" };
        let comment = commented(self.source, body.span);
        if text.trim_matches(';').is_empty() {
            format!("({value});")
        } else if comment.contains('\n') {
            format!("{{\n    {}\n    {value}\n}}", comment.replace('\n', "\n    "))
        } else {
            format!("({value}); {comment}")
        }
    }
}
