//! 32-bit MIPS, as the SPIM simulator runs it, without delay slots.
//!
//! | Register | Use |
//! |---|---|
//! | `$a0`-`$a3`, `$v0` | arguments, the result |
//! | `$t0`-`$t8`, `$s0`-`$s7` | caller-saved, callee-saved |
//! | `$gp`, `$fp` | the globals, the stack's limit |
//! | `$k0`, `$k1` | the start and the end of the heap's free part |
//! | `$v1`, `$t9` | scratch within one [`Op`], and for the allocation routine |

mod emit;
mod frame;
mod instruction;
mod peephole;
mod syntax;
mod tables;
mod tiles;

pub use self::emit::emit;
use self::instruction::{Op, Test};
use self::syntax::Syntax;
use super::code::{Machine, Register, RegisterSet};
use crate::ir::Printer;

const NAMES: [&str; 32] = [
    "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2", "$t3", "$t4",
    "$t5", "$t6", "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5", "$s6", "$s7", "$t8", "$t9",
    "$k0", "$k1", "$gp", "$sp", "$fp", "$ra",
];

const ZERO: Register = Register(0);
const GLOBALS: Register = Register(28);
const RETURN_ADDRESS: Register = Register(31);

const WORD: i32 = 4;

macro_rules! registers {
    ($($number:literal)*) => { &[$(Register($number)),*] };
}

#[derive(Clone, Copy, Debug)]
pub struct Mips;

impl Machine for Mips {
    type Op = Op;
    type Test = Test;

    const ALLOCATABLE: &[Register] =
        registers![8 9 10 11 12 13 14 15 24 2 4 5 6 7 16 17 18 19 20 21 22 23];
    const CALLER_SAVED: RegisterSet =
        RegisterSet::of(registers![8 9 10 11 12 13 14 15 24 2 4 5 6 7]);
    const ARGUMENTS: &[Register] = registers![4 5 6 7];
    const RESULT: Register = Register(2);
    const STACK_POINTER: Register = Register(29);

    fn register_name(register: Register) -> &'static str {
        NAMES[usize::from(register.0)]
    }

    fn negated(test: Test) -> Test {
        Test { relation: test.relation.negated(), ..test }
    }

    fn op_text(op: &Op, printer: Printer) -> String {
        Syntax::listing(printer).op(*op).join("; ")
    }

    fn test_text(test: &Test, printer: Printer) -> String {
        format!("({})", Syntax::listing(printer).branch(*test))
    }
}
