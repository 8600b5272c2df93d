//! Actions that are Rust already: only the way that they refer to their rule changes.

use ryacc_common::Source;

use super::foreign::todo;
use crate::front::syntax::{Aspect, Code, Dialect, ElementKind, References, Scope, Spec, Target};

pub fn translate(source: &Source, spec: &mut Spec) {
    let mut definitions = std::mem::take(&mut spec.definitions);
    for definition in &mut definitions {
        let lhs = [Some(&definition.name), definition.label.as_ref()];
        for alternative in &mut definition.alternatives {
            let translated = alternative.actions().map(|(visible, code)| {
                let references =
                    References::of(source, spec, Scope { alternative, visible, lhs }, code);
                let text = match spec.dialect {
                    _ if !references.are_sound() => todo(&code.text),
                    Dialect::Native | Dialect::Bison | Dialect::Blackboard => code.text.clone(),
                    Dialect::Cup | Dialect::MlYacc => with_sigils(code, &references),
                };
                (visible, Code { text, span: code.span })
            });
            for (visible, code) in translated.collect::<Vec<_>>() {
                match alternative.elements.get_mut(visible).map(|element| &mut element.kind) {
                    Some(ElementKind::MidRule { action, .. }) => *action = code,
                    _ => alternative.action = Some(code),
                }
            }
        }
    }
    spec.definitions = definitions;
}

fn with_sigils(code: &Code, references: &References) -> String {
    let mut text = String::new();
    let mut done = 0;
    for reference in &references.found {
        let replacement = match (reference.target, reference.aspect) {
            (_, Aspect::Label | Aspect::Span) | (Target::Before(_), _) => continue,
            (Target::Result, Aspect::End) => "@$.end".to_owned(),
            (Target::Result, _) => "$$".to_owned(),
            (Target::Element(index), Aspect::Value) => format!("${}", index + 1),
            (Target::Element(index), Aspect::Start) => format!("@{}.start", index + 1),
            (Target::Element(index), Aspect::End) => format!("@{}.end", index + 1),
        };
        text += &code.text[done..reference.span.start() - code.span.start()];
        text += &replacement;
        done = reference.span.end() - code.span.start();
    }
    text + &code.text[done..]
}
