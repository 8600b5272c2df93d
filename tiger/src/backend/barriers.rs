//! Decides which stores get a write barrier. No earlier stage knows of barriers.

use ryacc_common::IdVec;

use crate::ir::canonical::{Exp, Stm};
use crate::ir::{Address, Barrier, Collector, Kind, Temp};

/// Follows the statements of a function in the order of their layout.
pub struct Barriers {
    barrier: Option<Barrier>,
    /// The temp of the newest record, if the collector cannot have run since that was made.
    newest: Option<Temp>,
}

/// Whether the value is nil or a string outside the heap.
fn is_static(value: &Exp) -> bool {
    matches!(value, Exp::Nil | Exp::String(_) | Exp::Chr(_))
}

impl Barriers {
    pub fn new(collector: Collector) -> Barriers {
        Barriers { barrier: collector.barrier(), newest: None }
    }

    pub fn end_block(&mut self) {
        self.newest = None;
    }

    /// Takes note of a statement that has run.
    pub fn after(&mut self, stm: &Stm) {
        match *stm {
            Stm::Record { result, .. } => self.newest = Some(result),
            Stm::Call { callee, .. } if callee.may_collect() => self.newest = None,
            _ if stm.result() == self.newest => self.newest = None,
            _ => {}
        }
    }

    /// Whether storing `value` at `address` needs a barrier.
    pub fn on_store(&self, address: &Address<Exp>, value: &Exp, temps: &IdVec<Temp, Kind>) -> bool {
        if !address.class.is_in_heap() || value.kind(temps) != Kind::Pointer {
            return false;
        }
        let into_newest = self.newest.is_some_and(|temp| address.base == Exp::Temp(temp));
        match self.barrier {
            Some(Barrier::OldToYoung) => !into_newest && !is_static(value),
            Some(Barrier::Deletion) => !into_newest,
            Some(Barrier::EveryStore) => true,
            None => false,
        }
    }

    /// Whether filling a field of a new record with `value` needs a barrier.
    pub fn on_new_field(&self, value: &Exp, temps: &IdVec<Temp, Kind>) -> bool {
        self.barrier == Some(Barrier::EveryStore)
            && value.kind(temps) == Kind::Pointer
            && !is_static(value)
    }
}
