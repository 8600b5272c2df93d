//! The manual's recipe for ariadne.

use std::io;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use json::{Failure, LexError, Value};

fn render(file: &str, text: &str, failure: &Failure<Value, LexError>) -> io::Result<Vec<u8>> {
    let config = Config::new().with_index_type(IndexType::Byte).with_color(false);
    let mut output = Vec::new();
    for error in &failure.errors {
        let labels = error.labels().into_iter();
        Report::build(ReportKind::Error, (file, error.span()))
            .with_config(config)
            .with_message(error)
            .with_labels(labels.map(|it| Label::new((file, it.span)).with_message(it.text)))
            .finish()
            .write((file, Source::from(text)), &mut output)?;
    }
    Ok(output)
}

#[test]
fn both_places_are_labelled() {
    let text = "{\"é\": [1,\n2}";
    let output = render("in.json", text, &json::parse(text).unwrap_err()).unwrap();
    let output = String::from_utf8(output).unwrap();
    for part in ["expected `]` or `,`, found `}`", "in.json:2:2", "unexpected `}`", "opened here"] {
        assert!(output.contains(part), "no {part} in\n{output}");
    }
}

#[test]
fn the_manual_has_this_function() {
    let page = include_str!("../../../docs/tutorial/recipes/diagnostics.md");
    let (_, code) = page.split("```").nth(1).unwrap().split_once('\n').unwrap();
    assert!(code.starts_with("fn render") && include_str!("ariadne.rs").contains(code));
}
