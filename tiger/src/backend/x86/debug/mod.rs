//! What `-g` tells a debugger, in DWARF 4: the line of each instruction, the functions and where they
//! were inlined, and, without the optimiser, the variables and their types.

mod dwarf;
mod lines;
mod scopes;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::IdVec;

use self::dwarf::{Attribute, Tag, Unit, Value, operation, quoted};
pub use self::lines::Lines;
use self::scopes::ScopeTree;
use super::WORD;
use crate::backend::text::{Text, put};
use crate::ir::canonical::Program;
use crate::ir::source::Variable;
use crate::ir::{FunctionId, Scope, ScopeId};

/// Debuggers know no Tiger. C's expressions, such as `a[i] + p.x`, come nearest.
const LANGUAGE_C99: u64 = 0x0c;
/// The number of the one source file.
const FILE: u64 = 1;

pub fn name_file(program: &Program, text: &mut Text) {
    put!(text, ".file {FILE} {}", quoted(program.file.as_bytes()));
}

/// Begins a function as if it kept a frame pointer, and undoes that. Only after this opening does gdb's
/// `step` go on to the first line of the body, by which the parameters are in their slots.
pub fn announce_prologue(text: &mut Text) {
    put!(text, "pushq %rbp\n\t.cfi_adjust_cfa_offset {WORD}\n\t.cfi_rel_offset %rbp, 0");
    text.line("movq %rsp, %rbp");
    put!(text, "popq %rbp\n\t.cfi_adjust_cfa_offset -{WORD}\n\t.cfi_restore %rbp");
}

/// Describes a program whose functions have been written.
pub fn describe(program: &Program, functions: &IdVec<FunctionId, Lines>, text: &mut Text) {
    let scopes = functions.map(|lines| ScopeTree::new(lines, &program.source));
    let mut nested: FxHashMap<_, Vec<FunctionId>> = FxHashMap::default();
    for id in functions.ids() {
        let parent = program.source.declarations.get(id).and_then(|declared| declared.parent);
        let with_code = |(parent, scope)| (parent, scopes[parent].nearest(scope, &program.source));
        nested.entry(parent.map(with_code)).or_default().push(id);
    }
    let mut describer =
        Describer { program, functions, scopes: &scopes, nested: &nested, unit: Unit::default() };
    describer.program();
    describer.unit.write(text);
}

struct Describer<'a> {
    program: &'a Program,
    functions: &'a IdVec<FunctionId, Lines>,
    scopes: &'a IdVec<FunctionId, ScopeTree>,
    /// The functions that are declared in each scope. Without variables, all count as outermost.
    nested: &'a FxHashMap<Option<(FunctionId, Option<ScopeId>)>, Vec<FunctionId>>,
    unit: Unit,
}

fn inlined_label(function: &str) -> String {
    format!(".Linlined_{function}")
}

