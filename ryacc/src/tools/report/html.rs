//! Keeping text as text in the page.

use serde::Serialize;

/// `text` for an element's content or a quoted attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// JSON for a `<script>` element, which any `<` could end or derail.
pub fn script_data(data: &impl Serialize) -> String {
    serde_json::to_string(data).expect("the page's data is plain").replace('<', "\\u003c")
}

/// Replaces each `{{name}}` of the template, in one pass, so that no value is taken for a hole.
pub fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let mut pieces = template.split("{{");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once("}}").expect("the template closes its holes");
        let (_, value) =
            values.iter().find(|(known, _)| *known == name).expect("each hole has a value");
        page += value;
        page += rest;
    }
    page
}
