//! The part of a generated file that the user did not write.

use std::fmt::{self, Display, Write};

use proc_macro2::TokenStream;

const LINE_WIDTH: usize = 100;

/// Prints `items` as rustfmt would. They are the generator's own, so they must be valid Rust.
pub fn pretty(items: TokenStream) -> String {
    let file = syn::parse2(items).unwrap_or_else(|error| panic!("invalid machinery: {error}"));
    prettyplease::unparse(&file)
}

/// `static NAME: [element; N] = […];` in filled lines. Tables are written as text, because a
/// syntax tree of a hundred thousand numbers takes longer to print than the numbers take to find.
pub fn table(
    name: &str,
    element: impl Display,
    values: impl IntoIterator<Item: Display>,
) -> String {
    let mut body = String::new();
    let (mut count, mut line_end) = (0, 0);
    for value in values {
        if body.len() >= line_end {
            body += "\n   ";
            line_end = body.len() + LINE_WIDTH - 12;
        }
        _ = write!(body, " {value},");
        count += 1;
    }
    format!("static {name}: [{element}; {count}] = [{body}\n];\n")
}

/// An element type for a table. It displays as its name in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unsigned {
    /// `u8`.
    U8,
    /// `u16`.
    U16,
    /// `u32`.
    U32,
}

impl Unsigned {
    /// The narrowest type that holds `largest`.
    pub fn holding(largest: usize) -> Self {
        match largest {
            0..=0xff => Self::U8,
            0x100..=0xffff => Self::U16,
            _ => Self::U32,
        }
    }
}

impl Display for Unsigned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::U8 => "u8",
            Self::U16 => "u16",
            Self::U32 => "u32",
        })
    }
}
