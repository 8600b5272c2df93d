//! The program's data: strings, globals, stack maps, the places that backtraces name, and the table
//! by which the runtime finds them. `runtime/program.rs` declares the same layouts.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::WORD;
use super::frame::Layout;
use crate::backend::code::{Roots, Slot};
use crate::backend::text::{Text, put, symbol};
use crate::ir::canonical::Program;
use crate::ir::{Callee, Collector, Fault, FunctionId, Site};

/// The runtime may read this far beyond the end of a string.
const CHUNK: usize = 32;

/// A list of slots, by its position in the pool.
#[derive(Clone, Copy)]
pub struct List(usize);

/// A line of a function, by its position in the table of places.
#[derive(Clone, Copy)]
pub struct PlaceId(usize);

/// What a stack map says of a call.
pub struct Call<'a> {
    /// The frame and its pointer variables, unless the call is on a path that builds none.
    pub frame: Option<(&'a Layout, List)>,
    /// Unless the call cannot collect.
    pub roots: Option<&'a Roots>,
    pub place: PlaceId,
}

/// What is gathered while the functions are written.
#[derive(Default)]
pub struct Tables {
    /// The faults that some check can report.
    pub faults: BTreeSet<Fault>,
    maps: Text,
    map_count: usize,
    /// Each distinct list once, after its length.
    pool: Vec<u32>,
    lists: FxHashMap<Vec<u32>, List>,
    places: Text,
    place_ids: FxHashMap<(FunctionId, Site), PlaceId>,
    /// The names of the functions that the places are in.
    names: BTreeSet<String>,
}

impl Tables {
    pub fn list(&mut self, positions: Vec<u32>) -> List {
        *self.lists.entry(positions).or_insert_with_key(|positions| {
            let list = List(self.pool.len());
            self.pool.push(positions.len() as u32);
            self.pool.extend(positions);
            list
        })
    }

    /// The place of a site in the code of `function`.
    pub fn place(&mut self, program: &Program, function: FunctionId, site: Site) -> PlaceId {
        if let Some(&known) = self.place_ids.get(&(function, site)) {
            return known;
        }
        let (name, inlined_at) = match program.source.inlined(site) {
            Some((name, call)) => (name, self.place(program, function, call).0 + 1),
            None => (program.functions[function].source_name(), 0),
        };
        put!(self.places, ".long .Lname_{name}-tiger_strings, {}, {inlined_at}", site.line.0);
        self.names.insert(name.to_owned());
        let id = PlaceId(self.place_ids.len());
        self.place_ids.insert((function, site), id);
        id
    }

    /// Labels the end of `code` as a return address, and describes the frame there.
    pub fn add_stack_map(&mut self, Call { frame, roots, place }: Call, code: &mut Text) {
        let number = self.map_count;
        self.map_count += 1;
        code.label(format_args!(".Lreturn{number}"));
        let (mut words, mut registers, mut spills) = (0, 0, Vec::new());
        if let Some((layout, _)) = frame {
            (words, registers) = (layout.words, layout.saved.bits() << 16);
            if let Some(roots) = roots {
                registers |= roots.registers.bits();
                spills.extend(roots.spills.iter().map(|&slot| layout.position(Slot::Spill(slot))));
            }
        }
        let spills = self.list(spills);
        let variables = frame.map_or(spills, |(_, variables)| variables);
        put!(
            self.maps,
            ".long .Lreturn{number}-main, {words}, {registers:#x}, {}, {}, {}",
            variables.0,
            spills.0,
            place.0
        );
    }

    pub fn write(mut self, program: &Program, collector: Collector, text: &mut Text) {
        for fault in &self.faults {
            text.label(format_args!("tiger_fault.{fault:?}"));
            put!(text, ".cfi_startproc\n\tleaq .Lmessage{fault:?}(%rip), %rdx");
            text.line("jmp tiger_fail\n\t.cfi_endproc");
        }
        text.line(".section .rodata");
        self.write_strings(program, text);
        let global_roots = self.list(program.globals.pointer_slots().collect());
        text.label("tiger_stack_maps");
        text.0 += &self.maps.0;
        text.label("tiger_places");
        text.0 += &self.places.0;
        text.label("tiger_slot_lists");
        text.numbers(".long", &self.pool);

        text.line(".data\n\t.balign 8");
        text.label("tiger_program");
        let main = symbol(program, Callee::Function(FunctionId::MAIN));
        put!(text, ".quad {main}, main, tiger_stack_maps, {}, tiger_slot_lists", self.map_count);
        put!(
            text,
            ".quad tiger_globals, {}, tiger_strings, tiger_stack_maps-tiger_strings, .Lfile",
            global_roots.0
        );
        put!(text, ".quad tiger_places, {} # {}", collector as u8, collector.name());
        put!(
            text,
            ".local tiger_globals\n\t.comm tiger_globals, {}, {WORD}",
            program.globals.slots.len() * WORD as usize
        );
        text.line(".section .note.GNU-stack, \"\", @progbits");
    }

    fn write_strings(&self, program: &Program, text: &mut Text) {
        const ALIGN: &str = ".balign 8";
        text.line(ALIGN);
        text.label("tiger_strings");
        text.line(".set .Lbyte, 0\n\t.rept 256\n\t.quad 1, .Lbyte\n\t.set .Lbyte, .Lbyte+1\n\t.endr\n\t.quad 0");
        for (id, bytes) in program.strings.entries() {
            text.string(format_args!(".Lstring{}", id.index()), bytes, ALIGN, ".quad");
        }
        for fault in &self.faults {
            text.string(
                format_args!(".Lmessage{fault:?}"),
                fault.template().as_bytes(),
                ALIGN,
                ".quad",
            );
        }
        for name in &self.names {
            text.string(format_args!(".Lname_{name}"), name.as_bytes(), ALIGN, ".quad");
        }
        text.string(".Lfile", program.file.as_bytes(), ALIGN, ".quad");
        put!(text, ".zero {CHUNK}\n\t{ALIGN}");
    }
}
