//! The tables by which a compiled program describes itself. `backend/x86/data.rs` writes them.

use crate::collectors::Choice;
use crate::heap::object::{Object, Slot, WORD};
use crate::heap::space::Extent;
use crate::os::Global;

static RUNNING: Global<*const Program> = Global::new(core::ptr::null());

pub fn set_running(program: &'static Program) {
    RUNNING.with(|running| *running = program);
}

pub fn running() -> &'static Program {
    // SAFETY: `tiger_start` sets this before any code that asks for it runs.
    RUNNING.with(|running| unsafe { &**running })
}

#[repr(C)]
pub struct Program {
    pub main: extern "C" fn(),
    /// The address from which stack maps count return addresses.
    code: usize,
    maps: *const StackMap,
    map_count: usize,
    /// Lists of word offsets, each after its length.
    lists: *const u32,
    globals: Slot,
    /// The globals that hold pointers.
    global_roots: List,
    /// The static strings: the 256 of one byte, the empty one, and the literals.
    pub strings: Extent,
    pub file_name: Object,
    places: *const Place,
    pub collector: Choice,
}

/// A line of a function.
#[repr(C)]
struct Place {
    /// The function's name, as an offset among the static strings.
    function: u32,
    line: u32,
    /// If the function was inlined, the place of that call plus one; otherwise 0.
    inlined_at: u32,
}

/// A list of offsets, by its position in `Program::lists`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct List(u32);

/// A frame as it is during one call. The maps are sorted by return address.
#[repr(C)]
pub struct StackMap {
    return_address: u32,
    /// The words from the stack pointer up to the function's own return address.
    pub frame_words: u32,
    /// The registers that hold live pointers, a bit for each.
    pub live_registers: u16,
    /// The caller's registers that the function pushed on entry, lowest number first.
    pub saved_registers: u16,
    /// The slots that hold pointers throughout the function.
    pub variables: List,
    /// The spill slots that hold live pointers.
    pub spills: List,
    /// The position of the call in `Program::places`.
    place: u32,
}

impl Program {
    /// The map of the call that returns to `address`; `None` outside compiled code.
    pub fn stack_map(&self, address: usize) -> Option<&StackMap> {
        // SAFETY: the compiler wrote that many maps.
        let maps = unsafe { core::slice::from_raw_parts(self.maps, self.map_count) };
        let offset = u32::try_from(address.wrapping_sub(self.code)).ok()?;
        maps.get(maps.binary_search_by_key(&offset, |map| map.return_address).ok()?)
    }

    /// The frames of compiled code, from the one that made the call whose return address is in
    /// `innermost`. Each comes with its lowest word.
    pub fn frames(&self, innermost: Slot) -> impl Iterator<Item = (&StackMap, Slot)> {
        let mut return_address = innermost;
        core::iter::from_fn(move || {
            let (map, bottom) = (self.stack_map(return_address.get())?, return_address.plus(1));
            return_address = bottom.plus(map.frame_words as usize);
            Some((map, bottom))
        })
    }

    /// The name and the line of each function that one frame stands for, innermost first.
    pub fn calls_at(&self, map: &StackMap) -> impl Iterator<Item = (Object, u32)> {
        // SAFETY: the compiler wrote a place at each position that it names.
        let place = |position: u32| unsafe { &*self.places.add(position as usize) };
        let outer = move |inner: &&Place| inner.inlined_at.checked_sub(1).map(place);
        core::iter::successors(Some(place(map.place)), outer)
            .map(|place| (Object(self.strings.start + place.function as usize), place.line))
    }

    /// False of nil and of the static strings.
    pub fn is_in_heap(&self, object: Object) -> bool {
        object != Object::NIL && !self.strings.contains(object.0)
    }

    /// The slots at the listed offsets from `base`.
    pub fn slots(&self, base: Slot, list: List) -> impl Iterator<Item = Slot> {
        // SAFETY: the compiler wrote a length at this position, and then that many offsets.
        let offsets = unsafe {
            let length = self.lists.add(list.0 as usize);
            core::slice::from_raw_parts(length.add(1), *length as usize)
        };
        offsets.iter().map(move |&offset| base.plus(offset as usize))
    }

    pub fn global_roots(&self) -> impl Iterator<Item = Slot> {
        self.slots(self.globals, self.global_roots)
    }

    /// The string of one byte, or of none.
    pub fn short_string(&self, byte: Option<u8>) -> Object {
        Object(self.strings.start + byte.map_or(256, usize::from) * 2 * WORD)
    }
}
