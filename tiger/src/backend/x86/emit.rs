//! Writes allocated functions as assembly. What seldom runs (a failed check, a full nursery, the
//! slow path of the write barrier) goes after the function, out of the way of the rest.

use std::collections::BTreeMap;
use std::fmt::{Display, from_fn};

use super::data::{List, Tables};
use super::frame::Layout;
use super::instruction::{Base, Memory, Op, Test};
use super::syntax::{Syntax, condition};
use super::{WORD, X86};
use crate::backend::Assembly;
use crate::backend::code::{Exit, Function, Instr, Machine, Place, Safepoint};
use crate::backend::flow::Loops;
use crate::backend::shrink_wrap::{Framing, framing};
use crate::backend::text::{Text, put, symbol};
use crate::ir::canonical::{self, Program};
use crate::ir::{Callee, Fault, FunctionId, Label, Line};

/// The fields of `Nursery` in `runtime/nursery.rs`.
const NURSERY_LIMIT: &str = "tiger_heap(%rip)";
const NURSERY_TOP: &str = "tiger_heap+8(%rip)";
const NURSERY_START: &str = "tiger_heap+16(%rip)";

/// A generous guess, since a check or a branch is two instructions.
const INSTRUCTION_BYTES: usize = 6;

pub fn emit(
    program: &Program,
    optimise: bool,
    compile: impl Fn(&canonical::Function) -> Function<X86>,
) -> Assembly {
    let mut text = Text::default();
    let mut tables = Tables::default();
    text.line(".text\n\t.globl main");
    text.label("main");
    text.line("leaq tiger_program(%rip), %rdi\n\tjmp tiger_start");
    for (id, source) in program.functions.entries() {
        let function = &compile(source);
        let layout = &Layout::new(function);
        let syntax = Syntax::assembly(layout);
        let variables = tables.list(layout.pointer_variables.clone());
        let (text, tables, cold, faults) = (&mut text, &mut tables, Vec::new(), BTreeMap::new());
        Writer { program, id, function, layout, variables, syntax, text, tables, cold, faults }
            .function(optimise);
    }
    tables.write(program, &mut text);
    Assembly { text: text.0, warning: None }
}

/// A way off the usual path, and back.
#[derive(Clone, Copy)]
enum Detour {
    Collect { bytes: u32, safepoint: Safepoint },
    Remember(Memory),
    DivideByMinusOne,
}

struct Writer<'a> {
    program: &'a Program,
    id: FunctionId,
    function: &'a Function<X86>,
    layout: &'a Layout,
    /// The frame's pointer variables, as every stack map of the function names them.
    variables: List,
    syntax: Syntax<'a>,
    text: &'a mut Text,
    tables: &'a mut Tables,
    cold: Vec<Detour>,
    /// The number of each failure's label.
    faults: BTreeMap<(Line, Fault), usize>,
}

fn local(function: FunctionId, purpose: &'static str, number: usize) -> impl Display {
    from_fn(move |f| write!(f, ".L{}_{purpose}{number}", function.index()))
}

