//! The checker must be able to fail: every harmful change to a right allocation is caught.

use ryacc_common::IdVec;

use super::{Trace, allocate, checker, usable_registers};
use crate::backend::code::{Function, Instr, Machine, Operands, Place, Purpose, Register};
use crate::backend::select::{Tiling, select};
use crate::backend::x86::X86;
use crate::ir::canonical::{self, Block, Body, Exit, Exp, Stm};
use crate::ir::{Callee, Collector, Frame, FunctionId, Kind, Line, Site, Temp};

/// A function whose eight pointer parameters live across a call, before and after allocation.
fn allocated() -> (Function<X86>, Function<X86>) {
    let mut temps = IdVec::filled(Kind::Pointer, 8);
    let params: Vec<Temp> = temps.ids().collect();
    let result = temps.push(Kind::Pointer);
    let site = Site { line: Line(1), scope: None };
    let stms = vec![
        Stm::Call {
            result: None,
            callee: Callee::Function(FunctionId::MAIN),
            args: Vec::new(),
            site,
        },
        Stm::Record { result, fields: params.iter().copied().map(Exp::Temp).collect(), site },
    ];
    let blocks = vec![Block { stms, exit: Exit::Return(Some(Exp::Temp(result))) }].into();
    let body = Body { params, temps, names: Default::default(), blocks };
    let before = select(
        &canonical::Function {
            name: "f".to_owned(),
            line: site.line,
            frame: Frame::default(),
            body,
        },
        Collector::Generational,
        Tiling::default(),
        None,
    );
    let mut after = before.clone();
    allocate(&mut after, &usable_registers::<X86>(Some(5)), &mut Trace::default());
    (before, after)
}

fn instrs(function: &mut Function<X86>) -> &mut Vec<Instr<X86>> {
    &mut function.blocks.first_mut().unwrap().instrs
}

#[test]
fn any_operand_in_another_register_is_caught() {
    let (before, mut after) = allocated();
    assert_eq!(checker::check(&before, &after), Ok(()));
    let unused = Place::Register(Register(12));
    let mut changes = 0;
    for position in 0..instrs(&mut after).len() {
        for operand in 0..2 {
            let (mut wrong, mut seen) = (after.clone(), 0);
            let instr = &mut instrs(&mut wrong)[position];
            let is_idle = matches!(instr, Instr::Move { to, from, .. } if to == from);
            instr.places_mut(&mut |place, _| {
                *place = if seen == operand { unused } else { *place };
                seen += 1;
            });
            if operand < seen && !is_idle && !matches!(instr, Instr::Call { .. }) {
                assert!(
                    checker::check(&before, &wrong).is_err(),
                    "operand {operand} of instruction {position}"
                );
                changes += 1;
            }
        }
    }
    assert!(changes > 30);
}

#[test]
fn a_lost_reload_is_caught() {
    let (before, mut after) = allocated();
    let is_reload =
        |instr: &Instr<X86>| matches!(instr, Instr::Move { purpose: Purpose::Spill, .. });
    let last = instrs(&mut after).iter().rposition(is_reload).unwrap();
    instrs(&mut after).remove(last);
    assert!(checker::check(&before, &after).is_err());
}

#[test]
fn a_missing_or_a_needless_root_is_caught() {
    let (before, after) = allocated();
    let roots = after.roots.first().unwrap().clone();
    assert_eq!((roots.registers.count(), roots.spills.len()), (2, 6));
    let mut changed = [roots.clone(), roots.clone(), roots];
    changed[0].spills.pop();
    changed[1].registers = Default::default();
    changed[2].registers.insert(X86::RESULT);
    for roots in changed {
        let mut wrong = after.clone();
        *wrong.roots.first_mut().unwrap() = roots;
        assert!(checker::check(&before, &wrong).is_err());
    }
}