impl Describer<'_> {
    fn program(&mut self) {
        let folder = std::env::current_dir().unwrap_or_default();
        let last = &self.functions[FunctionId::new(self.functions.len() - 1)];
        self.unit.open(
            Tag::CompileUnit,
            &[
                (
                    Attribute::Producer,
                    Value::Text(concat!("tiger ", env!("CARGO_PKG_VERSION")).as_bytes()),
                ),
                (Attribute::Language, Value::Number(LANGUAGE_C99)),
                (Attribute::Name, Value::Text(self.program.file.as_bytes())),
                (
                    Attribute::CompilationDirectory,
                    Value::Text(folder.as_os_str().as_encoded_bytes()),
                ),
                (Attribute::LowPc, Value::Address(self.functions[FunctionId::MAIN].start_label())),
                (Attribute::HighPc, Value::Address(last.end_label())),
                (Attribute::LineTable, Value::LineTable),
            ],
        );
        if !self.program.source.declarations.is_empty() {
            types::describe(&self.program.source, &mut self.unit);
        }
        self.inlined_functions();
        self.functions_in(None);
        self.unit.close();
    }

    /// An entry for each name, which the places where it was inlined refer to.
    fn inlined_functions(&mut self) {
        let mut seen = FxHashSet::default();
        for scope in self.program.source.scopes.iter() {
            if let Scope::Inlined { function, .. } = scope
                && seen.insert(function)
            {
                self.unit.label(inlined_label(function));
                self.unit.leaf(
                    Tag::Subprogram,
                    &[
                        (Attribute::Name, Value::Text(function.as_bytes())),
                        (Attribute::External, Value::Flag),
                        (Attribute::Inline, Value::Number(1)),
                    ],
                );
            }
        }
    }

    fn functions_in(&mut self, place: Option<(FunctionId, Option<ScopeId>)>) {
        self.nested.get(&place).into_iter().flatten().for_each(|&id| self.function(id));
    }

    /// A debugger needs no static link to find an outer variable. Tiger has no function values, so the
    /// link always leads to the latest call of the enclosing function, which is where it looks.
    fn function(&mut self, id: FunctionId) {
        let (function, lines) = (&self.program.functions[id], &self.functions[id]);
        let declaration = self.program.source.declarations.get(id);
        let mut attributes = vec![
            (Attribute::Name, Value::Text(function.source_name().as_bytes())),
            (Attribute::External, Value::Flag),
            (Attribute::Prototyped, Value::Flag),
            (Attribute::DeclarationFile, Value::Number(FILE)),
            (Attribute::DeclarationLine, Value::Number(function.line.0.into())),
            (Attribute::LowPc, Value::Address(lines.start_label())),
            (Attribute::HighPc, Value::Address(lines.end_label())),
            (Attribute::FrameBase, Value::Expression(vec![operation::CALL_FRAME_CFA])),
        ];
        let result = declaration.and_then(|declaration| declaration.result);
        attributes.extend(result.map(|ty| (Attribute::Type, types::word(ty))));
        self.unit.open(Tag::Subprogram, &attributes);
        for param in declaration.into_iter().flat_map(|declaration| &declaration.params) {
            self.variable(Tag::FormalParameter, param, lines);
        }
        self.contents(id, None);
        self.unit.close();
    }

    /// The scopes and functions directly within a scope of a function, or within the function itself.
    fn contents(&mut self, id: FunctionId, scope: Option<ScopeId>) {
        let start = self.functions[FunctionId::MAIN].start_label();
        for &inner in self.scopes[id].children(scope) {
            let ranges =
                (Attribute::Ranges, self.unit.ranges(self.scopes[id].ranges(inner), &start));
            match &self.program.source.scopes[inner] {
                Scope::Variable { variable, .. } => {
                    self.unit.open(Tag::LexicalBlock, &[ranges]);
                    self.variable(Tag::Variable, variable, &self.functions[id]);
                }
                Scope::Inlined { function, call } => self.unit.open(
                    Tag::InlinedSubroutine,
                    &[
                        ranges,
                        (Attribute::AbstractOrigin, Value::Reference(inlined_label(function))),
                        (Attribute::CallFile, Value::Number(FILE)),
                        (Attribute::CallLine, Value::Number(call.line.0.into())),
                    ],
                ),
            }
            self.contents(id, Some(inner));
            self.unit.close();
        }
        self.functions_in(Some((id, scope)));
    }

    /// A string or an array is described as its contents, so that `print s` and `print a[i]` work.
    fn variable(&mut self, tag: Tag, variable: &Variable, lines: &Lines) {
        let mut location = operation::from_frame_base(lines.slot_offset(variable.slot));
        let contents = types::contents(variable.ty);
        if contents.is_some() {
            location.extend([operation::DEREF, operation::PLUS_UCONST, WORD as u8]);
        }
        self.unit.leaf(
            tag,
            &[
                (Attribute::Name, Value::Text(variable.name.as_bytes())),
                (Attribute::Type, contents.unwrap_or_else(|| types::word(variable.ty))),
                (Attribute::Location, Value::Expression(location)),
            ],
        );
    }
}
