//! Printing rules: one alternative to a line, with the actions in a column.

use ryacc_common::code::is_rust_keyword;

use super::Page;
use crate::front::syntax::{
    Alternative, AnnotationKind, Code, Definition, Element, ElementKind, Name, Term, TermKind,
};

const INDENT: usize = 4;
/// A longer alternative does not push the other actions to the right.
const MAX_ALIGNED_WIDTH: usize = 44;

/// Prints `definition`. The one after it stood at `next`.
pub fn print(page: &mut Page, definition: &Definition, next: usize) {
    page.paragraph(definition.name.span.start());
    if definition.is_inline {
        page.word("%inline");
    }
    let label = definition.label.as_ref().map(|label| format!("[{}]", label.text));
    page.word(
        &(with_parameters(&definition.name.text, &definition.parameters)
            + &label.unwrap_or_default()),
    );

    let sides: Vec<_> = definition.alternatives.iter().map(right_side).collect();
    let widths =
        sides.iter().map(|side| side.iter().map(|(_, word)| word.chars().count() + 1).sum());
    let width = widths.filter(|&width: &usize| width <= MAX_ALIGNED_WIDTH).max().unwrap_or(0);
    for (index, (alternative, side)) in definition.alternatives.iter().zip(sides).enumerate() {
        page.line(alternative.span.start(), INDENT);
        page.word(if index == 0 { ":" } else { "|" });
        page.indent = INDENT + 2;
        for (offset, word) in side {
            page.item(offset, &word);
        }
        if let Some(node) = &alternative.node {
            page.comments_before(node.span.start());
            page.pad_to(INDENT + 2 + width);
            page.word(&arrow(node));
        }
        if let Some(action) = &alternative.action {
            page.comments_before(action.span.start());
            page.pad_to(INDENT + 2 + width);
            page.word(&block(action));
        }
    }
    page.trailing_comments_before(next);
    page.line(0, INDENT);
    page.word(";");
}

pub fn with_parameters(name: &str, parameters: &[Name]) -> String {
    let names: Vec<_> = parameters.iter().map(|name| name.text.as_str()).collect();
    if names.is_empty() { name.to_owned() } else { format!("{name}({})", names.join(", ")) }
}

pub fn block(code: &Code) -> String {
    match code.text.trim() {
        "" => "{}".to_owned(),
        line if !code.text.contains('\n') => format!("{{ {line} }}"),
        _ => format!("{{{}}}", code.text),
    }
}

fn arrow(node: &Name) -> String {
    format!("-> {}", node.text)
}

/// The words of an alternative before its `->` and its last action, each with its place.
fn right_side(alternative: &Alternative) -> Vec<(usize, String)> {
    let mut words: Vec<_> = alternative.elements.iter().map(element).collect();
    if words.is_empty() {
        words.push((0, "%empty".to_owned()));
    }
    words.extend(alternative.prec.iter().map(|token| (0, format!("%prec {}", token.spelling))));
    let owned = alternative.annotations.iter().map(|each| (alternative.owner(each), each));
    let (early, late): (Vec<_>, Vec<_>) =
        owned.partition(|&(at, _)| at < alternative.elements.len());
    words.extend(late.into_iter().map(|(_, each)| (0, annotation(&each.kind))));
    for (at, each) in early.into_iter().rev() {
        words.insert(at, (0, annotation(&each.kind)));
    }
    words
}

fn annotation(kind: &AnnotationKind) -> String {
    let argument = match kind {
        AnnotationKind::Dprec(rank) => rank.to_string(),
        AnnotationKind::Merge(function) => format!("<{}>", function.text),
        AnnotationKind::Expect(count) | AnnotationKind::ExpectRr(count) => count.to_string(),
    };
    format!("{} {argument}", kind.directive())
}

fn element(element: &Element) -> (usize, String) {
    let (offset, text) = match &element.kind {
        ElementKind::Term(inner) => (inner.span.start(), term(inner)),
        ElementKind::MidRule { ty, action } => (action.span.start(), tag(ty) + &block(action)),
    };
    let is_variable = |label: &str| !label.contains(['.', '-']) && !is_rust_keyword(label);
    match element.label.as_ref().map(|label| label.text.as_str()) {
        Some(label) if is_variable(label) => (offset, format!("{text}:{label}")),
        Some(label) => (offset, format!("{text}[{label}]")),
        None => (offset, text),
    }
}

fn tag(ty: &Option<Code>) -> String {
    ty.as_ref().map_or(String::new(), |ty| format!("<{}>", ty.text))
}

fn term(whole: &Term) -> String {
    match &whole.kind {
        TermKind::Symbol(symbol) => symbol.spelling.to_string(),
        TermKind::Repeat { item, repetition } => term(item) + repetition.operator(),
        TermKind::Apply { name, arguments } => {
            format!("{}({})", name.text, arguments.iter().map(term).collect::<Vec<_>>().join(", "))
        }
        TermKind::Group { ty, alternatives } => {
            let sides = alternatives.iter().map(|alternative| {
                let words = right_side(alternative).into_iter().map(|(_, word)| word);
                let words = words.chain(alternative.node.iter().map(arrow));
                words.chain(alternative.action.iter().map(block)).collect::<Vec<_>>().join(" ")
            });
            format!("{}({})", tag(ty), sides.collect::<Vec<_>>().join(" | "))
        }
    }
}
