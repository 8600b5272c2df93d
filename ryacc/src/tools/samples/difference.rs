//! How a parse differs from its record.

use std::time::Duration;

use similar::TextDiff;

/// One change in a grammar can indent a whole tree anew, and the first lines tell of it.
const MAX_LINES: usize = 40;

/// Past this the difference is still right, but may be longer than it need be.
const PATIENCE: Duration = Duration::from_secs(1);

/// What counts of a record: an editor may add or remove blanks at the ends.
pub fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

/// The lines that are gone after `-`, and the new ones after `+`, among a few that stay.
pub fn difference(recorded: &str, actual: &str) -> String {
    let [recorded, actual] = [recorded, actual].map(lines);
    let diff = TextDiff::configure().timeout(PATIENCE).diff_slices(&recorded, &actual);
    let mut shown = Vec::new();
    for group in diff.grouped_ops(3) {
        shown.push(format!("@@ line {}", group[0].old_range().start + 1));
        let changes = group.iter().flat_map(|operation| diff.iter_changes(operation));
        shown.extend(changes.map(|change| format!("{} {}", change.tag(), change.value())));
    }
    if shown.len() > MAX_LINES {
        let hidden = shown.drain(MAX_LINES - 1..).count();
        shown.push(format!("… and {hidden} more lines"));
    }
    shown.join("\n")
}
