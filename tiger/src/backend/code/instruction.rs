//! The instructions that every target has.

use super::{Access, Machine, Operands, Place, RegisterSet, Safepoint};
use crate::ir::{Callee, Fault, FunctionId, Label, Site};

/// Why a move is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The program asks for it. Coalescing removes it if it can.
    Copy,
    /// It joins two halves of a live range that are meant to be allocated apart.
    Split,
    /// The allocator has added it, to bring a spilled temp to a register or back.
    Spill,
}

#[derive(Clone, Copy, Debug)]
pub enum Instr<M: Machine> {
    Move {
        to: Place,
        from: Place,
        purpose: Purpose,
    },
    Op(M::Op),
    /// Reads the argument registers, and then writes all caller-saved ones, the result's among them.
    Call {
        callee: Callee,
        arguments: RegisterSet,
        safepoint: Option<Safepoint>,
        site: Site,
    },
    /// Makes a record whose fields are yet to be stored. Writes no register but `to`.
    Allocate {
        to: Place,
        fields: u32,
        pointers: u32,
        safepoint: Safepoint,
        site: Site,
    },
    /// Ends the program unless the test holds.
    Check {
        test: M::Test,
        fault: Fault,
        site: Site,
    },
    /// Does nothing: the rest of the block comes from this site. Only `-g` makes these.
    At(Site),
}

#[derive(Clone, Copy, Debug)]
pub enum Exit<M: Machine> {
    Jump(Label),
    Branch {
        test: M::Test,
        then: Label,
        otherwise: Label,
    },
    /// With the result's register in `results`, if there is a result.
    Return {
        results: RegisterSet,
    },
    TailCall {
        function: FunctionId,
        arguments: RegisterSet,
    },
}

fn visit_each(registers: RegisterSet, access: Access, visit: &mut impl FnMut(&mut Place, Access)) {
    registers.iter().for_each(|register| visit(&mut Place::Register(register), access));
}

impl<M: Machine> Instr<M> {
    pub fn copy(to: Place, from: Place) -> Self {
        Instr::Move { to, from, purpose: Purpose::Copy }
    }

    pub fn safepoint(&self) -> Option<Safepoint> {
        match *self {
            Instr::Call { safepoint, .. } => safepoint,
            Instr::Allocate { safepoint, .. } => Some(safepoint),
            _ => None,
        }
    }

    /// Whether it may enter another function and come back.
    pub fn calls(&self) -> bool {
        matches!(self, Instr::Call { .. } | Instr::Allocate { .. })
    }
}

impl<M: Machine> Operands for Instr<M> {
    fn places_mut(&mut self, visit: &mut impl FnMut(&mut Place, Access)) {
        match self {
            Instr::Move { to, from, .. } => {
                visit(from, Access::USE.flexible());
                visit(to, Access::DEF.flexible());
            }
            Instr::Op(op) => op.places_mut(visit),
            Instr::Call { callee: Callee::Vector(_), .. } => {
                visit(&mut Place::Register(M::RESULT), Access::DEF)
            }
            Instr::Call { arguments, .. } => {
                visit_each(*arguments, Access::USE, visit);
                visit_each(M::CALLER_SAVED, Access::DEF, visit);
            }
            Instr::Allocate { to, .. } => visit(to, Access::DEF),
            Instr::Check { test, .. } => test.places_mut(visit),
            Instr::At(_) => {}
        }
    }
}

impl<M: Machine> Exit<M> {
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Label> + use<M> {
        let labels = match *self {
            Exit::Jump(target) => [Some(target), None],
            Exit::Branch { then, otherwise, .. } => [Some(then), Some(otherwise)],
            Exit::Return { .. } | Exit::TailCall { .. } => [None, None],
        };
        labels.into_iter().flatten()
    }

    pub fn retarget(&mut self, mut convert: impl FnMut(Label) -> Label) {
        match self {
            Exit::Jump(target) => *target = convert(*target),
            Exit::Branch { then, otherwise, .. } => {
                (*then, *otherwise) = (convert(*then), convert(*otherwise));
            }
            Exit::Return { .. } | Exit::TailCall { .. } => {}
        }
    }

    pub fn leaves(&self) -> bool {
        matches!(self, Exit::Return { .. } | Exit::TailCall { .. })
    }

    /// The conditional branch, and then the jump, that do the work of a `Jump` or a `Branch` when
    /// the block `next` comes after it.
    pub fn transfers(&self, next: Label) -> (Option<(M::Test, Label)>, Option<Label>) {
        let (branch, fallback) = match *self {
            Exit::Jump(target) => (None, target),
            // A branch backwards is probably taken, so it should not be the second of two.
            Exit::Branch { test, then, otherwise }
                if then == next || (then > next && otherwise < next) =>
            {
                (Some((M::negated(test), otherwise)), then)
            }
            Exit::Branch { test, then, otherwise } => (Some((test, then)), otherwise),
            Exit::Return { .. } | Exit::TailCall { .. } => return (None, None),
        };
        (branch, (fallback != next).then_some(fallback))
    }
}

impl<M: Machine> Operands for Exit<M> {
    fn places_mut(&mut self, visit: &mut impl FnMut(&mut Place, Access)) {
        match self {
            Exit::Jump(_) => {}
            Exit::Branch { test, .. } => test.places_mut(visit),
            Exit::Return { results: registers } | Exit::TailCall { arguments: registers, .. } => {
                visit_each(*registers, Access::USE, visit);
            }
        }
    }
}
