//! Writes allocated functions as assembly. What seldom runs (a failed check, a call of the collector,
//! the slow path of a write barrier) goes after the function, out of the way of the rest.

mod checks;
mod heap;

use std::fmt::{Display, from_fn};

use rustc_hash::FxHashMap;

use self::checks::Failure;
use super::data::{Call, List, Tables};
use super::debug::{self, Lines};
use super::frame::Layout;
use super::instruction::{Memory, Op, Test};
use super::syntax::{Syntax, condition};
use super::{X86, vector};
use crate::backend::code::{Exit, Function, Instr, Place, Safepoint};
use crate::backend::flow::Loops;
use crate::backend::shrink_wrap::{Framing, framing};
use crate::backend::text::{Text, put, symbol};
use crate::backend::{Assembly, Options};
use crate::ir::canonical::{self, Program};
use crate::ir::{Callee, FunctionId, Label, Site};

/// A generous guess, since a check or a branch is two instructions.
const INSTRUCTION_BYTES: usize = 6;

pub fn emit(
    program: &Program,
    options: Options,
    compile: impl Fn(&canonical::Function) -> Function<X86>,
) -> Assembly {
    let (mut text, mut tables, mut described) = (Text::default(), Tables::default(), Vec::new());
    text.line(".text");
    if options.debug {
        debug::name_file(program, &mut text);
    }
    for (id, source) in program.functions.entries() {
        let function = &compile(source);
        let layout = &Layout::new(function);
        let writer = Writer {
            program,
            options,
            id,
            function,
            layout,
            variables: tables.list(layout.pointer_variables.clone()),
            syntax: Syntax::assembly(layout),
            text: &mut text,
            tables: &mut tables,
            lines: options.debug.then(|| Lines::new(id, layout)),
            has_frame: false,
            slow_paths: Vec::new(),
            failures: FxHashMap::default(),
        };
        described.extend(writer.function());
    }
    for (id, each) in program.vector_loops.entries() {
        vector::write(&mut text, symbol(program, Callee::Vector(id)), each);
    }
    tables.write(program, options.collector, &mut text);
    if options.debug {
        debug::describe(program, &described.into(), &mut text);
    }
    Assembly { text: text.0, warning: None }
}

/// Code that seldom runs. All but a failure then go back to where they came from.
#[derive(Clone, Copy)]
enum SlowPath {
    Collect { bytes: u32, safepoint: Safepoint, site: Site },
    Barrier { slot: Memory, value: Place },
    DivideByMinusOne,
    Fail(Failure),
}

/// A slow path that is yet to be written, with the state of the code that leads to it.
struct Pending {
    path: SlowPath,
    has_frame: bool,
    site: Option<Site>,
}

struct Writer<'a> {
    program: &'a Program,
    options: Options,
    id: FunctionId,
    function: &'a Function<X86>,
    layout: &'a Layout,
    /// The frame's pointer variables, as every stack map of the function names them.
    variables: List,
    syntax: Syntax<'a>,
    text: &'a mut Text,
    tables: &'a mut Tables,
    /// Under `-g`.
    lines: Option<Lines>,
    /// Whether the frame is built at the end of the text, as far as the unwind information says.
    has_frame: bool,
    slow_paths: Vec<Pending>,
    /// The number of the slow path for each failure, with a frame and without.
    failures: FxHashMap<(Failure, bool), usize>,
}

