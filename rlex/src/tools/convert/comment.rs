//! Text as line comments, which nothing in it can close.

use ryacc_common::output::one_line;
use ryacc_common::{Source, Span};

/// `text` without its common indentation and its outer blank lines.
fn unindented(text: &str) -> String {
    let text = text.trim_end().replace('\t', "    ");
    let mut lines = text.lines();
    let first = lines.next().unwrap_or_default().trim_start();
    let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let margin =
        lines.clone().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
    let rest = lines.map(|line| line.get(margin..).unwrap_or_default().trim_end());
    std::iter::once(first)
        .chain(rest)
        .collect::<Vec<_>>()
        .join("\n")
        .trim_start_matches('\n')
        .to_owned()
}

/// Code that is not Rust, a directive, or a comment of any notation.
pub fn commented(source: &Source, span: Span) -> String {
    let line = |line: &str| {
        let line = line.strip_prefix("// ").unwrap_or(line);
        format!("// {}", one_line(line)).trim_end().to_owned()
    };
    unindented(undelimited(source.slice(span))).lines().map(line).collect::<Vec<_>>().join("\n")
}

/// The inside of `text` if it is one comment, or else all of it.
fn undelimited(text: &str) -> &str {
    let inside = |(open, close): (&str, &str)| {
        let inside = text.trim().strip_prefix(open)?.strip_suffix(close.trim())?;
        (!inside.contains(close)).then_some(inside)
    };
    [("//", "\n"), ("/*", "*/"), ("(*", "*)")].into_iter().find_map(inside).unwrap_or(text)
}
