//! A native pattern with no spec around it, as a file of one rule.

use ryacc_common::code::Language;
use ryacc_common::{Diagnostics, Source, Span};

use super::reader::Reader;
use super::scan::{expected, trimmed};
use crate::front::dialect::Dialect;
use crate::front::syntax::{File, Rule, Scope, Trigger};

pub fn read(source: &Source) -> (File, Diagnostics) {
    let mut reader = Reader::new(source, Dialect::Native, Language::Rust);
    reader.knows_epsilon = true;
    reader.cursor.skip_white_space();
    let start = reader.cursor;
    let trigger = reader.trigger(&start).and_then(|trigger| {
        reader.cursor.skip_white_space();
        if reader.cursor.at_end() {
            Ok(trigger)
        } else {
            Err(expected(&reader.cursor, "the end of the pattern"))
        }
    });
    let trigger = reader.record(trigger).unwrap_or(Trigger::Faulty);
    let span = trimmed(&start, Span::new(0, source.text().len()));
    reader.add_rule(Rule {
        span,
        scope: Scope::Unnamed,
        trigger,
        action: Some(Span::at(span.end())),
    });
    reader.finish()
}
