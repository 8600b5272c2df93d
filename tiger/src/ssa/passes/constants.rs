//! Constants across functions: an escaping variable that is only ever given one constant, and a
//! parameter for which every call passes the same one.

use std::iter::zip;

use rustc_hash::FxHashMap;

use super::sccp::Lattice;
use super::{PassSet, tidy};
use crate::ir::{Callee, Label};
use crate::ssa::code::{Inst, Op, Operand, Program};

pub fn run(program: &mut Program, disabled: PassSet) {
    let mut slots = FxHashMap::default();
    let mut params = program.functions.map(|f| vec![Lattice::Nothing; f.body.params().len()]);
    for (id, function) in program.functions.entries() {
        for (_, op) in function.body.ops() {
            match op {
                Op::Store(address, value) if op.slot().is_some() => {
                    let known = slots.entry(address.class).or_insert(Lattice::Nothing);
                    *known = known.meet(Lattice::of(*value));
                }
                Op::Call(Callee::Function(callee), args) => {
                    let own = |at: usize| Operand::Value(function.body.params()[at]);
                    for (at, (known, &arg)) in zip(&mut params[*callee], args).enumerate() {
                        if *callee != id || arg != own(at) {
                            *known = known.meet(Lattice::of(arg));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    for (function, params) in zip(program.functions.iter_mut(), params) {
        let body = &mut function.body;
        // A variable is assigned where it is declared, so no load comes before every store.
        let mut changed = body.rewrite(|body, _, value| match body.values[value].op {
            Op::Load(address) => match slots.get(&address.class)? {
                Lattice::Constant(constant) => Some(Op::Copy(*constant)),
                _ => None,
            },
            _ => None,
        });
        for (at, known) in params.into_iter().enumerate() {
            if let Lattice::Constant(constant) = known {
                // An unused parameter takes its place, until `links` drops that.
                let param = &mut body.blocks[Label::entry()].params[at];
                let unused = body.values.push(Inst::new(Op::Param, body.values[*param].kind));
                body.values[std::mem::replace(param, unused)].op = Op::Copy(constant);
                changed = true;
            }
        }
        if changed {
            tidy(body, disabled);
        }
    }
}
