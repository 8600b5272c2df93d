//! The text of a runtime error. `runtime/failure.rs` and `runtime/backtrace.rs` write the same.

use std::fmt::Write;

use crate::ir::{Fault, Line};

/// A long backtrace shows this many calls at each end.
const SHOWN_AT_EACH_END: usize = 10;

/// `values` are those of the check that failed, if one did. `calls` gives the name and the line of
/// each call in progress, innermost first.
pub fn report<'a>(
    file: &str,
    fault: Fault,
    values: Option<[i64; 2]>,
    calls: impl Iterator<Item = (&'a str, Line)> + Clone,
) -> String {
    let mut text = format!("runtime error: {}", fault.template());
    if let (Some(values), Some((_, line))) = (values, calls.clone().next()) {
        let filled =
            values.iter().fold(text, |text, value| text.replacen("{}", &value.to_string(), 1));
        text = format!("{file}:{}: {filled}", line.0);
    }
    let hidden = SHOWN_AT_EACH_END..calls.clone().count().saturating_sub(SHOWN_AT_EACH_END);
    for (depth, (function, line)) in calls.enumerate() {
        if hidden.len() < 2 || !hidden.contains(&depth) {
            _ = write!(text, "\n  in {function} at {file}:{}", line.0);
        } else if depth == hidden.start {
            _ = write!(text, "\n  ... {} more calls ...", hidden.len());
        }
    }
    text
}
