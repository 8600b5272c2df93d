//! Fills, copies and vector loops, for x86-64.
//!
//! A counted loop whose checks are gone gets a call before it that does most of its iterations:
//! of a routine if it only clears or copies an array, and otherwise of a
//! [vector loop](crate::ir::vector). The loop itself stays as it is and does the rest, which is always
//! at least the last iteration, so the values that it leaves behind need no care.
//!
//! Guards skip the call if the loop is short, if its arrays overlap in a way that matters, or if the
//! processor has no AVX2. This pass comes after all that need to know what a call writes.

mod body;
mod dependences;
mod index;
mod prologue;
mod reduction;

use self::body::Translation;
use self::prologue::Prologue;
use super::{PassSet, tidy};
use crate::ir::{
    Address, Budget, Callee, Class, Condition, FunctionId, Kind, Label, Relation, Routine, Site,
    WordSize,
};
use crate::ssa::analysis::Loops;
use crate::ssa::code::{Inst, Op, Operand, Program};

/// A shorter loop does not repay the call.
const FEWEST_ITERATIONS: i64 = 16;
/// The most instructions that a loop may have.
const MAX_SIZE: usize = 80;

pub fn run(program: &mut Program, disabled: PassSet) {
    if program.word != WordSize::Bits64 {
        return;
    }
    let slot = program.globals.slots.len();
    // No variable's slot has this number.
    let class = Class::Slot(FunctionId::MAIN, u32::MAX);
    let threshold = Address::fixed(Operand::Globals, program.word.offset(slot), class);
    for function in program.functions.iter_mut().filter(|function| function.body.has_loop()) {
        let (site, body) = (Site { line: function.line, scope: None }, &mut function.body);
        let loops = Loops::find(body);
        let (defined_in, mut budget) = (body.defined_in(), Budget::for_size(body.size()).times(4));
        let mut changed = false;
        for each in loops.all.iter().filter(|each| each.is_innermost) {
            let size = body.size_of(each.blocks());
            if size <= MAX_SIZE
                && !body.blocks[each.header].cold
                && let Some(translation) = Translation::new(body, each, &defined_in)
                && let Some(prologue) = Prologue::new(translation, threshold)
                && budget.spend(prologue.size())
            {
                prologue.insert(body, each, &mut program.vector_loops, site);
                changed = true;
            }
        }
        if changed {
            tidy(body, disabled);
        }
    }
    if !program.vector_loops.is_empty() {
        set_threshold(program, threshold);
    }
}

/// Makes the program start by storing how many iterations a loop needs in order to use vectors.
/// Without AVX2, no number is enough.
fn set_threshold(program: &mut Program, threshold: Address<Operand>) {
    program.globals.allocate(Kind::Int, None);
    let main = &mut program.functions[FunctionId::MAIN];
    let (body, entry) = (&mut main.body, Label::entry());
    let rest = std::mem::take(&mut body.blocks[entry].insts);
    let mut call =
        Inst::new(Op::Call(Callee::Runtime(Routine::HasVectors), vec![]), Some(Kind::Int));
    call.site = Some(Site { line: main.line, scope: None });
    let call = body.values.push(call);
    body.blocks[entry].insts.push(call);
    let has_vectors = Condition::new(Operand::Value(call), Relation::Ne, Operand::Const(0));
    let [yes, no] = [FEWEST_ITERATIONS, i64::MAX].map(Operand::Const);
    let fewest = body.append(entry, Op::Select(has_vectors, yes, no), Some(Kind::Int));
    body.append(entry, Op::Store(threshold, fewest), None);
    body.blocks[entry].insts.extend(rest);
}