impl Writer<'_> {
    fn function(mut self, optimise: bool) {
        let name = symbol(self.program, Callee::Function(self.id));
        put!(self.text, ".p2align 4\n\t.type {name}, @function");
        self.text.label(&name);
        let framing = framing(self.function, optimise);
        let loop_sizes = optimise.then(|| Loops::new(self.function).tight_sizes(self.function));
        for (label, block) in self.function.blocks.entries() {
            if let Some(size) = loop_sizes.as_ref().and_then(|sizes| sizes[label]) {
                // Pads only where the loop would otherwise cross into another cache line.
                put!(self.text, ".p2align 6,,{}", (size * INSTRUCTION_BYTES).min(63));
            }
            self.text.label(local(self.id, "", label.index()));
            if framing[label] == Framing::Builds {
                self.layout.prologue(self.text);
            }
            block.instrs.iter().for_each(|&instr| self.instr(instr));
            if block.exit.leaves() && framing[label] != Framing::Without {
                self.layout.epilogue(self.text);
            }
            self.exit(block.exit, Label::new(label.index() + 1));
        }
        self.cold_paths();
        put!(self.text, ".size {name}, .-{name}");
    }

    fn instr(&mut self, instr: Instr<X86>) {
        let syntax = self.syntax;
        match instr {
            Instr::Move { to, from, .. } => {
                put!(self.text, "movq {}, {}", syntax.place(from), syntax.place(to))
            }
            Instr::Op(op @ Op::StoreWithBarrier { to, from }) => {
                // The nursery lies above nearly everything else, so few old values get this far.
                let (away, back) = self.detour(Detour::Remember(to));
                put!(self.text, "cmpq {NURSERY_START}, {}\n\tjae {away}", syntax.place(from));
                self.text.label(back);
                self.text.line(syntax.op(op));
            }
            Instr::Op(op @ Op::Divide { by, guarded: true }) => {
                let (away, back) = self.detour(Detour::DivideByMinusOne);
                put!(self.text, "cmpq $-1, {}\n\tje {away}\n\t{}", syntax.place(by), syntax.op(op));
                self.text.label(back);
            }
            Instr::Op(op) => self.text.line(syntax.op(op)),
            Instr::Call { callee, safepoint, .. } => {
                put!(self.text, "call {}", symbol(self.program, callee));
                safepoint.into_iter().for_each(|safepoint| self.mark(safepoint));
            }
            Instr::Allocate { to, fields, pointers, safepoint, .. } => {
                self.allocate(to, fields, pointers, safepoint)
            }
            Instr::At(_) => {}
            Instr::Check { test, fault, site } => {
                let count = self.faults.len();
                let number = *self.faults.entry((site.line, fault)).or_insert(count);
                self.branch(X86::negated(test), local(self.id, "fail", number));
            }
        }
    }

    /// Bumps the nursery's top, and writes the header that `runtime/object.rs` describes.
    fn allocate(&mut self, to: Place, fields: u32, pointers: u32, safepoint: Safepoint) {
        let (to, field_bytes) = (self.syntax.place(to), fields * WORD as u32);
        let bytes = field_bytes + WORD as u32;
        let (away, again) = self.detour(Detour::Collect { bytes, safepoint });
        self.text.label(again);
        put!(
            self.text,
            "movq {NURSERY_TOP}, {to}\n\taddq ${bytes}, {to}\n\tcmpq {NURSERY_LIMIT}, {to}\n\tja {away}"
        );
        put!(self.text, "movq {to}, {NURSERY_TOP}\n\tsubq ${field_bytes}, {to}");
        put!(self.text, "movl ${}, -8({to})\n\tmovl ${fields}, -4({to})", pointers << 2 | 1);
    }

    fn branch(&mut self, test: Test, target: impl Display) {
        put!(self.text, "{}j{} {target}", self.syntax.flags(test), condition(test.relation));
    }

    fn exit(&mut self, exit: Exit<X86>, next: Label) {
        let (branch, jump) = exit.transfers(next);
        branch
            .into_iter()
            .for_each(|(test, target)| self.branch(test, local(self.id, "", target.index())));
        match (exit, jump) {
            (Exit::Return { .. }, _) => self.text.line("ret"),
            (Exit::TailCall { function, .. }, _) => {
                put!(self.text, "jmp {}", symbol(self.program, Callee::Function(function)))
            }
            (_, Some(target)) => put!(self.text, "jmp {}", local(self.id, "", target.index())),
            (_, None) => {}
        }
    }

    /// Gives the call just written its stack map.
    fn mark(&mut self, safepoint: Safepoint) {
        self.tables.add_stack_map(
            self.layout,
            self.variables,
            &self.function.roots[safepoint],
            self.text,
        );
    }

    /// The label of the detour, and the one that it comes back to.
    fn detour(&mut self, detour: Detour) -> (impl Display + use<>, impl Display + use<>) {
        self.cold.push(detour);
        (local(self.id, "away", self.cold.len()), local(self.id, "back", self.cold.len()))
    }

    fn cold_paths(&mut self) {
        for (number, detour) in (1..).zip(std::mem::take(&mut self.cold)) {
            self.text.label(local(self.id, "away", number));
            match detour {
                Detour::Collect { bytes, safepoint } => {
                    put!(
                        self.text,
                        "movq ${bytes}, tiger_bytes_wanted(%rip)\n\tcall tiger_collect"
                    );
                    self.mark(safepoint);
                }
                Detour::Remember(slot) => {
                    if let Base::Place(object) = slot.base {
                        // A young object needs no remembering.
                        let (object, back) =
                            (self.syntax.place(object), local(self.id, "back", number));
                        put!(self.text, "cmpq {NURSERY_START}, {object}\n\tjb 1f");
                        put!(self.text, "cmpq {NURSERY_TOP}, {object}\n\tjb {back}\n1:");
                    }
                    put!(
                        self.text,
                        "pushq %rax\n\tleaq {}, %rax\n\tcall tiger_remember\n\tpopq %rax",
                        self.syntax.memory(slot)
                    );
                }
                Detour::DivideByMinusOne => self.text.line("negq %rax\n\txorl %edx, %edx"),
            }
            put!(self.text, "jmp {}", local(self.id, "back", number));
        }
        for (&(line, fault), &number) in &self.faults {
            self.text.label(local(self.id, "fail", number));
            put!(self.text, "movl ${}, %esi\n\tjmp tiger_fault.{fault:?}", line.0);
            self.tables.faults.insert(fault);
        }
    }
}
