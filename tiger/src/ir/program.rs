//! Programs, functions and frames, whatever form their code has.

use ryacc_common::{IdVec, define_id};

use super::vector::{VectorLoop, VectorLoopId};
use super::{Kind, Line, Name, Routine, SourceMap, Variable, VariableId, WordSize};

define_id! {
    /// A register of an ideal machine, local to its function.
    pub struct Temp;
}
define_id! {
    /// A place in a function's code. In canonical form it is the index of a block.
    pub struct Label;
}
define_id! {
    /// A function of the program.
    pub struct FunctionId;
}
define_id! {
    /// A string literal, which lives outside the heap.
    pub struct StringId;
}

/// A whole program, whose functions have bodies of type `Body`.
#[derive(Clone, Debug)]
pub struct Program<Body> {
    /// The name of the source file, for runtime errors.
    pub file: String,
    pub word: WordSize,
    /// The first is the main program, which takes and returns nothing and is never called.
    pub functions: IdVec<FunctionId, Function<Body>>,
    pub strings: IdVec<StringId, Vec<u8>>,
    /// Slots in static memory.
    pub globals: Frame,
    /// What each [`Name`] stands for.
    pub variables: IdVec<VariableId, Variable>,
    pub source: SourceMap,
    pub vector_loops: IdVec<VectorLoopId, VectorLoop>,
}

/// One function. Nesting is gone: a static link is a parameter like any other.
#[derive(Clone, Debug)]
pub struct Function<Body> {
    /// Unique in the program: a Tiger identifier, then `.N` if that was taken.
    pub name: String,
    /// Of its heading.
    pub line: Line,
    pub frame: Frame,
    pub body: Body,
}

/// The part of an activation record that the IR sees: the variables that escape.
///
/// Slot `k` is `k` words above the frame's address. Pointer slots start as nil and are always
/// roots. Where arguments, spills and saved registers go is each target's own affair.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub slots: Vec<Kind>,
    names: Vec<Option<Name>>,
}

/// What a call calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Function(FunctionId),
    Runtime(Routine),
    /// It changes no register but that of its result.
    Vector(VectorLoopId),
}

impl FunctionId {
    /// The function that the program starts in.
    pub const MAIN: FunctionId = FunctionId::new(0);
}

impl Callee {
    /// Whether the collector may run during a call.
    pub fn may_collect(self) -> bool {
        match self {
            Callee::Function(_) => true,
            Callee::Runtime(routine) => routine.allocates(),
            Callee::Vector(_) => false,
        }
    }
}

impl<Body> Function<Body> {
    /// The name that the source gives it.
    pub fn source_name(&self) -> &str {
        self.name.split_once('.').map_or(&self.name, |(name, _)| name)
    }
}

impl Frame {
    /// The numbers of the slots that hold pointers.
    pub fn pointer_slots(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.slots).filter(|&(_, &kind)| kind == Kind::Pointer).map(|(slot, _)| slot)
    }

    /// Adds a slot and returns its number.
    pub fn allocate(&mut self, kind: Kind, name: Option<Name>) -> usize {
        self.slots.push(kind);
        self.names.push(name);
        self.slots.len() - 1
    }

    pub fn name(&self, slot: usize) -> Option<Name> {
        self.names.get(slot).copied().flatten()
    }
}

impl<Body> Program<Body> {
    /// The same program with each body converted.
    pub fn map<New>(self, mut convert: impl FnMut(Body) -> New) -> Program<New> {
        let Program { file, word, functions, strings, globals, variables, source, vector_loops } =
            self;
        let functions = functions
            .into_iter()
            .map(|Function { name, line, frame, body }| Function {
                name,
                line,
                frame,
                body: convert(body),
            })
            .collect();
        Program { file, word, functions, strings, globals, variables, source, vector_loops }
    }
}
