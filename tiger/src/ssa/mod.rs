//! The optimiser: canonical trees go into SSA form, through the passes, and back to trees.
//!
//! | Module | Holds |
//! |---|---|
//! | [`code`] | the representation, and its invariants |
//! | [`analysis`] | dominators, loops, counters, the effects of calls, facts about integers |
//! | [`enter`] | the construction of SSA form |
//! | [`passes`] | the passes, one to a file, and their order |
//! | [`leave`] | block layout, parallel copies, trees |
//! | [`verify`] | the check that runs between passes |
//!
//! No pass changes what a program prints or which runtime error it meets, except that it may use
//! less stack.

mod analysis;
mod code;
mod enter;
mod leave;
mod passes;
mod verify;

pub use self::code::Program;
pub use self::passes::{Pass, PassSet, Run, schedule};
use crate::ir::{FunctionId, canonical};
use crate::text::Format;

/// The program in SSA form. Its blocks must be in reverse postorder.
pub fn enter(program: canonical::Program) -> Program {
    program.map(|trees| {
        let mut body = enter::flatten(trees);
        enter::construct(&mut body);
        body
    })
}

/// Runs all the passes that are not disabled.
pub fn optimise(program: &mut Program, disabled: PassSet) {
    let passes = schedule().map(|run| run.pass).collect();
    passes::run(program, passes, disabled, |pass, program, id| debug_verify(pass, program, id));
}

/// Runs them up to and including `last`, or none without it, and numbers the code for a listing.
pub fn optimise_for_listing(program: &mut Program, disabled: PassSet, last: Option<Run>) {
    program.functions.iter_mut().for_each(|function| function.body.assign_numbers());
    let count = schedule().position(|run| Some(run) == last).map_or(0, |at| at + 1);
    let passes = schedule().map(|run| run.pass).take(count).collect();
    passes::run(program, passes, disabled, |pass, program, id| {
        debug_verify(pass, program, id);
        program.functions[id].body.assign_numbers();
    });
}

fn debug_verify(pass: Pass, program: &Program, id: FunctionId) {
    let function = &program.functions[id];
    if cfg!(debug_assertions)
        && let Err(fault) = verify::verify(program, &function.body)
    {
        let program = program.listing(Format::Text);
        panic!("after `{}`, in {}: {fault}\n{program}", pass.name(), function.name);
    }
}

/// The program as canonical trees again. With `debug`, they say where each statement comes from.
pub fn leave(program: Program, debug: bool) -> canonical::Program {
    program.map(|body| leave::leave(body, debug))
}
