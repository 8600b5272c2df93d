//! Tiger's types, as the C types that have the same layout.
//!
//! A record is a pointer to a structure. An array or a string is a pointer to a structure of its
//! length and its *contents*, a C array that finds its own length in the word before it.

use super::dwarf::{Attribute, Tag, Unit, Value, operation};
use crate::backend::x86::WORD;
use crate::ir::SourceMap;
use crate::ir::source::SourceType;

const SIGNED: u64 = 0x05;
const UNSIGNED_CHARACTER: u64 = 0x08;
const BYTE_LABEL: &str = ".Ltype_byte";

fn label(ty: SourceType, part: &str) -> String {
    match ty {
        SourceType::Int => format!(".Ltype_int{part}"),
        SourceType::String => format!(".Ltype_string{part}"),
        SourceType::Record(id) | SourceType::Array(id) => format!(".Ltype_{id}{part}"),
    }
}

/// The type of the word that a variable, a field or an element holds.
pub fn word(ty: SourceType) -> Value<'static> {
    Value::Reference(label(ty, ""))
}

/// The type of the contents of an array or a string.
pub fn contents(ty: SourceType) -> Option<Value<'static>> {
    matches!(ty, SourceType::String | SourceType::Array(_))
        .then(|| Value::Reference(label(ty, "_contents")))
}

pub fn describe(source: &SourceMap, unit: &mut Unit) {
    base_type(unit, label(SourceType::Int, ""), "int", SIGNED, WORD as u64);
    base_type(unit, BYTE_LABEL.to_owned(), "char", UNSIGNED_CHARACTER, 1);
    sequence(unit, SourceType::String, "string", "bytes", Value::Reference(BYTE_LABEL.to_owned()));
    for (id, definition) in source.types.entries() {
        if definition.is_array {
            let element = word(definition.members[0].ty);
            sequence(unit, SourceType::Array(id), &definition.name, "elements", element);
        } else {
            let fields = definition
                .members
                .iter()
                .map(|field| (&*field.name, word(field.ty), field.position));
            pointer_to_structure(unit, SourceType::Record(id), &definition.name, fields.collect());
        }
    }
}

fn base_type(unit: &mut Unit, label: String, name: &str, encoding: u64, bytes: u64) {
    unit.label(label);
    unit.leaf(
        Tag::BaseType,
        &[
            (Attribute::Name, Value::Text(name.as_bytes())),
            (Attribute::Encoding, Value::Number(encoding)),
            (Attribute::ByteSize, Value::Number(bytes)),
        ],
    );
}

/// An array or a string, whose contents are the member called `items`.
fn sequence(unit: &mut Unit, ty: SourceType, name: &str, items: &str, item: Value) {
    use operation::{DEREF, LIT0, MINUS, PUSH_OBJECT_ADDRESS};
    unit.label(label(ty, "_contents"));
    unit.open(Tag::ArrayType, &[(Attribute::Type, item)]);
    let length = vec![PUSH_OBJECT_ADDRESS, LIT0 + WORD as u8, MINUS, DEREF];
    unit.leaf(
        Tag::SubrangeType,
        &[(Attribute::Type, word(SourceType::Int)), (Attribute::Count, Value::Expression(length))],
    );
    unit.close();
    let contents = Value::Reference(label(ty, "_contents"));
    pointer_to_structure(
        unit,
        ty,
        name,
        vec![("length", word(SourceType::Int), 0), (items, contents, 1)],
    );
}

/// Each member has a name, a type, and a position in words.
fn pointer_to_structure(
    unit: &mut Unit,
    ty: SourceType,
    name: &str,
    members: Vec<(&str, Value, u32)>,
) {
    let name = || (Attribute::Name, Value::Text(name.as_bytes()));
    let bytes = |words: u64| Value::Number(words * WORD as u64);
    unit.label(label(ty, ""));
    unit.leaf(Tag::Typedef, &[name(), (Attribute::Type, Value::Reference(label(ty, "_pointer")))]);
    unit.label(label(ty, "_pointer"));
    unit.leaf(
        Tag::PointerType,
        &[
            (Attribute::ByteSize, bytes(1)),
            (Attribute::Type, Value::Reference(label(ty, "_object"))),
        ],
    );
    unit.label(label(ty, "_object"));
    unit.open(Tag::StructureType, &[name(), (Attribute::ByteSize, bytes(members.len() as u64))]);
    for (name, ty, position) in members {
        unit.leaf(
            Tag::Member,
            &[
                (Attribute::Name, Value::Text(name.as_bytes())),
                (Attribute::Type, ty),
                (Attribute::MemberLocation, bytes(position.into())),
            ],
        );
    }
    unit.close();
}
