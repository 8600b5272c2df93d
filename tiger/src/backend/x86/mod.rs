//! x86-64 under System V, in the GNU assembler's syntax.
//!
//! There is no frame pointer, and no register is reserved: the heap's top is kept in memory.

mod data;
mod debug;
mod emit;
mod frame;
mod instruction;
mod peephole;
mod syntax;
mod tiles;
mod vector;

pub use self::emit::emit;
use self::instruction::{Op, Test};
use self::syntax::Syntax;
use super::code::{Machine, Register, RegisterSet};
use crate::ir::Printer;

const RAX: Register = Register(0);
const RCX: Register = Register(1);
const RDX: Register = Register(2);
const RBX: Register = Register(3);
const RSP: Register = Register(4);
const RBP: Register = Register(5);
const RSI: Register = Register(6);
const RDI: Register = Register(7);
const R8: Register = Register(8);
const R9: Register = Register(9);
const R10: Register = Register(10);
const R11: Register = Register(11);
const R12: Register = Register(12);
const R13: Register = Register(13);
const R14: Register = Register(14);
const R15: Register = Register(15);

const WORD: i32 = 8;

#[derive(Clone, Copy, Debug)]
pub struct X86;

impl Machine for X86 {
    type Op = Op;
    type Test = Test;

    const ALLOCATABLE: &[Register] =
        &[RAX, RCX, RDX, RSI, RDI, R8, R9, R10, R11, RBX, RBP, R12, R13, R14, R15];
    const CALLER_SAVED: RegisterSet = RegisterSet::of(&[RAX, RCX, RDX, RSI, RDI, R8, R9, R10, R11]);
    const ARGUMENTS: &[Register] = &[RDI, RSI, RDX, RCX, R8, R9];
    const RESULT: Register = RAX;
    const STACK_POINTER: Register = RSP;

    fn register_name(register: Register) -> &'static str {
        syntax::REGISTERS[usize::from(register.0)][0]
    }

    fn negated(test: Test) -> Test {
        Test { relation: test.relation.negated(), ..test }
    }

    fn op_text(op: &Op, printer: Printer) -> String {
        Syntax::listing(printer).op(*op).to_string().replace("\n\t", "; ")
    }

    fn test_text(test: &Test, printer: Printer) -> String {
        let flags = Syntax::listing(printer).flags(*test).to_string().replace("\n\t", "; ");
        format!("({flags}{})", syntax::condition(test.relation))
    }
}
