//! Escape analysis. A variable escapes if a function nested in its owner uses it: it must then
//! live in the owner's frame, where a static link can find it, and not in a temp.

use ryacc_common::BitSet;

use super::typed::{Exp, Place, Program, VariableId};
use crate::ir::FunctionId;

/// The variables that escape.
pub type Escapes = BitSet<VariableId>;

pub fn find_escapes(program: &Program) -> Escapes {
    let mut escapes = BitSet::new(program.variables.len());
    for (user, function) in program.functions.entries() {
        Finder { program, user, escapes: &mut escapes }.exp(&function.body);
    }
    escapes
}

struct Finder<'a> {
    program: &'a Program,
    user: FunctionId,
    escapes: &'a mut Escapes,
}

impl Finder<'_> {
    fn exp(&mut self, exp: &Exp) {
        let parts: &[Exp] = match exp {
            Exp::Int(_) | Exp::Nil | Exp::String(_) | Exp::Break => &[],
            Exp::Read(place) => return self.place(place),
            Exp::Assign(assignment) => {
                self.place(&assignment.0);
                std::slice::from_ref(&assignment.1)
            }
            Exp::Arithmetic(_, pair, _)
            | Exp::Compare(_, pair)
            | Exp::CompareStrings(_, pair)
            | Exp::Array(_, pair, _)
            | Exp::While(pair) => &pair[..],
            Exp::Step(_, exp) => std::slice::from_ref(exp),
            Exp::If(_, triple) | Exp::For(_, triple) => &triple[..],
            Exp::Call(_, list, _)
            | Exp::Library(_, list, _)
            | Exp::Record(_, list, _)
            | Exp::Sequence(list) => list,
        };
        parts.iter().for_each(|part| self.exp(part));
    }

    fn place(&mut self, place: &Place) {
        match place {
            Place::Variable(variable) => {
                if self.program.variables[*variable].owner != self.user {
                    self.escapes.insert(*variable);
                }
            }
            Place::Field { record, .. } => self.exp(record),
            Place::Element { array, index, .. } => {
                self.exp(array);
                self.exp(index);
            }
        }
    }
}
