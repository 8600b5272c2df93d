//! What the targets share in writing assembly.

use std::fmt::{self, Display, Write};

use crate::ir::canonical::Program;
use crate::ir::{Callee, Kind, Routine};
use crate::text::commas;

/// Lines of assembly.
#[derive(Default)]
pub struct Text(pub String);

impl Text {
    /// Adds an instruction or a directive.
    pub fn line(&mut self, line: impl Display) {
        self.write(format_args!("\t{line}\n"));
    }

    pub fn label(&mut self, label: impl Display) {
        self.write(format_args!("{label}:\n"));
    }

    fn write(&mut self, text: fmt::Arguments) {
        self.0.write_fmt(text).expect("a string takes any text");
    }

    /// Adds numbers under a directive such as `.byte`, a few to a line.
    pub fn numbers(&mut self, directive: &str, numbers: &[impl Display]) {
        for chunk in numbers.chunks(24) {
            self.line(format_args!("{directive} {}", commas(chunk)));
        }
    }

    /// Adds an aligned string object, whose length is a `word`. Only harmless text is quoted, since
    /// assemblers differ on escapes.
    pub fn string(&mut self, label: impl Display, bytes: &[u8], align: &str, word: &str) {
        self.line(align);
        self.label(label);
        self.line(format_args!("{word} {}", bytes.len()));
        let harmless = |byte: &u8| byte.is_ascii_alphanumeric() || b" .,:-_/".contains(byte);
        match str::from_utf8(bytes) {
            Ok(text) if (1..=80).contains(&text.len()) && bytes.iter().all(harmless) => {
                self.line(format_args!(".ascii \"{text}\""));
            }
            _ => self.numbers(".byte", bytes),
        }
    }
}

/// Adds a formatted line to a [`Text`].
macro_rules! put {
    ($text:expr, $($format:tt)*) => { $text.line(format_args!($($format)*)) };
}
pub(super) use put;

/// The callee's label. No Tiger name has a dot before its letters, so none clashes with another
/// symbol or with an opcode.
pub fn symbol(program: &Program, callee: Callee) -> impl Display {
    let (prefix, name) = match callee {
        Callee::Function(function) => ("tiger.", program.functions[function].name.as_str()),
        Callee::Runtime(routine) => ("tiger_", routine_name(routine)),
        Callee::Vector(id) => ("tiger_", program.vector_loops[id].name.trim_start_matches('@')),
    };
    fmt::from_fn(move |f| write!(f, "{prefix}{name}"))
}

fn routine_name(routine: Routine) -> &'static str {
    match routine {
        Routine::Print => "print",
        Routine::PrintInt => "print_int",
        Routine::Flush => "flush",
        Routine::GetChar => "get_char",
        Routine::Exit => "exit",
        Routine::Substring => "substring",
        Routine::Concat => "concat",
        Routine::Compare => "compare",
        Routine::Equal => "equal",
        Routine::Clear => "clear",
        Routine::Copy => "copy",
        Routine::HasVectors => "has_vectors",
        Routine::NewArray(Kind::Int) => "new_int_array",
        Routine::NewArray(Kind::Pointer) => "new_pointer_array",
    }
}
