//! From a typed program to trees (Appel, chapters 6 and 7).
//!
//! An expression is translated for what its context wants of it: its value, only its effects, or a
//! jump on its truth. These are Appel's `Ex`, `Nx` and `Cx`, chosen from above, so that `&`, `|`
//! and `not` in a condition become jumps with no value in between.

mod builder;
mod control;
mod describe;
mod frames;
mod library;
mod places;
mod values;

use rustc_hash::FxHashMap;

use self::builder::{Builder, Literals};
use self::frames::Layout;
use crate::ir::{Frame, Function, SourceMap, Variable, WordSize, tree};
use crate::semantic::{Escapes, typed};

/// How much a debugger is to be told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DebugInfo {
    None,
    Lines,
    /// Lines and variables. Every variable then lives in its frame, where a debugger finds it.
    Variables,
}

/// Translates a program for a target with words of this size. `file` is for its runtime errors.
pub fn translate(
    program: &typed::Program,
    escapes: &Escapes,
    word: WordSize,
    file: &str,
    debug: DebugInfo,
) -> tree::Program {
    let layout = Layout::new(program, escapes, word, debug);
    let mut literals = Literals::default();
    let mut name_counts = FxHashMap::default();
    let translate_function = |(id, function): (_, &typed::Function)| {
        let count = name_counts.entry(function.name.clone()).and_modify(|n| *n += 1).or_insert(1);
        let suffix = if *count == 1 { String::new() } else { format!(".{count}") };
        let body = Builder::new(program, &layout, &mut literals, id).body(function);
        Function {
            name: function.name.clone() + &suffix,
            line: function.heading.line,
            frame: layout.frames[id].clone(),
            body,
        }
    };
    let functions = program.functions.entries().map(translate_function).collect();
    let (file, globals) = (file.to_owned(), Frame::default());
    let variables = program.variables.map(|variable| Variable { name: variable.name.clone() });
    let source = match debug {
        DebugInfo::Variables => describe::describe(program, &layout),
        DebugInfo::None | DebugInfo::Lines => SourceMap::default(),
    };
    let (strings, vector_loops) = (literals.strings, Default::default());
    tree::Program { file, word, functions, strings, globals, variables, source, vector_loops }
}
