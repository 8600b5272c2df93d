//! Writes allocated functions, the runtime and the data as one file for SPIM.

use std::collections::BTreeSet;
use std::fmt::Display;

use super::frame::Layout;
use super::instruction::{Op, Test};
use super::syntax::{Syntax, constant};
use super::tables::Tables;
use super::{Mips, WORD, ZERO};
use crate::backend::Assembly;
use crate::backend::code::{Exit, Function, Instr, Machine, Place, Safepoint, Slot};
use crate::backend::listing::place_text;
use crate::backend::shrink_wrap::{Framing, framing};
use crate::backend::text::{Text, put, symbol};
use crate::ir::canonical::{self, Program};
use crate::ir::{Callee, Fault, FunctionId, Label, Line, Site};

const RUNTIME: &str = concat!(include_str!("runtime.s"), include_str!("collector.s"));

/// At least what the runtime and SPIM's own start-up take, in words of code and bytes of data.
const RUNTIME_WORDS: usize = 720;
const RUNTIME_DATA: usize = 2900;

/// The sizes of SPIM's segments, unless it is told otherwise.
const TEXT_BYTES: usize = 64 << 10;
const DATA_BYTES: usize = 128 << 10;

/// SPIM's branches reach a quarter as far as the processor's.
const BRANCH_WORDS: usize = 1 << 13;

pub fn emit(
    program: &Program,
    optimise: bool,
    compile: impl Fn(&canonical::Function) -> Function<Mips>,
) -> Assembly {
    let mut text = Text(RUNTIME.to_owned());
    text.label("tiger_main");
    put!(text, "j {}", symbol(program, Callee::Function(FunctionId::MAIN)));
    let mut faults = BTreeSet::from([Fault::Stack, Fault::Memory]);
    let (mut words, mut tables) = (RUNTIME_WORDS, Tables::default());
    for (id, source) in program.functions.entries() {
        let function = &compile(source);
        let layout = &Layout::new(function);
        let mut write = |far| {
            let (tables, out) = (&mut tables, Written::default());
            Writer { program, id, function, layout, far, tables, out }.function(optimise)
        };
        let written = Some(write(false))
            .filter(|near| near.words < BRANCH_WORDS)
            .unwrap_or_else(|| write(true));
        faults.extend(written.failures.iter().map(|&(_, fault)| fault));
        let variables = function.variables.pointer_slots().map(Slot::Variable);
        let variables = tables.list(variables.map(|slot| layout.address(slot).offset));
        for (label, safepoint) in written.returns {
            tables.add_stack_map(&label, layout, &variables, &function.roots[safepoint]);
        }
        words += written.words;
        text.0 += &written.text.0;
    }
    for fault in faults.iter().filter(|fault| !matches!(fault, Fault::Stack | Fault::Memory)) {
        text.label(format_args!("tiger_fault.{fault:?}"));
        put!(text, "la $a0, tiger_message.{fault:?}\n\tj tiger_fail");
        words += 3;
    }
    let data_bytes = write_data(program, &faults, tables, &mut text);
    let warning = larger_segments(words * WORD as usize, data_bytes);
    let heading = warning.as_deref().unwrap_or("run this with `spim -file FILE`");
    Assembly { text: format!("# Compiled from Tiger: {heading}\n\n{}", text.0), warning }
}

fn larger_segments(text_bytes: usize, data_bytes: usize) -> Option<String> {
    let round = |bytes: usize| bytes.next_power_of_two();
    let text = (text_bytes > TEXT_BYTES).then(|| format!("-stext {} ", round(text_bytes)));
    let (data, limit) = (round(data_bytes), 8 * round(data_bytes));
    let (data, argument) = (data_bytes > DATA_BYTES)
        .then(|| (format!("-sdata {data} -ldata {limit} "), format!(" {limit}")))
        .unzip();
    (text.is_some() || data.is_some()).then(|| {
        let [text, data, argument] = [text, data, argument].map(Option::unwrap_or_default);
        format!("the program is too large for SPIM's usual segments; run it with `spim {text}{data}-file FILE{argument}`")
    })
}

/// Gives the size of all the data.
fn write_data(
    program: &Program,
    faults: &BTreeSet<Fault>,
    tables: Tables,
    text: &mut Text,
) -> usize {
    let globals = program.globals.slots.len() * WORD as usize;
    text.line(".data\n\t.align 2");
    let table_bytes = tables.write(&program.globals, text);
    text.label("tiger_globals");
    put!(text, ".space {globals}");
    let literals = program
        .strings
        .entries()
        .map(|(id, bytes)| (format!("tiger_string{}", id.index()), &bytes[..]));
    let messages =
        faults.iter().map(|fault| (format!("tiger_message.{fault:?}"), fault.message().as_bytes()));
    let strings =
        literals.chain(messages).chain([("tiger_file".to_owned(), program.file.as_bytes())]);
    let bytes = strings.fold(RUNTIME_DATA + table_bytes + globals, |size, (label, bytes)| {
        text.string(label, bytes, ".align 2", ".word");
        size + (WORD as usize + bytes.len()).next_multiple_of(WORD as usize)
    });
    text.line(".align 2");
    text.label("tiger_static_end");
    text.line(".word 0");
    bytes
}

/// The code of one function.
#[derive(Default)]
struct Written {
    text: Text,
    words: usize,
    failures: BTreeSet<(Line, Fault)>,
    /// The label after each call that may collect.
    returns: Vec<(String, Safepoint)>,
}

