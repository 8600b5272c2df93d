//! DWARF 4's encoding of a tree of entries, as directives for the assembler, which knows the addresses.

use std::fmt::{Display, from_fn};

use rustc_hash::FxHashMap;

use crate::backend::text::{Text, put};
use crate::text::commas;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tag {
    ArrayType = 0x01,
    FormalParameter = 0x05,
    LexicalBlock = 0x0b,
    Member = 0x0d,
    PointerType = 0x0f,
    CompileUnit = 0x11,
    StructureType = 0x13,
    Typedef = 0x16,
    InlinedSubroutine = 0x1d,
    SubrangeType = 0x21,
    BaseType = 0x24,
    Subprogram = 0x2e,
    Variable = 0x34,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Attribute {
    Location = 0x02,
    Name = 0x03,
    ByteSize = 0x0b,
    LineTable = 0x10,
    LowPc = 0x11,
    HighPc = 0x12,
    Language = 0x13,
    CompilationDirectory = 0x1b,
    Inline = 0x20,
    Producer = 0x25,
    Prototyped = 0x27,
    AbstractOrigin = 0x31,
    Count = 0x37,
    MemberLocation = 0x38,
    DeclarationFile = 0x3a,
    DeclarationLine = 0x3b,
    Encoding = 0x3e,
    External = 0x3f,
    FrameBase = 0x40,
    Type = 0x49,
    Ranges = 0x55,
    CallFile = 0x58,
    CallLine = 0x59,
}

/// How a value is encoded.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Address = 0x01,
    String = 0x08,
    Unsigned = 0x0f,
    Reference = 0x13,
    SectionOffset = 0x17,
    Expression = 0x18,
    FlagPresent = 0x19,
}

pub enum Value<'a> {
    Text(&'a [u8]),
    Number(u64),
    Flag,
    /// The label of some code.
    Address(String),
    /// The label of an entry.
    Reference(String),
    /// A program for the debugger's stack machine, made of [`operation`]s.
    Expression(Vec<u8>),
    /// What [`Unit::ranges`] gives.
    Ranges(usize),
    LineTable,
}

pub mod operation {
    pub const DEREF: u8 = 0x06;
    pub const MINUS: u8 = 0x1c;
    pub const PLUS_UCONST: u8 = 0x23;
    /// Pushes 0. The next 31 codes push the next 31 numbers.
    pub const LIT0: u8 = 0x30;
    const FBREG: u8 = 0x91;
    pub const PUSH_OBJECT_ADDRESS: u8 = 0x97;
    pub const CALL_FRAME_CFA: u8 = 0x9c;

    /// Pushes the frame's base plus an offset, which is in signed LEB128.
    pub fn from_frame_base(mut offset: i64) -> Vec<u8> {
        let mut bytes = vec![FBREG];
        while !(-64..64).contains(&offset) {
            bytes.push(offset as u8 | 0x80);
            offset >>= 7;
        }
        bytes.push(offset as u8 & 0x7f);
        bytes
    }
}

/// Any bytes, as a string for the assembler.
pub fn quoted(bytes: &[u8]) -> impl Display {
    from_fn(move |f| {
        f.write_str("\"")?;
        bytes.iter().try_for_each(|&byte| match byte {
            b' '..=b'~' if !b"\"\\".contains(&byte) => write!(f, "{}", char::from(byte)),
            _ => write!(f, "\\{byte:03o}"),
        })?;
        f.write_str("\"")
    })
}

/// What entries of one shape share: their tag, whether they have children, and their attributes.
type Abbreviation = (Tag, bool, Vec<(Attribute, Form)>);

/// A compilation unit. Its entries are added in preorder.
#[derive(Default)]
pub struct Unit {
    entries: Text,
    abbreviations: Text,
    codes: FxHashMap<Abbreviation, usize>,
    ranges: Text,
    range_lists: usize,
}

impl Unit {
    /// Names the next entry.
    pub fn label(&mut self, label: String) {
        self.entries.label(label);
    }

    pub fn leaf(&mut self, tag: Tag, attributes: &[(Attribute, Value)]) {
        self.entry(tag, false, attributes);
    }

    /// Adds an entry whose children follow, up to `close`.
    pub fn open(&mut self, tag: Tag, attributes: &[(Attribute, Value)]) {
        self.entry(tag, true, attributes);
    }

    pub fn close(&mut self) {
        self.entries.line(".byte 0");
    }

    /// A list of ranges of code, which count from the unit's first address, `base`.
    pub fn ranges(&mut self, ranges: &[[String; 2]], base: &str) -> Value<'static> {
        self.range_lists += 1;
        self.ranges.label(format_args!(".Lranges{}", self.range_lists));
        ranges
            .iter()
            .for_each(|[start, end]| put!(self.ranges, ".quad {start}-{base}, {end}-{base}"));
        self.ranges.line(".quad 0, 0");
        Value::Ranges(self.range_lists)
    }

    fn entry(&mut self, tag: Tag, has_children: bool, attributes: &[(Attribute, Value)]) {
        let mut values = Text::default();
        let forms =
            attributes.iter().map(|(name, value)| (*name, value.write(&mut values))).collect();
        let next = self.codes.len() + 1;
        let code =
            *self.codes.entry((tag, has_children, forms)).or_insert_with_key(|(_, _, forms)| {
                put!(
                    self.abbreviations,
                    ".uleb128 {next}, {}, {}",
                    tag as u8,
                    u8::from(has_children)
                );
                for &(name, form) in forms {
                    put!(self.abbreviations, ".uleb128 {}, {}", name as u8, form as u8);
                }
                self.abbreviations.line(".byte 0, 0");
                next
            });
        put!(self.entries, ".uleb128 {code}");
        self.entries.0 += &values.0;
    }

    pub fn write(self, text: &mut Text) {
        text.line(".section .debug_info, \"\", @progbits");
        text.label(".Lunit");
        // The length, the version, the abbreviations, and the size of an address.
        text.line(".long .Lunit_end-.Lunit-4\n\t.short 4\n\t.long .Labbreviations\n\t.byte 8");
        text.0 += &self.entries.0;
        text.label(".Lunit_end");
        text.line(".section .debug_abbrev, \"\", @progbits");
        text.label(".Labbreviations");
        text.0 += &self.abbreviations.0;
        text.line(".byte 0\n\t.section .debug_ranges, \"\", @progbits");
        text.0 += &self.ranges.0;
        text.line(".section .debug_line, \"\", @progbits");
        text.label(".Llines");
    }
}

impl Value<'_> {
    fn write(&self, text: &mut Text) -> Form {
        let (form, directive) = match self {
            Value::Flag => return Form::FlagPresent,
            Value::Text(bytes) => (Form::String, format!(".string {}", quoted(bytes))),
            Value::Number(number) => (Form::Unsigned, format!(".uleb128 {number}")),
            Value::Address(label) => (Form::Address, format!(".quad {label}")),
            Value::Reference(label) => (Form::Reference, format!(".long {label}-.Lunit")),
            Value::Expression(bytes) => {
                (Form::Expression, format!(".uleb128 {}\n\t.byte {}", bytes.len(), commas(bytes)))
            }
            Value::Ranges(list) => (Form::SectionOffset, format!(".long .Lranges{list}")),
            Value::LineTable => (Form::SectionOffset, ".long .Llines".to_owned()),
        };
        text.line(directive);
        form
    }
}
