//! Putting Rust together as text.

/// Indents machinery, which has no string that spans lines.
pub fn indent(text: &str) -> String {
    let mut indented = String::with_capacity(text.len() + text.len() / 8);
    for line in text.trim_end().lines() {
        indented.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    indented
}

/// `head { body }`, on lines of their own.
pub fn block(head: &str, body: &str) -> String {
    format!("{head} {{\n{}}}\n", indent(body))
}
