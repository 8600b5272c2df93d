//! Phrases that several messages share.

/// The first `most` of the parts, and a count of any others.
pub fn abridged(
    parts: impl ExactSizeIterator<Item = String>,
    most: usize,
    between: &str,
) -> String {
    let hidden = parts.len().saturating_sub(most);
    let shown = parts.take(most).collect::<Vec<_>>().join(between);
    if hidden == 0 { shown } else { format!("{shown} and {hidden} more") }
}

/// `no conflicts`, or `3 shift/reduce and 1 reduce/reduce conflicts`.
#[cfg(feature = "inspect")]
pub fn conflict_counts(shift_reduce: usize, reduce_reduce: usize) -> String {
    match (shift_reduce, reduce_reduce) {
        (0, 0) => "no conflicts".to_owned(),
        (count, 0) => ryacc_common::plural(count, "shift/reduce conflict"),
        (0, count) => ryacc_common::plural(count, "reduce/reduce conflict"),
        _ => format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts"),
    }
}