impl Writer<'_> {
    fn function(mut self) -> Option<Lines> {
        let name = symbol(self.program, Callee::Function(self.id));
        self.text.line(".p2align 4");
        self.text.line(".cfi_startproc");
        if let Some(lines) = &mut self.lines {
            lines.begin(self.program.functions[self.id].line, self.text);
        }
        if self.id == FunctionId::MAIN {
            // The runtime starts, and then calls the main program on a stack of its own.
            self.text.line(".globl main");
            self.text.label("main");
            self.text.line("leaq tiger_program(%rip), %rdi\n\tjmp tiger_start");
        }
        put!(self.text, ".type {name}, @function");
        self.text.label(&name);
        if self.options.debug && !self.options.optimise {
            debug::announce_prologue(self.text);
        }
        self.blocks();
        self.write_slow_paths();
        put!(self.text, ".cfi_endproc\n\t.size {name}, .-{name}");
        self.lines.iter_mut().for_each(|lines| lines.end(self.text));
        self.lines
    }

    fn blocks(&mut self) {
        let optimise = self.options.optimise;
        let framing = framing(self.function, optimise);
        let loop_sizes = optimise.then(|| Loops::new(self.function).tight_sizes(self.function));
        for (label, block) in self.function.blocks.entries() {
            if let Some(size) = loop_sizes.as_ref().and_then(|sizes| sizes[label]) {
                // Pads only where the loop would otherwise cross into another cache line.
                put!(self.text, ".p2align 6,,{}", (size * INSTRUCTION_BYTES).min(63));
            }
            self.text.label(self.local("", label.index()));
            self.describe_frame(framing[label] == Framing::Within);
            if framing[label] == Framing::Builds {
                self.layout.prologue(self.text);
                self.has_frame = true;
            }
            block.instrs.iter().for_each(|&instr| self.instr(instr));
            if block.exit.leaves() && self.has_frame {
                self.layout.epilogue(self.text);
                self.has_frame = false;
            }
            self.exit(block.exit, Label::new(label.index() + 1));
        }
    }

    fn local(&self, purpose: &'static str, number: usize) -> impl Display + use<> {
        let function = self.id;
        from_fn(move |f| write!(f, ".L{function}_{purpose}{number}"))
    }

    /// Corrects the unwind information where code is not reached from the code above it.
    fn describe_frame(&mut self, has_frame: bool) {
        if std::mem::replace(&mut self.has_frame, has_frame) != has_frame {
            self.layout.describe(has_frame, self.text);
        }
    }

    /// Under `-g`, says where the code that follows comes from.
    fn locate(&mut self, site: Site) {
        self.lines.iter_mut().for_each(|lines| lines.locate(site, self.text));
    }

    fn instr(&mut self, instr: Instr<X86>) {
        let syntax = self.syntax;
        match instr {
            Instr::Move { to, from, .. } => {
                put!(self.text, "movq {}, {}", syntax.place(from), syntax.place(to))
            }
            Instr::Op(op @ Op::StoreWithBarrier { to, from }) => {
                self.barrier(to, from);
                self.text.line(syntax.op(op));
            }
            Instr::Op(op @ Op::Divide { by, guarded: true }) => {
                let (slow, back) = self.slow_path(SlowPath::DivideByMinusOne);
                put!(self.text, "cmpq $-1, {}\n\tje {slow}\n\t{}", syntax.place(by), syntax.op(op));
                self.text.label(back);
            }
            Instr::Op(op) => self.text.line(syntax.op(op)),
            Instr::Call { callee, safepoint, site, .. } => {
                self.locate(site);
                self.call(symbol(self.program, callee), safepoint, site);
            }
            Instr::Allocate { to, fields, pointers, safepoint, site } => {
                self.locate(site);
                self.allocate(to, fields, pointers, safepoint, site);
            }
            Instr::Check { test, fault, site } => {
                self.locate(site);
                self.check(test, fault, site);
            }
            Instr::At(site) => self.lines.iter_mut().for_each(|lines| lines.step(site, self.text)),
        }
    }

    fn branch(&mut self, test: Test, target: impl Display) {
        put!(self.text, "{}j{} {target}", self.syntax.flags(test), condition(test.relation));
    }

    fn exit(&mut self, exit: Exit<X86>, next: Label) {
        let (branch, jump) = exit.transfers(next);
        branch
            .into_iter()
            .for_each(|(test, target)| self.branch(test, self.local("", target.index())));
        match (exit, jump) {
            (Exit::Return { .. }, _) => self.text.line("ret"),
            (Exit::TailCall { function, .. }, _) => {
                put!(self.text, "jmp {}", symbol(self.program, Callee::Function(function)))
            }
            (_, Some(target)) => put!(self.text, "jmp {}", self.local("", target.index())),
            (_, None) => {}
        }
    }

    /// Writes a call and its stack map. One that cannot collect needs the map only for backtraces.
    fn call(&mut self, callee: impl Display, safepoint: Option<Safepoint>, site: Site) {
        put!(self.text, "call {callee}");
        let call = Call {
            frame: self.has_frame.then_some((self.layout, self.variables)),
            roots: safepoint.map(|safepoint| &self.function.roots[safepoint]),
            place: self.tables.place(self.program, self.id, site),
        };
        self.tables.add_stack_map(call, self.text);
    }

    /// Notes a slow path, and gives its label and the one that it comes back to.
    fn slow_path(&mut self, path: SlowPath) -> (impl Display + use<>, impl Display + use<>) {
        let site = self.lines.as_ref().map(Lines::site);
        self.slow_paths.push(Pending { path, has_frame: self.has_frame, site });
        (self.local("slow", self.slow_paths.len()), self.local("back", self.slow_paths.len()))
    }

    fn write_slow_paths(&mut self) {
        for (number, pending) in (1..).zip(std::mem::take(&mut self.slow_paths)) {
            self.text.label(self.local("slow", number));
            self.describe_frame(pending.has_frame);
            pending.site.into_iter().for_each(|site| self.locate(site));
            let back = self.local("back", number);
            match pending.path {
                SlowPath::Collect { bytes, safepoint, site } => {
                    self.collect(bytes, safepoint, site)
                }
                SlowPath::Barrier { slot, value } => self.slow_barrier(slot, value, &back),
                SlowPath::DivideByMinusOne => self.text.line("negq %rax\n\txorl %edx, %edx"),
                SlowPath::Fail(failure) => {
                    self.fail(failure);
                    continue;
                }
            }
            put!(self.text, "jmp {back}");
        }
    }
}
