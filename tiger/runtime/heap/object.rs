//! The layout of objects.
//!
//! | Object | `p - 8` | `p`                        | `p + 8` onwards |
//! |--------|---------|----------------------------|-----------------|
//! | record | header  | its fields, pointers first |                 |
//! | array  | header  | length                     | elements        |
//! | string | header  | length                     | bytes           |
//!
//! Static strings have no header, since the collector never looks at them.

use core::ptr;

pub const WORD: usize = 8;

/// Strings and objects are copied in chunks of this many bytes, so this much beyond the end of any
/// object can be read, and beyond the newest object of a space written.
pub const CHUNK: usize = 32;

/// Written over dead objects under stress: neither a valid address nor a likely int.
const POISON: usize = 0xdead_beef_dead_beef;

/// The address of a word in an object, a frame or the globals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Slot(pub usize);

impl Slot {
    pub fn of<T>(place: &mut T) -> Slot {
        Slot(ptr::from_mut(place).expose_provenance())
    }

    pub fn plus(self, words: usize) -> Slot {
        Slot(self.0 + words * WORD)
    }

    pub fn pointer<T>(self) -> *mut T {
        ptr::with_exposed_provenance_mut(self.0)
    }

    pub fn get(self) -> usize {
        // SAFETY: slots are made only of aligned addresses in mapped memory.
        unsafe { self.pointer::<usize>().read() }
    }

    pub fn set(self, value: usize) {
        // SAFETY: as for `get`; static strings, which are read-only, are never written.
        unsafe { self.pointer::<usize>().write(value) }
    }

    /// The pointer that it holds.
    pub fn object(self) -> Object {
        Object(self.get())
    }

    /// Sets so many words, from this one on.
    pub fn fill(self, words: usize, value: usize) {
        // SAFETY: the callers own that many words.
        unsafe { core::slice::from_raw_parts_mut(self.pointer(), words) }.fill(value);
    }

    /// Overwrites so many bytes of dead objects, so that a use of them is noticed.
    pub fn poison(self, bytes: usize) {
        self.fill(bytes / WORD, POISON);
    }

    /// Copies so many words to a place that may overlap them.
    pub fn move_words(self, words: usize, to: Slot) {
        // SAFETY: the callers own that many words on both sides.
        unsafe { ptr::copy(self.pointer::<usize>(), to.pointer(), words) };
    }
}

/// Neighbouring slots.
#[derive(Clone, Copy)]
pub struct Slots {
    first: Slot,
    pub count: usize,
}

impl Slots {
    pub fn iter(self) -> impl Iterator<Item = Slot> {
        (0..self.count).map(move |index| self.first.plus(index))
    }

    pub fn last(self) -> Option<Slot> {
        Some(self.first.plus(self.count.checked_sub(1)?))
    }

    /// The first `most`, or all if there are fewer, and the rest.
    pub fn split_at(self, most: usize) -> (Slots, Slots) {
        let count = self.count.min(most);
        (
            Slots { count, ..self },
            Slots { first: self.first.plus(count), count: self.count - count },
        )
    }
}

/// Bit 0 is set, which tells a header from a forwarding address or the link of a free cell. Bit 1
/// marks an array of pointers, bits 2 to 31 count a record's pointers, and the upper half counts the
/// words after the header (the generational collector's large objects leave it zero). Compiled code
/// writes the headers of records.
#[derive(Clone, Copy)]
pub struct Header(usize);

impl Header {
    pub const NO_POINTERS: Header = Header(0b01);
    pub const POINTER_ARRAY: Header = Header(0b11);
    pub const MOST_WORDS: usize = u32::MAX as usize;

    pub fn with_words(self, words: usize) -> Header {
        Header(self.0 | words << 32)
    }

    pub fn is_pointer_array(self) -> bool {
        self.0 & 0b10 != 0
    }

    /// The size of the object, this header included.
    pub fn bytes(self) -> usize {
        WORD + (self.0 >> 32) * WORD
    }
}

/// A Tiger pointer: nil, or the address just after a header.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Object(pub usize);

impl Object {
    pub const NIL: Object = Object(0);

    /// Begins an object in fresh memory.
    pub fn place(start: Slot, header: Header) -> Object {
        start.set(header.0);
        Object::after(start)
    }

    pub fn after(header: Slot) -> Object {
        Object(header.plus(1).0)
    }

    pub fn start(self) -> Slot {
        Slot(self.0 - WORD)
    }

    pub fn header(self) -> Header {
        Header(self.start().get())
    }

    /// False of a free cell, and of an object that has been copied.
    pub fn has_header(self) -> bool {
        self.start().get() & 1 == 1
    }

    /// Where the object has been copied to, if it has.
    pub fn forwarded(self) -> Option<Object> {
        (!self.has_header()).then(|| self.start().object())
    }

    pub fn forward_to(self, copy: Object) {
        self.start().set(copy.0);
    }

    pub fn length(self) -> usize {
        Slot(self.0).get()
    }

    /// The first element of an array, or the first bytes of a string.
    pub fn contents(self) -> Slot {
        Slot(self.0).plus(1)
    }

    /// The bytes of a string, valid until the next allocation.
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: a string holds as many bytes as its length says, and never changes.
        unsafe { core::slice::from_raw_parts(self.contents().pointer(), self.length()) }
    }

    /// A string that the compiler made of a name or a message.
    pub fn text(&self) -> &str {
        str::from_utf8(self.bytes()).unwrap_or_default()
    }

    pub fn pointer_slots(self) -> Slots {
        let header = self.header();
        let (first, count) = if header.is_pointer_array() {
            (self.contents(), self.length())
        } else {
            (Slot(self.0), header.0 as u32 as usize >> 2)
        };
        Slots { first, count }
    }
}

/// Copies `count` bytes into the newest object of a space, and up to a `CHUNK` of arbitrary bytes after them. Most
/// objects are one chunk long, which takes less time than a call of `memcpy`.
#[inline(always)]
pub fn copy_bytes(from: *const u8, to: *mut u8, count: usize) {
    // SAFETY: both sides have `count` bytes and a `CHUNK` to spare. The spare bytes of the source
    // may be the destination's, so a chunk is read whole before it is written.
    unsafe {
        if count <= CHUNK {
            ptr::copy(from, to, CHUNK);
        } else {
            ptr::copy_nonoverlapping(from, to, count);
        }
    }
}
