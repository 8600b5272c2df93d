//! The passes, one to a file, and the loop that runs them. [`schedule`] has their order.
//!
//! A pass may leave copies, dead code and needless blocks behind it: each function that it changes
//! is then tidied.

mod accumulate;
mod branches;
mod carry;
mod checks;
mod constants;
mod copies;
mod dead;
mod divide;
mod fold;
mod globals;
mod hoist;
mod inline;
mod links;
mod numbering;
mod promote;
mod ranges;
mod registers;
mod rotate;
mod sccp;
mod schedule;
mod select;
mod sink;
mod strength;
mod tail_calls;
mod thread;
mod unroll;
mod vectorise;
mod version;

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

pub use self::schedule::{Pass, PassSet, Run, schedule};
use super::analysis::Effects;
use super::code::{Body, Program};
use crate::ir::{Class, FunctionId, Name, StringId, WordSize};

enum Scope {
    /// A step of tidying, run on its own.
    Tidying(fn(&mut Body)),
    /// It works on one function at a time, and says whether it changed it.
    Function(fn(&mut Body, &Context) -> bool),
    /// The same, for functions that have loops.
    Loops(fn(&mut Body, &Context) -> bool),
    /// It tidies the functions that it changes, without the steps that are disabled.
    Program(fn(&mut Program, PassSet)),
}

/// What a pass over one function may know of the rest of the program.
pub struct Context {
    word: WordSize,
    strings: IdVec<StringId, Vec<u8>>,
    slot_names: FxHashMap<Class, Name>,
    effects: Effects,
    disabled: PassSet,
}

/// Runs those of the passes that are not `disabled`, and calls `after` for each pass and function.
/// Between two passes over the whole program, one function goes through all the others while it is
/// still in the cache.
pub fn run(
    program: &mut Program,
    mut passes: Vec<Pass>,
    disabled: PassSet,
    after: impl Fn(Pass, &mut Program, FunctionId),
) {
    passes.retain(|&pass| !disabled.contains(pass));
    let is_local = |pass: &Pass| !matches!(pass.scope(), Scope::Program(_));
    for series in passes.chunk_by(|a, b| is_local(a) && is_local(b)) {
        if let Scope::Program(run) = series[0].scope() {
            run(program, disabled);
            program.functions.ids().for_each(|id| after(series[0], program, id));
            continue;
        }
        let context = Context {
            word: program.word,
            strings: program.strings.clone(),
            slot_names: promote::slot_names(program),
            effects: Effects::new(program),
            disabled,
        };
        for id in program.functions.ids() {
            // The passes that have run since another changed the function have nothing more to find.
            let mut finished = PassSet::EMPTY;
            for &pass in series {
                if finished.contains(pass) {
                    continue;
                }
                if pass.apply(&mut program.functions[id].body, &context) {
                    finished = PassSet::EMPTY;
                }
                finished = finished.with(pass);
                after(pass, program, id);
            }
        }
    }
}

impl Pass {
    fn scope(self) -> Scope {
        match self {
            Pass::Copies => Scope::Tidying(copies::run),
            Pass::Dead => Scope::Tidying(dead::run),
            Pass::Branches => Scope::Tidying(branches::run),
            Pass::Globals => Scope::Program(globals::run),
            Pass::Fold => Scope::Function(fold::run),
            Pass::Sccp => Scope::Function(sccp::run),
            Pass::Numbering => Scope::Function(numbering::run),
            Pass::Constants => Scope::Program(constants::run),
            Pass::Links => Scope::Program(links::run),
            Pass::Recursion => Scope::Program(tail_calls::make_loops),
            Pass::Accumulate => Scope::Program(accumulate::run),
            Pass::Inline => Scope::Program(inline::run),
            Pass::Promote => Scope::Program(promote::run),
            Pass::Thread => Scope::Function(thread::run),
            Pass::Checks => Scope::Function(checks::run),
            Pass::Unroll => Scope::Loops(unroll::run),
            Pass::Rotate => Scope::Loops(rotate::run),
            Pass::Hoist => Scope::Loops(hoist::run),
            Pass::Ranges => Scope::Program(ranges::run),
            Pass::Registers => Scope::Loops(registers::run),
            Pass::Version => Scope::Loops(version::run),
            Pass::Carry => Scope::Loops(carry::run),
            Pass::Sink => Scope::Function(sink::run),
            Pass::Select => Scope::Function(select::run),
            Pass::Strength => Scope::Loops(strength::run),
            Pass::Vectorise => Scope::Program(vectorise::run),
            Pass::Divide => Scope::Function(divide::run),
            Pass::TailCalls => Scope::Program(tail_calls::make_jumps),
        }
    }

    /// Says whether the function may have changed.
    fn apply(self, body: &mut Body, context: &Context) -> bool {
        let changed = match self.scope() {
            Scope::Tidying(run) => {
                run(body);
                return true;
            }
            Scope::Function(run) => run(body, context),
            Scope::Loops(run) => body.has_loop() && run(body, context),
            Scope::Program(_) => unreachable!("`{}` needs the whole program", self.name()),
        };
        if changed {
            tidy(body, context.disabled);
        }
        changed
    }
}

/// Copies are propagated in any case: that is how a pass's replacement of a value takes effect.
fn tidy(body: &mut Body, disabled: PassSet) {
    body.renumber();
    copies::run(body);
    if !disabled.contains(Pass::Dead) {
        dead::run(body);
    }
    if !disabled.contains(Pass::Branches) {
        branches::run(body);
    }
}
