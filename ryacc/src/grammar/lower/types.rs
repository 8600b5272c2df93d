//! The distinct types of a grammar. Two are the same if they differ only in spacing and comments.

use rustc_hash::FxHashMap;
use ryacc_common::code::{Fragment, is_word_character};
use ryacc_common::{Comments, Cursor, IdVec, Source, Span};

use super::findings::Findings;
use crate::grammar::{Code, Type, TypeId};

/// An interner for types.
pub struct Types {
    list: IdVec<TypeId, Type>,
    ids: FxHashMap<String, TypeId>,
}

impl Types {
    pub fn new() -> Self {
        let mut types = Self { list: IdVec::new(), ids: FxHashMap::default() };
        types.intern("()".to_owned(), None);
        types
    }

    /// The type that the user wrote, once it is checked.
    pub fn written(&mut self, ty: &Code, findings: &mut Findings) -> TypeId {
        findings.check_rust(Fragment::Type, ty);
        self.intern(one_line(findings.source, ty.span), Some(ty.span))
    }

    pub fn intern(&mut self, text: String, span: Option<Span>) -> TypeId {
        let key = pieces(&text).filter(|piece| *piece != " ").collect::<Vec<_>>().join(" ");
        *self.ids.entry(key).or_insert_with(|| self.list.push(Type { text, span }))
    }

    pub fn text(&self, ty: TypeId) -> &str {
        &self.list[ty].text
    }

    /// Whether no alias and no coercion can make the two the same.
    pub fn surely_differ(&self, a: TypeId, b: TypeId) -> bool {
        surely_differ(self.text(a), self.text(b))
    }

    pub fn into_list(self) -> IdVec<TypeId, Type> {
        self.list
    }
}

/// Whether no alias and no coercion can make the types that are spelt so the same.
pub fn surely_differ(a: &str, b: &str) -> bool {
    const PLAIN: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool char \
        String Vec Option Box < > ( ) ,";
    let words = |text| pieces(text).filter(|piece| *piece != " ");
    let is_plain = |word| PLAIN.split(' ').any(|plain| plain == word);
    words(a).ne(words(b)) && words(a).chain(words(b)).all(is_plain)
}

/// The words and single signs of a type.
pub fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let word = text.find(|c| !is_word_character(c)).unwrap_or(text.len());
        let piece;
        (piece, text) = text.split_at(word.max(first.len_utf8()));
        Some(piece)
    })
}

/// The text of `span` with one space for each stretch of white space and comments.
pub fn one_line(source: &Source, span: Span) -> String {
    let mut cursor = Cursor::within(source, span);
    let mut text = String::new();
    while !cursor.at_end() {
        let start = cursor.offset();
        _ = cursor.skip_trivia(Comments::Rust);
        text.extend(if cursor.offset() > start { Some(' ') } else { cursor.bump() });
    }
    text.trim().to_owned()
}
