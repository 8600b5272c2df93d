//! Allocation and write barriers, for each collector. No other part of the compiler knows how they work.

use std::fmt::Display;

use super::{SlowPath, Writer};
use crate::backend::code::{Place, Safepoint};
use crate::backend::text::put;
use crate::backend::x86::WORD;
use crate::backend::x86::instruction::{Base, Memory};
use crate::ir::{Allocation, Barrier, Site};

/// The fields of `Allocator` in `runtime/heap/allocator.rs`.
const LIMIT: &str = "tiger_heap(%rip)";
const TOP: &str = "tiger_heap+8(%rip)";
const NURSERY_START: &str = "tiger_heap+16(%rip)";
const BARRIER_ON: &str = "tiger_heap+24(%rip)";
const FREE_LISTS_OFFSET: u32 = 32;

/// A record of more words than this, header included, comes from free list 0.
const LARGEST_LISTED: u32 = 32;

impl Writer<'_> {
    /// Finds the memory, and writes the header that `runtime/heap/object.rs` describes. If there is
    /// no room it calls the collector, and tries again.
    pub(super) fn allocate(
        &mut self,
        to: Place,
        fields: u32,
        pointers: u32,
        safepoint: Safepoint,
        site: Site,
    ) {
        let (to, words) = (self.syntax.place(to), 1 + fields);
        let bytes = words * WORD as u32;
        let (slow, again) = self.slow_path(SlowPath::Collect { bytes, safepoint, site });
        self.text.label(again);
        match self.options.collector.allocation() {
            Allocation::Bump => {
                put!(self.text, "movq {TOP}, {to}\n\taddq ${bytes}, {to}");
                put!(self.text, "cmpq {LIMIT}, {to}\n\tja {slow}");
                put!(self.text, "movq {to}, {TOP}\n\tsubq ${}, {to}", fields * WORD as u32);
            }
            Allocation::FreeList => {
                let offset = FREE_LISTS_OFFSET + if words <= LARGEST_LISTED { bytes } else { 0 };
                let list = format!("tiger_heap+{offset}(%rip)");
                put!(self.text, "movq {list}, {to}\n\ttestq {to}, {to}\n\tje {slow}");
                // No general register is free to carry the link to the next cell.
                put!(self.text, "movq -8({to}), %xmm0\n\tmovq %xmm0, {list}");
            }
        }
        put!(self.text, "movl ${}, -8({to})\n\tmovl ${fields}, -4({to})", pointers << 2 | 1);
    }

    pub(super) fn collect(&mut self, bytes: u32, safepoint: Safepoint, site: Site) {
        put!(self.text, "movq ${bytes}, tiger_bytes_wanted(%rip)");
        self.call("tiger_collect", Some(safepoint), site);
    }

    /// What comes before `value` is stored in `slot`.
    pub(super) fn barrier(&mut self, slot: Memory, value: Place) {
        let Some(barrier) = self.options.collector.barrier() else { return };
        if barrier == Barrier::EveryStore {
            return self.show_store(slot, value);
        }
        let (slow, back) = self.slow_path(SlowPath::Barrier { slot, value });
        if barrier == Barrier::OldToYoung {
            // The nursery lies above nearly everything else, so few old values get past this.
            put!(self.text, "cmpq {NURSERY_START}, {}\n\tjae {slow}", self.syntax.place(value));
        } else {
            put!(self.text, "cmpb $0, {BARRIER_ON}\n\tjne {slow}");
        }
        self.text.label(back);
    }

    pub(super) fn slow_barrier(&mut self, slot: Memory, value: Place, back: &impl Display) {
        if self.options.collector.barrier() != Some(Barrier::OldToYoung) {
            return self.show_store(slot, value);
        }
        if let Base::Place(object) = slot.base {
            // A young object needs no remembering.
            let object = self.syntax.place(object);
            put!(self.text, "cmpq {NURSERY_START}, {object}\n\tjb 1f");
            put!(self.text, "cmpq {TOP}, {object}\n\tjb {back}\n1:");
        }
        self.call_with_slot("tiger_remember", slot);
    }

    /// Tells the collector of a store.
    fn show_store(&mut self, slot: Memory, value: Place) {
        put!(self.text, "movq {}, %xmm0", self.syntax.place(value));
        self.call_with_slot("tiger_before_store", slot);
    }

    /// Calls a routine that takes an address in `rax`, and changes no general register.
    fn call_with_slot(&mut self, routine: &str, slot: Memory) {
        put!(self.text, "pushq %rax\n\t.cfi_adjust_cfa_offset {WORD}");
        put!(self.text, "leaq {}, %rax\n\tcall {routine}", self.syntax.memory(slot));
        put!(self.text, "popq %rax\n\t.cfi_adjust_cfa_offset -{WORD}");
    }
}
