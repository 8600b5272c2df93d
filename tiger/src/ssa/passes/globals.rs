//! The main program runs once, so its frame can be static memory, which needs no static link.

use super::{PassSet, tidy};
use crate::ir::{Class, FunctionId};
use crate::ssa::code::{Op, Operand, Program};

pub fn run(program: &mut Program, disabled: PassSet) {
    program.globals = std::mem::take(&mut program.functions[FunctionId::MAIN].frame);
    for function in program.functions.iter_mut() {
        let mut lost_a_link = false;
        for inst in function.body.values.iter_mut() {
            if let Op::Load(address) | Op::Store(address, _) = &mut inst.op
                && let Class::Slot(FunctionId::MAIN, _) = address.class
            {
                lost_a_link |= address.base != Operand::Frame;
                address.base = Operand::Globals;
            }
        }
        if lost_a_link {
            tidy(&mut function.body, disabled);
        }
    }
}
