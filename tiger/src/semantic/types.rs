//! Tiger's types. An alias is resolved where it is declared, so two types are equal by `==`.

use ryacc_common::{IdVec, Span};

use crate::ir::{Kind, TypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    String,
    Record(TypeId),
    Array(TypeId),
    /// Of `nil`, until a context says which record type is meant.
    Nil,
    /// Of what has no value.
    Unit,
    /// Of what has been reported as wrong. It fits anywhere, so one mistake gives one message.
    Error,
}

/// The record and array types of a program.
pub type Definitions = IdVec<TypeId, Definition>;

#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub span: Span,
    pub is_array: bool,
    /// The fields of a record, or one member for the elements of an array.
    pub members: Vec<Member>,
}

/// A field, an array's element, a parameter or a result: something whose type is declared.
#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub ty: Type,
    /// The library's are declared nowhere.
    pub span: Option<Span>,
}

impl Type {
    /// Whether a value of this type may stand where `wanted` is.
    pub fn fits(self, wanted: Type) -> bool {
        self == wanted
            || matches!(
                (self, wanted),
                (Type::Error, _) | (_, Type::Error) | (Type::Nil, Type::Record(_))
            )
    }

    /// The type that both fit, if there is one.
    pub fn join(self, other: Type) -> Option<Type> {
        match (self, other) {
            (Type::Error, _) | (_, Type::Error) => Some(Type::Error),
            _ if self.fits(other) => Some(other),
            _ => other.fits(self).then_some(self),
        }
    }

    /// How a variable of this type is held. One without a value holds 0.
    pub fn kind(self) -> Kind {
        match self {
            Type::Int | Type::Unit | Type::Error => Kind::Int,
            Type::String | Type::Record(_) | Type::Array(_) | Type::Nil => Kind::Pointer,
        }
    }

    pub fn name(self, definitions: &Definitions) -> &str {
        match self {
            Type::Int => "int",
            Type::String => "string",
            Type::Record(id) | Type::Array(id) => &definitions[id].name,
            Type::Nil => "nil",
            Type::Unit => "()",
            Type::Error => "?",
        }
    }
}
