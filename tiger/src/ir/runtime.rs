//! What compiled code asks of the runtime: routines, and the report of a fault.

use super::{Condition, Kind, Relation, Site};

/// The exit status after any [`Fault`].
pub const FAULT_STATUS: u8 = 120;

/// A routine of the runtime. None checks its arguments: a [`Check`] comes before the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    /// `(string)`
    Print,
    /// `(int)`
    PrintInt,
    /// `()`
    Flush,
    /// `()`, giving a static string of one byte or none.
    GetChar,
    /// `(status)`, which does not return.
    Exit,
    /// `(string, first, count)`
    Substring,
    /// `(string, string)`
    Concat,
    /// `(string, string)`, giving an integer with the sign of their order.
    Compare,
    /// `(string, string)`, giving 1 or 0.
    Equal,
    /// `(length, initial element)`, for elements of this kind.
    NewArray(Kind),
    /// `(array, first, count)`, which sets elements of an array of integers to 0.
    Clear,
    /// `(to, first, from, first, count)`, for arrays of integers, which may overlap.
    Copy,
    /// `()`, giving 1 if the processor can run [vector loops](super::vector), and else 0.
    HasVectors,
}

impl Routine {
    /// The kind of the result, if there is one.
    pub fn result(self) -> Option<Kind> {
        use Routine::*;
        match self {
            Print | PrintInt | Flush | Exit | Clear | Copy => None,
            Compare | Equal | HasVectors => Some(Kind::Int),
            GetChar | Substring | Concat | NewArray(_) => Some(Kind::Pointer),
        }
    }

    /// Whether a call may start a collection.
    pub fn allocates(self) -> bool {
        matches!(self, Routine::Substring | Routine::Concat | Routine::NewArray(_))
    }
}

/// A runtime error. It is reported as `FILE:LINE: runtime error: MESSAGE`, or as
/// `runtime error: MESSAGE` for the last two, which no one line causes. Its values and a
/// backtrace follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fault {
    Nil,
    Index,
    NegativeSize,
    DivisionByZero,
    Chr,
    Substring,
    SubstringCount,
    Stack,
    Memory,
}

impl Fault {
    pub fn message(self) -> &'static str {
        match self {
            Fault::Nil => "field of a nil record",
            Fault::Index => "array index out of bounds",
            Fault::NegativeSize => "negative array size",
            Fault::DivisionByZero => "division by zero",
            Fault::Chr => "chr out of range",
            Fault::Substring | Fault::SubstringCount => "substring out of range",
            Fault::Stack => "stack overflow",
            Fault::Memory => "out of memory",
        }
    }

    /// The second line of the report, in which each `{}` stands for one of the [values](Fault::values).
    pub fn detail(self) -> Option<&'static str> {
        Some(match self {
            Fault::Index => "the index is {}, and the length is {}",
            Fault::NegativeSize => "the size is {}",
            Fault::Chr => "the code is {}, and must be from 0 to 255",
            Fault::Substring => "the first index is {}, and the size of the string is {}",
            Fault::SubstringCount => "the count is {}, and the most that fits is {}",
            Fault::Nil | Fault::DivisionByZero | Fault::Stack | Fault::Memory => return None,
        })
    }

    /// The message, and the detail on a line below it.
    pub fn template(self) -> String {
        let detail = self.detail().map(|detail| format!("\n  {detail}"));
        self.message().to_owned() + &detail.unwrap_or_default()
    }

    /// The value that a check tests, and the bound that it tests it against. A pass may have exchanged
    /// the operands, which the relation shows.
    pub fn values<E>(Condition { relation, left, right }: Condition<E>) -> [E; 2] {
        match relation {
            Relation::Above | Relation::AboveEq | Relation::Le => [right, left],
            _ => [left, right],
        }
    }
}

/// Goes on if the condition holds, and otherwise ends the program with the fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Check<E> {
    pub condition: Condition<E>,
    pub fault: Fault,
    pub site: Site,
}

impl<E> Check<E> {
    pub fn map<F>(self, convert: impl FnMut(E) -> F) -> Check<F> {
        Check { condition: self.condition.map(convert), fault: self.fault, site: self.site }
    }
}
