//! The state of a running program, and the step that each statement takes.

use std::iter::zip;

use super::heap::{self, Heap, Object};
use super::routines::{self, Console};
use super::{Limits, Stop, vector};
use crate::ir::canonical::{Exit, Exp, Function, Program, Stm};
use crate::ir::{Address, Callee, Class, Condition, Fault, FunctionId, Kind, Label, Line, Temp};

/// The words that an activation costs besides its slots and temps.
const ACTIVATION_WORDS: usize = size_of::<Activation>() / size_of::<i64>();

/// A call in progress. On the stack it has the slots of its frame, then its temps.
#[derive(Clone, Copy)]
struct Activation<'a> {
    function: &'a Function,
    frame: usize,
    temps: usize,
    block: Label,
    next_stm: u32,
    /// The caller's temp that receives the result.
    result: Option<Temp>,
}

pub struct Machine<'a, 'io> {
    program: &'a Program,
    console: &'a mut Console<'io>,
    heap: Heap,
    /// The globals, then the activations. The address of a frame is an index here.
    stack: Vec<i64>,
    stack_limit: usize,
    current: Activation<'a>,
    callers: Vec<Activation<'a>>,
}

impl<'a, 'io> Machine<'a, 'io> {
    pub fn new(program: &'a Program, limits: Limits, console: &'a mut Console<'io>) -> Self {
        let mut stack = vec![0; program.globals.slots.len()];
        let current = activate(&program.functions[FunctionId::MAIN], &[], None, &mut stack);
        let heap = Heap::new(program.strings.iter().cloned(), limits.heap / size_of::<i64>());
        let callers = Vec::new();
        Machine {
            program,
            console,
            heap,
            stack,
            stack_limit: limits.stack / size_of::<i64>(),
            current,
            callers,
        }
    }

    /// The name and the line of each call in progress, innermost first. A function that has only just
    /// been entered has no line, and is left out.
    pub fn calls(&self) -> impl Iterator<Item = (&str, Line)> + Clone {
        let activations = [&self.current].into_iter().chain(self.callers.iter().rev());
        activations.flat_map(|&Activation { function, block, next_stm, .. }| {
            let latest = function.body.blocks[block].stms[..next_stm as usize].last();
            let site = latest.and_then(Stm::site).into_iter();
            site.flat_map(|site| self.program.source.calls(function.source_name(), site))
        })
    }

    pub fn run(&mut self) -> Result<(), Stop> {
        loop {
            let block = &self.current.function.body.blocks[self.current.block];
            if let Some(stm) = block.stms.get(self.current.next_stm as usize) {
                self.current.next_stm += 1;
                self.execute(stm)?;
                continue;
            }
            match &block.exit {
                Exit::Jump(target) => self.jump(*target),
                Exit::Branch { condition, then, otherwise } => {
                    let holds = self.holds(condition);
                    self.jump(if holds { *then } else { *otherwise });
                }
                Exit::Return(value) => {
                    let value = value.as_ref().map_or(0, |value| self.evaluate(value));
                    let Some(caller) = self.callers.pop() else { return Ok(()) };
                    let callee = std::mem::replace(&mut self.current, caller);
                    self.stack.truncate(callee.frame);
                    self.assign(callee.result, value);
                }
                Exit::TailCall { function, args, .. } => {
                    let args = self.evaluate_all(args);
                    self.stack.truncate(self.current.frame);
                    self.enter(*function, &args, self.current.result)?;
                }
            }
        }
    }

    fn execute(&mut self, stm: &Stm) -> Result<(), Stop> {
        match stm {
            Stm::Move(temp, value) => {
                let value = self.evaluate(value);
                self.assign(Some(*temp), value);
            }
            Stm::Store { address, value, .. } => {
                let value = self.evaluate(value);
                let (base, index) = self.locate(address);
                *self.word(address.class, base, index) = value;
            }
            Stm::Call { result, callee: Callee::Function(function), args, .. } => {
                let args = self.evaluate_all(args);
                self.callers.push(self.current);
                self.enter(*function, &args, *result)?;
            }
            Stm::Call { result, callee: Callee::Runtime(routine), args, .. } => {
                let args = self.evaluate_all(args);
                if routine.allocates() {
                    self.reserve(routines::allocation(*routine, &args, &self.heap))?;
                }
                let value = routines::call(*routine, &args, &mut self.heap, self.console)?;
                self.assign(*result, value);
            }
            Stm::Call { result, callee: Callee::Vector(id), args, .. } => {
                let (args, each) = (self.evaluate_all(args), &self.program.vector_loops[*id]);
                let value = vector::run(each, &args, &mut self.heap, self.program.word);
                self.assign(*result, value);
            }
            Stm::Record { result, fields, .. } => {
                self.reserve(fields.len())?;
                let temps = &self.current.function.body.temps;
                let pointers = fields.iter().filter(|f| f.kind(temps) == Kind::Pointer).count();
                let words = self.evaluate_all(fields);
                let record = self.heap.add(Object::Words { words, pointers });
                self.assign(Some(*result), record);
            }
            Stm::At(_) => {}
            Stm::Check(check) => {
                if !self.holds(&check.condition) {
                    let operands = check.condition.clone().map(|operand| self.evaluate(&operand));
                    return Err(Stop::Fault(check.fault, Some(Fault::values(operands))));
                }
            }
        }
        Ok(())
    }

