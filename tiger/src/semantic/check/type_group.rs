//! A group of adjacent, and so mutually recursive, type declarations.
//!
//! Records and arrays get their identity first. Each alias is then followed to a real type, which
//! finds the cycles. Only then, with every name known, are fields and elements looked up.

use std::iter::zip;

use rustc_hash::FxHashMap;
use ryacc_common::Diagnostic;

use super::Checker;
use crate::semantic::Type;
use crate::semantic::types::{Definition, Member};
use crate::syntax::ast::{Name, Ty, TypeDec};

#[derive(Clone, Copy)]
enum State<'a> {
    Alias(&'a Name),
    /// An alias on the chain that is being followed.
    Following,
    Known(Type),
}

impl<'a> Checker<'a> {
    pub(super) fn type_group(&mut self, group: &[&'a TypeDec]) {
        self.refuse_repeats(group.iter().map(|dec| &dec.name), "type", "group");
        let mut states: Vec<State> = group.iter().map(|dec| self.introduce(dec)).collect();
        let positions = group.iter().enumerate().map(|(i, dec)| (&*dec.name.text, i)).collect();
        let types: Vec<Type> = (0..group.len())
            .map(|start| self.follow(start, group, &positions, &mut states))
            .collect();
        for (dec, ty) in zip(group, &types) {
            self.types.declare(&dec.name.text, *ty);
        }

        for (dec, ty) in zip(group, types) {
            match (&dec.ty, ty) {
                (Ty::Record(fields), Type::Record(id)) => {
                    self.program.types[id].members = self.members(fields, "field", "record");
                }
                (Ty::Array(element), Type::Array(id)) => {
                    let (name, span) = (dec.name.text.clone(), Some(element.span));
                    let member = Member { name, ty: self.type_named(element), span };
                    self.program.types[id].members = vec![member];
                }
                _ => {}
            }
        }
    }

    fn introduce(&mut self, TypeDec { name, ty }: &'a TypeDec) -> State<'a> {
        let mut define = || {
            let (name, span) = (name.text.clone(), name.span);
            let is_array = matches!(ty, Ty::Array(_));
            self.program.types.push(Definition { name, span, is_array, members: Vec::new() })
        };
        match ty {
            Ty::Alias(target) => State::Alias(target),
            Ty::Record(_) => State::Known(Type::Record(define())),
            Ty::Array(_) => State::Known(Type::Array(define())),
        }
    }

    /// The type at the end of the chain of aliases from `start`, which all on the chain then have.
    fn follow(
        &mut self,
        start: usize,
        group: &[&TypeDec],
        positions: &FxHashMap<&str, usize>,
        states: &mut [State],
    ) -> Type {
        let mut chain = Vec::new();
        let mut at = start;
        let ty = loop {
            match states[at] {
                State::Known(ty) => break ty,
                State::Following => {
                    let cycle = chain.iter().skip_while(|&&position| position != at);
                    self.errors.push(cycle_error(cycle.map(|&i| group[i]).collect()));
                    break Type::Error;
                }
                State::Alias(target) => {
                    states[at] = State::Following;
                    chain.push(at);
                    match positions.get(&*target.text) {
                        Some(&next) => at = next,
                        None => break self.type_named(target),
                    }
                }
            }
        };
        chain.into_iter().for_each(|position| states[position] = State::Known(ty));
        ty
    }
}

fn cycle_error(cycle: Vec<&TypeDec>) -> Diagnostic {
    let first = &cycle[0].name;
    let names: Vec<_> = cycle.iter().map(|dec| &*dec.name.text).chain([&*first.text]).collect();
    Diagnostic::error(format!("type `{}` is defined as itself", first.text))
        .at(first.span)
        .note(format!("the cycle is {}", names.join(" = ")))
        .help("a cycle of types must pass through a record or an array")
}
