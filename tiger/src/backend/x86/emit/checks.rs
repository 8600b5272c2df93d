//! Checks. One that holds costs a comparison and a branch that is not taken. All that the error
//! says is gathered after it has failed.

use super::{SlowPath, Writer};
use crate::backend::code::{Machine, Operands, Place};
use crate::backend::text::put;
use crate::backend::x86::instruction::{Flags, Operand, Test};
use crate::backend::x86::{RAX, RCX, RDI, X86};
use crate::ir::{Condition, Fault, Site};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Failure {
    fault: Fault,
    site: Site,
    /// Where the values are that its message gives.
    values: Option<[Operand; 2]>,
}

fn uses(operand: Operand, wanted: Place) -> bool {
    let mut found = operand == Operand::Place(wanted);
    if let Operand::Memory(memory) = operand {
        memory.places(|place, _| found |= place == wanted);
    }
    found
}

impl Writer<'_> {
    pub(super) fn check(&mut self, test: Test, fault: Fault, site: Site) {
        let values = fault.detail().map(|_| match test.flags {
            Flags::Compare(left, right) => {
                Fault::values(Condition::new(left, test.relation, right))
            }
            _ => unreachable!("a check of order compares its operands"),
        });
        let (failure, next) = (Failure { fault, site, values }, self.slow_paths.len() + 1);
        let number = *self.failures.entry((failure, self.has_frame)).or_insert(next);
        if number == next {
            self.slow_path(SlowPath::Fail(failure));
        }
        self.branch(X86::negated(test), self.local("slow", number));
    }

    /// Passes the values in `rdi` and `rsi`. The return address tells the runtime the site.
    pub(super) fn fail(&mut self, Failure { fault, site, values }: Failure) {
        if let Some([first, second]) = values {
            let mut registers = [RDI, RAX, RCX].map(Place::Register).into_iter();
            let spare = registers.find(|&register| !uses(second, register));
            let spare = spare.expect("an operand uses at most two registers");
            put!(self.text, "movq {}, {}", self.syntax.operand(first), self.syntax.place(spare));
            put!(self.text, "movq {}, %rsi", self.syntax.operand(second));
            if spare != Place::Register(RDI) {
                put!(self.text, "movq {}, %rdi", self.syntax.place(spare));
            }
        }
        self.call(format_args!("tiger_fault.{fault:?}"), None, site);
        self.tables.faults.insert(fault);
    }
}
