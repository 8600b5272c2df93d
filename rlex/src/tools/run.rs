//! `run`: the matches in a text, as a table or a dump.

use std::collections::BTreeSet;
use std::fmt::Write;

use ryacc_common::dump::{Notation, Version, dump};
use ryacc_common::{Diagnostic, Diagnostics, Severity};
use serde::Serialize;

use super::follow::{Move, Outcome};
use super::interpreter::{Interpreter, Match};
use crate::runtime::Position;

/// How many of the empty matches of a lexer that is stuck are listed.
const STALLS_SHOWN: usize = 10;

/// What came of running a lexer.
pub struct Run {
    /// The matches.
    pub listing: String,
    /// The rules that were reached and could not be followed.
    pub diagnostics: Diagnostics,
    /// The errors in the text, each as `line:column: message`.
    pub errors: Vec<String>,
}

#[derive(Serialize)]
struct Row {
    version: Version,
    /// From 1.
    rule: Option<usize>,
    start: usize,
    end: usize,
    line: usize,
    column: usize,
    text: String,
    /// The token's name, or what happens in its place.
    action: String,
}

impl Interpreter<'_> {
    /// Lexes `input`.
    pub fn run(&self, input: &[u8], notation: Option<Notation>) -> Run {
        let mut matches = self.matches(input);
        let mut place = Position::FIRST;
        let (mut rows, mut reached) = (Vec::new(), BTreeSet::new());
        let (mut errors, mut last) = (Vec::new(), None);
        while let Some(found) = matches.next() {
            place = place.advanced_to(self, input, found.start);
            let row = self.row(found, input, place, rows.last());
            reached.extend(found.rule);
            last = found.rule;
            let fault = match found.rule.map(|rule| &self.rules()[rule].action.outcome) {
                None if matches.is_unfinished() => Some("the input ends within a token".to_owned()),
                None => Some(format!("no rule matches \"{}\"", row.text.escape_debug())),
                Some(Outcome::Fail(message)) => Some(message.clone()),
                Some(_) => None,
            };
            errors.extend(fault.map(|fault| format!("{}:{}: {fault}", row.line, row.column)));
            rows.push(row);
        }
        let doubts = reached.into_iter().filter_map(|rule| self.doubt(rule));
        let mut diagnostics: Diagnostics = self.entry_warning().into_iter().chain(doubts).collect();
        if let Some(rule) = last.filter(|_| matches.is_stuck()) {
            rows.truncate(rows.partition_point(|row| row.start < place.offset) + STALLS_SHOWN);
            let error =
                Diagnostic::error("the lexer is stuck: this rule gives back all that it matches");
            diagnostics.push(error.at(self.rules()[rule].span));
        }
        let listing = notation.map_or_else(|| table(&rows), |notation| dump(&rows, notation));
        Run { listing, diagnostics, errors }
    }

    /// An unknown token leaves the splitting certain, so it is only a warning.
    fn doubt(&self, rule: usize) -> Option<Diagnostic> {
        let action = &self.rules()[rule].action;
        let mut doubt = self.cannot_follow(rule);
        if action.moves.is_some() {
            doubt.severity = Severity::Warning;
        }
        (action.moves.is_none() || action.outcome == Outcome::Unknown).then_some(doubt)
    }

    fn row(
        &self,
        Match { rule, start, end }: Match,
        input: &[u8],
        place: Position,
        previous: Option<&Row>,
    ) -> Row {
        // Text that goes on growing is listed piece by piece, or the listing would be quadratic.
        let moves = rule.and_then(|rule| self.rules()[rule].action.moves.as_ref());
        let previous = previous.filter(|_| moves.is_some_and(|moves| moves.contains(&Move::More)));
        let listed = previous.map_or(start, |row| row.end.clamp(start, end));
        let text = String::from_utf8_lossy(&input[listed..end]).into_owned();
        let action = match rule.map(|rule| &self.rules()[rule].action.outcome) {
            None => "(no match)".to_owned(),
            Some(Outcome::Token(name)) => name.clone(),
            Some(Outcome::Char(character)) => format!("{character:?}"),
            Some(Outcome::FirstChar) => format!("{:?}", text.chars().next().unwrap_or_default()),
            Some(Outcome::Skip) => "(skip)".to_owned(),
            Some(Outcome::End) => "(end)".to_owned(),
            Some(Outcome::Fail(_)) => "(error)".to_owned(),
            Some(Outcome::Unknown) => "(unknown)".to_owned(),
        };
        let rule = rule.map(|rule| self.rules()[rule].number);
        Row {
            version: Version,
            rule,
            start,
            end,
            line: place.line,
            column: place.column,
            text,
            action,
        }
    }
}

fn table(rows: &[Row]) -> String {
    let width = rows.iter().map(|row| row.action.chars().count()).max().unwrap_or(0).clamp(6, 40);
    let mut table =
        format!("{:9} {:13} {:>4}  {:width$}  text\n", "place", "bytes", "rule", "action");
    for Row { rule, start, end, line, column, text, action, .. } in rows {
        let (place, bytes) = (format!("{line}:{column}"), format!("{start}..{end}"));
        let rule = rule.map_or("-".to_owned(), |rule| rule.to_string());
        _ = writeln!(table, "{place:9} {bytes:13} {rule:>4}  {action:width$}  {text:?}");
    }
    table
}
