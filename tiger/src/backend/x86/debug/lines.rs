//! Marks the code of one function, as it is written, with its lines and scopes. The assembler makes
//! the line table of the `.loc` directives.

use super::FILE;
use crate::backend::code::Slot;
use crate::backend::text::{Text, put};
use crate::backend::x86::WORD;
use crate::backend::x86::frame::Layout;
use crate::ir::{FunctionId, Line, ScopeId, Site};

pub struct Lines {
    function: FunctionId,
    /// The words from the frame's first variable up to the caller's stack pointer.
    variables_depth: u32,
    site: Site,
    is_in_prologue: bool,
    /// The scope of each run of code, in order. Run `n` begins at `run_label(n)`.
    pub(super) runs: Vec<Option<ScopeId>>,
}

impl Lines {
    pub fn new(function: FunctionId, layout: &Layout) -> Lines {
        let variables_depth =
            layout.position(Slot::Incoming(0)) - layout.position(Slot::Variable(0));
        let site = Site { line: Line(0), scope: None };
        Lines { function, variables_depth, site, is_in_prologue: true, runs: Vec::new() }
    }

    pub fn begin(&mut self, heading: Line, text: &mut Text) {
        self.begin_run(None, text);
        self.locate(Site { line: heading, scope: None }, text);
    }

    pub fn end(&self, text: &mut Text) {
        text.label(self.end_label());
    }

    /// Where the code at the end of the text comes from.
    pub fn site(&self) -> Site {
        self.site
    }

    /// Says that the code that follows comes from `site`.
    pub fn locate(&mut self, site: Site, text: &mut Text) {
        if site != self.site {
            self.step(site, text);
        }
    }

    /// The same for a place where a debugger should stop, even if it is on the line of the code above.
    pub fn step(&mut self, site: Site, text: &mut Text) {
        if site.scope != self.site.scope {
            self.begin_run(site.scope, text);
        }
        // By the first step the parameters are in their slots, so a breakpoint on the function goes there.
        let is_first = self.site.line != Line(0) && std::mem::take(&mut self.is_in_prologue);
        put!(text, ".loc {FILE} {}{}", site.line.0, if is_first { " 0 prologue_end" } else { "" });
        self.site = site;
    }

    fn begin_run(&mut self, scope: Option<ScopeId>, text: &mut Text) {
        text.label(self.run_label(self.runs.len()));
        self.runs.push(scope);
    }

    pub(super) fn run_label(&self, run: usize) -> String {
        format!(".L{}_run{run}", self.function)
    }

    pub(super) fn start_label(&self) -> String {
        self.run_label(0)
    }

    pub(super) fn end_label(&self) -> String {
        self.run_label(self.runs.len())
    }

    /// The bytes from the caller's stack pointer to a slot of the frame.
    pub(super) fn slot_offset(&self, slot: u32) -> i64 {
        (i64::from(slot) - i64::from(self.variables_depth)) * i64::from(WORD)
    }
}
