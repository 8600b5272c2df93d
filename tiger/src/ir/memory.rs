//! Words, the layout of objects, and addresses with their alias classes.
//!
//! With `W` the size of a word, a pointer `p` leads to:
//!
//! | Object | At `p` | After that |
//! |---|---|---|
//! | record | field 0 | field `k` at `p + k*W`; the pointer fields come first |
//! | array | its length | element `i` at `p + W + i*W` |
//! | string | its length | byte `i` at `p + W + i` |
//!
//! Nil is 0, and only a record can be nil. Whatever lies below `p` is the collector's.
//! There is only one string for each single byte, and it is static, so these compare as pointers.

use ryacc_common::define_id;

use super::FunctionId;

define_id! {
    /// A record or array type of the source program.
    pub struct TypeId;
}

/// What the collector needs to know about a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// An integer, or the address of a frame.
    Int,
    /// Nil, or the start of a record, array or string.
    Pointer,
}

/// The size of integers and pointers: all that the front end knows of a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordSize {
    Bits32,
    Bits64,
}

impl WordSize {
    pub fn bits(self) -> u32 {
        match self {
            WordSize::Bits32 => 32,
            WordSize::Bits64 => 64,
        }
    }

    pub fn bytes(self) -> i32 {
        self.bits() as i32 / 8
    }

    /// The size in bytes of so many words.
    pub fn offset(self, words: usize) -> i32 {
        words as i32 * self.bytes()
    }

    /// Wraps a value to this size. Constants are always held so, sign-extended.
    pub fn wrap(self, value: i64) -> i64 {
        match self {
            WordSize::Bits32 => i64::from(value as i32),
            WordSize::Bits64 => value,
        }
    }

    /// The least integer.
    pub fn least(self) -> i64 {
        i64::MIN >> (64 - self.bits())
    }

    /// The greatest integer.
    pub fn greatest(self) -> i64 {
        !self.least()
    }
}

/// An alias class. Tiger has no casts, so accesses of different classes never touch one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Class {
    /// The length of an array or a string, which never changes.
    Length,
    /// A byte of a string, which never changes. It is the only class that is not a whole word,
    /// and it loads as 0 to 255.
    Byte,
    /// One escaping variable of this function, or its static link.
    Slot(FunctionId, u32),
    /// The field at this position, in records of this type.
    Field(TypeId, u32),
    /// Any element of arrays of this type.
    Element(TypeId),
}

impl Class {
    /// Whether a store of this class goes to a record or an array.
    pub fn is_in_heap(self) -> bool {
        matches!(self, Class::Field(..) | Class::Element(_))
    }
}

/// `base + index * scale + offset`, over operands of type `E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address<E> {
    /// An object, or the address of a frame.
    pub base: E,
    pub index: Option<E>,
    /// In bytes.
    pub offset: i32,
    pub class: Class,
}

impl<E> Address<E> {
    /// The place at a fixed offset: a field or a slot.
    pub fn fixed(base: E, offset: i32, class: Class) -> Self {
        Address { base, index: None, offset, class }
    }

    /// The length of an array or a string.
    pub fn length(base: E) -> Self {
        Address::fixed(base, 0, Class::Length)
    }

    /// An element of an array or a byte of a string.
    pub fn indexed(base: E, index: E, class: Class, word: WordSize) -> Self {
        Address { base, index: Some(index), offset: word.bytes(), class }
    }

    /// The size in bytes of the access, by which the index is multiplied.
    pub fn scale(&self, word: WordSize) -> i32 {
        if self.class == Class::Byte { 1 } else { word.bytes() }
    }

    pub fn as_ref(&self) -> Address<&E> {
        let Address { ref base, ref index, offset, class } = *self;
        Address { base, index: index.as_ref(), offset, class }
    }

    /// Converts the base, then the index.
    pub fn map<F>(self, mut convert: impl FnMut(E) -> F) -> Address<F> {
        let Address { base, index, offset, class } = self;
        Address { base: convert(base), index: index.map(convert), offset, class }
    }
}