    fn evaluate(&mut self, exp: &Exp) -> i64 {
        match exp {
            Exp::Const(value) => *value,
            Exp::Nil | Exp::Globals => 0,
            Exp::String(id) => heap::literal(*id),
            Exp::Frame => self.current.frame as i64,
            Exp::Temp(temp) => self.stack[self.current.temps + temp.index()],
            Exp::Binary(op, left, right) => {
                let (left, right) = (self.evaluate(left), self.evaluate(right));
                op.apply(left, right, self.program.word).expect("a check precedes each division")
            }
            Exp::Load(_, address) => match (address.class, self.locate(address)) {
                (Class::Length, (base, _)) => self.heap.object(base).length() as i64,
                (Class::Byte, (base, index)) => self.heap.bytes(base)[index as usize].into(),
                (class, (base, index)) => *self.word(class, base, index),
            },
            Exp::Chr(code) => {
                heap::character(self.evaluate(code).try_into().expect("a check precedes each chr"))
            }
            Exp::Test(condition) => self.holds(condition).into(),
            Exp::Select(condition, yes, no) => {
                let (yes, no) = (self.evaluate(yes), self.evaluate(no));
                if self.holds(condition) { yes } else { no }
            }
        }
    }

    fn evaluate_all(&mut self, exps: &[Exp]) -> Vec<i64> {
        exps.iter().map(|exp| self.evaluate(exp)).collect()
    }

    fn holds(&mut self, condition: &Condition<Exp>) -> bool {
        condition.relation.holds(self.evaluate(&condition.left), self.evaluate(&condition.right))
    }

    /// The object or frame of an address, and the position within it.
    fn locate(&mut self, address: &Address<Exp>) -> (i64, i64) {
        let base = self.evaluate(&address.base);
        match &address.index {
            Some(index) => (base, self.evaluate(index)),
            None => (base, (address.offset / self.program.word.bytes()).into()),
        }
    }

    fn word(&mut self, class: Class, base: i64, index: i64) -> &mut i64 {
        if class.is_in_heap() {
            self.heap.word(base, index)
        } else {
            &mut self.stack[(base + index) as usize]
        }
    }

    fn assign(&mut self, temp: Option<Temp>, value: i64) {
        if let Some(temp) = temp {
            self.stack[self.current.temps + temp.index()] = value;
        }
    }

    fn jump(&mut self, target: Label) {
        (self.current.block, self.current.next_stm) = (target, 0);
    }

    fn enter(&mut self, id: FunctionId, args: &[i64], result: Option<Temp>) -> Result<(), Stop> {
        self.current = activate(&self.program.functions[id], args, result, &mut self.stack);
        if self.stack.len() + self.callers.len() * ACTIVATION_WORDS > self.stack_limit {
            return Err(Stop::Fault(Fault::Stack, None));
        }
        Ok(())
    }

    /// Makes room for an object. Every pointer slot and temp is a root, live or not.
    fn reserve(&mut self, words: usize) -> Result<(), Stop> {
        self.heap.reserve(words, || {
            let locals = self.callers.iter().chain([&self.current]).flat_map(|activation| {
                let Function { frame, body, .. } = activation.function;
                frame.slots.iter().chain(body.temps.iter())
            });
            let kinds = self.program.globals.slots.iter().chain(locals);
            let pointers = zip(kinds, &self.stack).filter(|(kind, _)| **kind == Kind::Pointer);
            pointers.map(|(_, pointer)| *pointer).collect()
        })
    }
}

fn activate<'a>(
    function: &'a Function,
    args: &[i64],
    result: Option<Temp>,
    stack: &mut Vec<i64>,
) -> Activation<'a> {
    let frame = stack.len();
    let temps = frame + function.frame.slots.len();
    stack.resize(temps + function.body.temps.len(), 0);
    for (param, arg) in zip(&function.body.params, args) {
        stack[temps + param.index()] = *arg;
    }
    Activation { function, frame, temps, block: Label::entry(), next_stm: 0, result }
}
