//! Whether the values of a type can be trees, which a limit on depth has to measure.

use syn::{GenericArgument, PathArguments, Type};

const SCALARS: [&str; 18] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "str", "String",
];
/// These hold their items side by side.
const COLLECTIONS: [&str; 7] =
    ["Vec", "VecDeque", "HashMap", "HashSet", "BTreeMap", "BTreeSet", "BinaryHeap"];
const WRAPPERS: [&str; 6] = ["Option", "Box", "Rc", "Arc", "Cow", "Range"];

/// How deep the values of a type can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nesting {
    /// The type itself bounds it.
    Bounded,
    /// A collection of items that may nest. One more item makes it no deeper.
    Collection,
    /// Any depth, for all that is known.
    Unbounded,
}

impl Nesting {
    pub fn of(ty: &Type) -> Self {
        let is_bounded = |ty: &Type| Self::of(ty) == Self::Bounded;
        match ty {
            Type::Array(syn::TypeArray { elem, .. })
            | Type::Group(syn::TypeGroup { elem, .. })
            | Type::Paren(syn::TypeParen { elem, .. })
            | Type::Slice(syn::TypeSlice { elem, .. })
            | Type::Reference(syn::TypeReference { elem, .. }) => Self::of(elem),
            Type::Tuple(tuple) if tuple.elems.iter().all(is_bounded) => Self::Bounded,
            Type::Path(syn::TypePath { qself: None, path, .. }) => {
                let Some(last) = path.segments.last() else { return Self::Unbounded };
                let is_among = |names: &[&str]| names.iter().any(|name| last.ident == name);
                let holds_bounded = match &last.arguments {
                    PathArguments::AngleBracketed(arguments) => arguments.args.iter().all(
                        |argument| !matches!(argument, GenericArgument::Type(ty) if !is_bounded(ty)),
                    ),
                    _ => false,
                };
                let is_standard = is_among(&COLLECTIONS) || is_among(&WRAPPERS);
                if is_among(&SCALARS) || is_standard && holds_bounded {
                    Self::Bounded
                } else if is_among(&COLLECTIONS) {
                    Self::Collection
                } else {
                    Self::Unbounded
                }
            }
            _ => Self::Unbounded,
        }
    }
}
