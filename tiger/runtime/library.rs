//! Tiger's library, as far as it is not compiled inline. Compiled code has checked the arguments.
//!
//! The functions that allocate are entered through `stubs`, which supply the `Caller`.

use core::cmp::Ordering;

use crate::entry::{HEAP, with_collector};
use crate::heap::large;
use crate::heap::object::{CHUNK, Header, Object, Slot, WORD, copy_bytes};
use crate::heap::remembered::REMEMBERED;
use crate::heap::roots::{Caller, Roots};
use crate::program::running as program;
use crate::{failure, io};

#[unsafe(no_mangle)]
extern "C" fn tiger_print(string: Object) {
    failure::written(io::write(string.bytes()));
}

#[unsafe(no_mangle)]
extern "C" fn tiger_print_int(value: i64) {
    failure::written(io::write(decimal(value, &mut [0; 20])));
}

fn decimal(value: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let (mut rest, mut start) = (value.unsigned_abs(), buffer.len());
    loop {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if value < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

#[unsafe(no_mangle)]
extern "C" fn tiger_flush() {
    failure::written(io::flush());
}

#[unsafe(no_mangle)]
extern "C" fn tiger_get_char() -> Object {
    program().short_string(failure::written(io::read_byte()))
}

#[unsafe(no_mangle)]
extern "C" fn tiger_compare(a: Object, b: Object) -> i64 {
    order(a, b) as i64
}

#[unsafe(no_mangle)]
extern "C" fn tiger_equal(a: Object, b: Object) -> i64 {
    i64::from(a == b || (a.length() == b.length() && order(a, b).is_eq()))
}

/// Most strings are short or differ early, so the first words are compared without calling `memcmp`.
#[inline(always)]
fn order(a: Object, b: Object) -> Ordering {
    let common = a.length().min(b.length());
    for word in 0..CHUNK / WORD {
        let [left, right] = [a, b].map(|string| string.contents().plus(word).get());
        let alike = word * WORD + (left ^ right).trailing_zeros() as usize / 8;
        if alike >= common {
            return a.length().cmp(&b.length());
        }
        if left != right {
            return left.swap_bytes().cmp(&right.swap_bytes());
        }
    }
    a.bytes().cmp(b.bytes())
}

/// An array or string of `length`, with `words` of contents. `held` is updated if objects move.
#[inline(always)]
fn allocate(
    header: Header,
    length: usize,
    words: usize,
    zeroed: bool,
    held: &[Slot],
    caller: Slot,
) -> Object {
    let is_small = words < large::THRESHOLD / WORD;
    let start =
        HEAP.with(|heap| is_small.then(|| heap.allocator.bump((2 + words) * WORD)).flatten());
    let object = match start {
        Some(start) => Object::place(start, header.with_words(1 + words)),
        None => allocate_slowly(header, words, zeroed, &Roots { program: program(), caller, held }),
    };
    Slot(object.0).set(length);
    object
}

#[inline(never)]
fn allocate_slowly(header: Header, words: usize, zeroed: bool, roots: &Roots) -> Object {
    HEAP.with(|heap| {
        if words < large::THRESHOLD / WORD {
            with_collector(|collector| {
                heap.allocate_with(collector, header.with_words(1 + words), roots)
            })
        } else if words <= heap.settings.heap / WORD {
            with_collector(|collector| {
                collector.allocate_large(heap, header, 1 + words, zeroed, roots)
            })
        } else {
            failure::out_of_memory()
        }
    })
}

/// Copies `count` bytes into the newest string.
#[inline(always)]
fn copy_text(from: *const u8, to: *mut u8, count: usize) {
    if HEAP.with(|heap| heap.allocator.has_region()) {
        copy_bytes(from, to, count);
    } else {
        // SAFETY: both strings have that many bytes, and the new one overlaps no other.
        unsafe { core::ptr::copy_nonoverlapping(from, to, count) };
    }
}

#[inline(always)]
fn new_string(length: usize, held: &[Slot], caller: Slot) -> Object {
    allocate(Header::NO_POINTERS, length, length.div_ceil(WORD), false, held, caller)
}

pub extern "C" fn substring(
    mut string: Object,
    first: usize,
    count: usize,
    caller: &mut Caller,
) -> Object {
    if count <= 1 {
        return program().short_string((count == 1).then(|| string.bytes()[first]));
    }
    if count == string.length() {
        return string;
    }
    let part = new_string(count, &[Slot::of(&mut string)], Slot::of(caller));
    copy_text(
        string.contents().pointer::<u8>().wrapping_add(first),
        part.contents().pointer(),
        count,
    );
    part
}

pub extern "C" fn concat(mut a: Object, mut b: Object, _: usize, caller: &mut Caller) -> Object {
    let (a_length, b_length) = (a.length(), b.length());
    if a_length == 0 || b_length == 0 {
        return if a_length == 0 { b } else { a };
    }
    let joined =
        new_string(a_length + b_length, &[Slot::of(&mut a), Slot::of(&mut b)], Slot::of(caller));
    let bytes = joined.contents().pointer::<u8>();
    copy_text(a.contents().pointer(), bytes, a_length);
    copy_text(b.contents().pointer(), bytes.wrapping_add(a_length), b_length);
    joined
}

fn fill(array: Object, value: usize) -> Object {
    // A large array comes zeroed, and untouched pages cost nothing.
    if value != 0 || array.length() < crate::heap::large::THRESHOLD / WORD {
        array.contents().fill(array.length(), value);
    }
    array
}

pub extern "C" fn new_int_array(
    length: usize,
    value: usize,
    _: usize,
    caller: &mut Caller,
) -> Object {
    fill(allocate(Header::NO_POINTERS, length, length, value == 0, &[], Slot::of(caller)), value)
}

pub extern "C" fn new_pointer_array(
    length: usize,
    mut value: Object,
    _: usize,
    caller: &mut Caller,
) -> Object {
    let array = allocate(
        Header::POINTER_ARRAY,
        length,
        length,
        value.0 == 0,
        &[Slot::of(&mut value)],
        Slot::of(caller),
    );
    if HEAP.with(|heap| heap.allocator.barrier_on) {
        with_collector(|collector| collector.after_fill(value, length));
    }
    fill(array, value.0)
}

/// An inline allocation of `bytes` found no room, and will try again.
pub extern "C" fn collect(bytes: usize, caller: &mut Caller) {
    let roots = Roots { program: program(), caller: Slot::of(caller), held: &[] };
    HEAP.with(|heap| with_collector(|collector| collector.refill(heap, bytes, &roots)));
}

/// The generational write barrier has filled its buffer, and is about to store into `slot`.
pub extern "C" fn remembered_set_full(slot: Slot) {
    REMEMBERED.with(|remembered| {
        remembered.make_room();
        remembered.buffer.bump(WORD).set(slot.0);
    });
}

/// The write barrier of the other collectors.
pub extern "C" fn before_store(slot: Slot, value: Object) {
    with_collector(|collector| collector.before_store(slot, value));
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A string's length and bytes, and then padding.
    fn laid_out(bytes: &[u8], padding: u8) -> Vec<usize> {
        let padded = [bytes, &[padding; CHUNK + WORD]].concat();
        let words = padded.as_chunks().0.iter().map(|&word| usize::from_ne_bytes(word));
        [bytes.len()].into_iter().chain(words).collect()
    }

    #[test]
    fn order_agrees_with_the_standard_library() {
        let tails: [&[u8]; 6] = [b"", b"\0", b"a", b"ab", b"b\0", b"\xffa"];
        let strings: Vec<Vec<u8>> = (0..42)
            .flat_map(|length| tails.map(|tail| [&vec![b'a'; length], tail].concat()))
            .collect();
        for (a, b) in strings.iter().flat_map(|a| strings.iter().map(move |b| (a, b))) {
            let words = [laid_out(a, 0xff), laid_out(b, b'a')];
            let [left, right] =
                words.each_ref().map(|words| Object(words.as_ptr().expose_provenance()));
            assert_eq!(order(left, right), a.cmp(b));
        }
    }

    #[test]
    fn decimal_agrees_with_the_standard_library() {
        for value in [0, 7, -7, 10, 1_000_000_007, i64::MAX, i64::MIN] {
            assert_eq!(decimal(value, &mut [0; 20]), value.to_string().as_bytes());
        }
    }
}