struct Writer<'a> {
    program: &'a Program,
    id: FunctionId,
    function: &'a Function<Mips>,
    layout: &'a Layout,
    /// The function is too long for a branch to cross it.
    far: bool,
    tables: &'a mut Tables,
    out: Written,
}

impl Writer<'_> {
    fn function(mut self, optimise: bool) -> Written {
        self.out.text.0.push('\n');
        self.out.text.label(symbol(self.program, Callee::Function(self.id)));
        let framing = framing(self.function, optimise);
        let has_frame = self.layout.words() > 0;
        for (label, block) in self.function.blocks.entries() {
            self.out.text.label(self.block_label(label));
            if has_frame && framing[label] == Framing::Builds {
                self.prologue();
            }
            block.instrs.iter().for_each(|&instr| self.instr(instr));
            if has_frame && block.exit.leaves() && framing[label] != Framing::Without {
                self.layout.saves().for_each(|(register, from)| {
                    self.op(Op::Load { to: Place::Register(register), from })
                });
                self.op(self.layout.adjust(1));
            }
            self.exit(block.exit, Label::new(label.index() + 1));
        }
        for (line, fault) in self.out.failures.clone() {
            self.out.text.label(self.failure_label(line, fault));
            constant("$a1", line.0 as i32).into_iter().for_each(|line| self.line(line));
            self.line(format!("j tiger_fault.{fault:?}"));
        }
        self.out
    }

    fn block_label(&self, label: Label) -> String {
        format!("L{}_{}", self.id.index(), label.index())
    }

    fn failure_label(&self, line: Line, fault: Fault) -> String {
        format!("L{}_{fault:?}{}", self.id.index(), line.0)
    }

    fn line(&mut self, line: impl AsRef<str>) {
        self.out.words += if line.as_ref().starts_with("la ") { 2 } else { 1 };
        self.out.text.line(line.as_ref());
    }

    fn op(&mut self, op: Op) {
        Syntax::assembly(self.layout).op(op).into_iter().for_each(|line| self.line(line));
    }

    fn prologue(&mut self) {
        self.op(self.layout.adjust(-1));
        self.line("sltu $v1, $sp, $fp");
        self.jump_unless("beq $v1, $zero", "tiger_stack_overflow");
        self.layout
            .saves()
            .for_each(|(register, to)| self.op(Op::Store { to, from: Place::Register(register) }));
        // The collector reads the pointer variables, even before they are assigned.
        for slot in self.function.variables.pointer_slots() {
            self.op(Op::Store {
                to: self.layout.address(Slot::Variable(slot)),
                from: Place::Register(ZERO),
            });
        }
    }

    fn call(&mut self, callee: impl Display, safepoint: Option<Safepoint>) {
        self.line(format!("jal {callee}"));
        if let Some(safepoint) = safepoint {
            let label = format!("L{}_return{}", self.id.index(), self.out.returns.len());
            self.out.text.label(&label);
            self.out.returns.push((label, safepoint));
        }
    }

    fn instr(&mut self, instr: Instr<Mips>) {
        match instr {
            Instr::Move { to: Place::Stack(slot), from, .. } => {
                self.op(Op::Store { to: self.layout.address(slot), from })
            }
            Instr::Move { to, from: Place::Stack(slot), .. } => {
                self.op(Op::Load { to, from: self.layout.address(slot) })
            }
            Instr::Move { to, from, .. } => self.line(format!(
                "move {}, {}",
                place_text::<Mips>(to, None),
                place_text::<Mips>(from, None)
            )),
            Instr::Op(op) => self.op(op),
            Instr::Call { callee, safepoint, .. } => {
                self.call(symbol(self.program, callee), safepoint)
            }
            Instr::Allocate { to, fields, pointers, safepoint, .. } => {
                let shape = self.tables.shape(fields, pointers);
                self.line(format!("la $v1, {shape}"));
                self.call("tiger_allocate", Some(safepoint));
                self.line(format!("move {}, $v1", place_text::<Mips>(to, None)));
            }
            Instr::At(_) => {}
            Instr::Check { test, fault, site: Site { line, .. } } => {
                self.out.failures.insert((line, fault));
                self.branch(Mips::negated(test), self.failure_label(line, fault));
            }
        }
    }

    /// Jumps, however far, unless the branch is taken.
    fn jump_unless(&mut self, branch: &str, target: impl Display) {
        let over = format!("L{}_over{}", self.id.index(), self.out.words);
        self.line(format!("{branch}, {over}"));
        self.line(format!("j {target}"));
        self.out.text.label(over);
    }

    fn branch(&mut self, test: Test, target: String) {
        if self.far {
            self.jump_unless(&Syntax::assembly(self.layout).branch(Mips::negated(test)), target);
        } else {
            self.line(format!("{}, {target}", Syntax::assembly(self.layout).branch(test)));
        }
    }

    fn exit(&mut self, exit: Exit<Mips>, next: Label) {
        let (branch, jump) = exit.transfers(next);
        branch.into_iter().for_each(|(test, target)| self.branch(test, self.block_label(target)));
        match (exit, jump) {
            (Exit::Return { .. }, _) => self.line("jr $ra"),
            (Exit::TailCall { function, .. }, _) => {
                self.line(format!("j {}", symbol(self.program, Callee::Function(function))))
            }
            (_, Some(target)) => self.line(format!("j {}", self.block_label(target))),
            (_, None) => {}
        }
    }
}
