//! Instruction selection, as far as the targets share it: statements, the calling convention, and
//! the order of evaluation. Each target tiles the expressions by maximal munch.
//!
//! Canonical expressions are pure, so of two subtrees the one that needs more registers goes first
//! (Sethi and Ullman).

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::barriers::Barriers;
use super::code::{
    Block, Exit, Function, Instr, Machine, Place, RegisterSet, Roots, Safepoint, Slot,
};
use super::patterns::is_constant;
use crate::ir::canonical::{self, Exp, Stm};
use crate::ir::{Address, Callee, Collector, Condition, Kind, Label, Site};

/// A target's tiles.
pub trait Tiles: Machine {
    /// Computes `value` into `to`, which it does not mention.
    fn compute(code: &mut Selector<Self>, to: Place, value: &Exp);
    /// Does `to := value` in place, if the target has a better way than through a fresh temp.
    fn update(_code: &mut Selector<Self>, _to: Place, _value: &Exp) -> bool {
        false
    }
    fn store(code: &mut Selector<Self>, address: &Address<Exp>, value: &Exp, barrier: bool);
    fn initialise(
        code: &mut Selector<Self>,
        record: Place,
        field: usize,
        value: &Exp,
        barrier: bool,
    );
    fn test(code: &mut Selector<Self>, condition: &Condition<Exp>) -> Self::Test;
}

pub struct Selector<M: Machine> {
    function: Function<M>,
    instrs: Vec<Instr<M>>,
    barriers: Barriers,
    /// The Sethi-Ullman numbers met so far, by the address of their tree.
    needs: FxHashMap<*const Exp, u32>,
}

pub fn select<M: Tiles>(source: &canonical::Function, collector: Collector) -> Function<M> {
    let canonical::Body { params, temps, names, blocks } = &source.body;
    let function = Function {
        blocks: IdVec::new(),
        temps: temps.clone(),
        names: names.clone(),
        variables: source.frame.clone(),
        outgoing: 0,
        spills: 0,
        locations: IdVec::new(),
        roots: IdVec::new(),
    };
    let mut code = Selector {
        function,
        instrs: Vec::new(),
        barriers: Barriers::new(collector),
        needs: FxHashMap::default(),
    };
    for (position, &param) in params.iter().enumerate() {
        code.copy(Place::Temp(param), argument_place::<M>(position, Slot::Incoming));
    }
    for block in blocks {
        block.stms.iter().for_each(|stm| code.statement(stm));
        code.barriers.end_block();
        let exit = code.exit(&block.exit, params.len());
        code.function.blocks.push(Block { instrs: std::mem::take(&mut code.instrs), exit });
    }
    debug_assert!(code.function.predecessors()[Label::entry()].is_empty());
    code.function
}

fn argument_place<M: Machine>(position: usize, area: fn(u32) -> Slot) -> Place {
    match M::ARGUMENTS.get(position) {
        Some(&register) => Place::Register(register),
        None => Place::Stack(area((position - M::ARGUMENTS.len()) as u32)),
    }
}

impl<M: Tiles> Selector<M> {
    pub fn emit(&mut self, op: M::Op) {
        self.instrs.push(Instr::Op(op));
    }

    pub fn copy(&mut self, to: Place, from: Place) {
        self.instrs.push(Instr::copy(to, from));
    }

    pub fn fresh(&mut self, kind: Kind) -> Place {
        Place::Temp(self.function.temps.push(kind))
    }

    /// A place that holds the value, and must not be written.
    pub fn value(&mut self, exp: &Exp) -> Place {
        if let Exp::Temp(temp) = *exp { Place::Temp(temp) } else { self.scratch(exp) }
    }

    /// A fresh temp that holds the value.
    pub fn scratch(&mut self, exp: &Exp) -> Place {
        let to = self.fresh(exp.kind(&self.function.temps));
        M::compute(self, to, exp);
        to
    }

    /// Tiles two subtrees, the more demanding first.
    pub fn both<A, B>(
        &mut self,
        (left, right): (&Exp, &Exp),
        tile_left: impl FnOnce(&mut Self, &Exp) -> A,
        tile_right: impl FnOnce(&mut Self, &Exp) -> B,
    ) -> (A, B) {
        if self.need(right) > self.need(left) {
            let second = tile_right(self, right);
            (tile_left(self, left), second)
        } else {
            (tile_left(self, left), tile_right(self, right))
        }
    }

    /// How many registers the evaluation takes, beyond those of the temps that it reads.
    pub fn need(&mut self, exp: &Exp) -> u32 {
        let subtrees = match exp {
            Exp::Temp(_) => return 0,
            Exp::Const(_) | Exp::Nil | Exp::String(_) | Exp::Frame | Exp::Globals => return 0,
            Exp::Chr(code) => [Some(&**code), None, None, None],
            Exp::Binary(_, left, right) => [Some(&**left), Some(&**right), None, None],
            Exp::Load(_, address) => [Some(&address.base), address.index.as_ref(), None, None],
            Exp::Test(test) => [Some(&test.left), Some(&test.right), None, None],
            Exp::Select(test, yes, no) => [&test.left, &test.right, &**yes, &**no].map(Some),
        };
        if let Some(&known) = self.needs.get(&std::ptr::from_ref(exp)) {
            return known;
        }
        let mut needs = subtrees.map(|subtree| subtree.map_or(0, |subtree| self.need(subtree)));
        needs.sort_unstable_by_key(|&need| Reverse(need));
        // Each subtree is evaluated while the results of the more demanding ones are held.
        let peaks = needs.into_iter().zip(0..).filter(|&(need, _)| need > 0);
        let need = peaks.map(|(need, held)| need + held).max().unwrap_or(1);
        self.needs.insert(exp, need);
        need
    }

    fn statement(&mut self, stm: &Stm) {
        match stm {
            Stm::Move(temp, value) => self.assign(Place::Temp(*temp), value),
            Stm::Store { address, value } => {
                let barrier = self.barriers.on_store(address, value, &self.function.temps);
                M::store(self, address, value, barrier);
            }
            Stm::Call { result, callee, args, site } => {
                self.call(*callee, args, *site);
                if let Some(result) = *result {
                    self.copy(Place::Temp(result), Place::Register(M::RESULT));
                }
            }
            Stm::Record { result, fields, site } => {
                self.record(Place::Temp(*result), fields, *site)
            }
            Stm::Check(check) => {
                let test = M::test(self, &check.condition);
                self.instrs.push(Instr::Check { test, fault: check.fault, site: check.site });
            }
            Stm::At(site) => self.instrs.push(Instr::At(*site)),
        }
        self.barriers.after(stm);
    }

    fn assign(&mut self, to: Place, value: &Exp) {
        if is_constant(value) {
            M::compute(self, to, value);
        } else if !M::update(self, to, value) {
            let from = self.value(value);
            self.copy(to, from);
        }
    }

    fn record(&mut self, result: Place, fields: &[Exp], site: Site) {
        let is_pointer = |field: &&Exp| field.kind(&self.function.temps) == Kind::Pointer;
        let pointers = fields.iter().take_while(is_pointer).count() as u32;
        // The fields may mention `result`, as in `list := node{next = list}`.
        let (to, safepoint) = (self.fresh(Kind::Pointer), self.safepoint());
        self.instrs.push(Instr::Allocate {
            to,
            fields: fields.len() as u32,
            pointers,
            safepoint,
            site,
        });
        for (field, value) in fields.iter().enumerate() {
            let barrier = self.barriers.on_new_field(value, &self.function.temps);
            M::initialise(self, to, field, value, barrier);
        }
        self.copy(result, to);
    }

    fn safepoint(&mut self) -> Safepoint {
        self.function.roots.push(Roots::default())
    }

    fn call(&mut self, callee: Callee, args: &[Exp], site: Site) {
        let arguments = self.pass(args, Slot::Outgoing);
        let on_stack = args.len().saturating_sub(M::ARGUMENTS.len());
        self.function.outgoing = self.function.outgoing.max(on_stack as u32);
        let safepoint = callee.may_collect().then(|| self.safepoint());
        self.instrs.push(Instr::Call { callee, arguments, safepoint, site });
    }

    /// Puts the arguments in their places. The registers are filled last, since the tiles of one
    /// argument may use the register of another.
    fn pass(&mut self, args: &[Exp], area: fn(u32) -> Slot) -> RegisterSet {
        for (position, arg) in args.iter().enumerate().skip(M::ARGUMENTS.len()) {
            let from = self.value(arg);
            self.copy(argument_place::<M>(position, area), from);
        }
        let in_registers = || M::ARGUMENTS.iter().copied().zip(args);
        let (constants, mut others): (Vec<_>, Vec<_>) =
            in_registers().partition(|(_, arg)| is_constant(arg));
        others.sort_by_cached_key(|(_, arg)| Reverse(self.need(arg)));
        let values: Vec<Place> = others.iter().map(|(_, arg)| self.value(arg)).collect();
        for ((register, _), value) in others.into_iter().zip(values) {
            self.copy(Place::Register(register), value);
        }
        for (register, constant) in constants {
            M::compute(self, Place::Register(register), constant);
        }
        in_registers().map(|(register, _)| register).collect()
    }

    fn exit(&mut self, exit: &canonical::Exit, params: usize) -> Exit<M> {
        let result = RegisterSet::of(&[M::RESULT]);
        match *exit {
            canonical::Exit::Jump(target) => Exit::Jump(target),
            canonical::Exit::Branch { ref condition, then, otherwise } => {
                Exit::Branch { test: M::test(self, condition), then, otherwise }
            }
            canonical::Exit::Return(None) => Exit::Return { results: RegisterSet::EMPTY },
            canonical::Exit::Return(Some(ref value)) => {
                let from = self.value(value);
                self.copy(Place::Register(M::RESULT), from);
                Exit::Return { results: result }
            }
            // Arguments on the stack overwrite this function's own, which are in temps by now.
            canonical::Exit::TailCall { function, ref args, .. }
                if args.len() <= params.max(M::ARGUMENTS.len()) =>
            {
                Exit::TailCall { function, arguments: self.pass(args, Slot::Incoming) }
            }
            canonical::Exit::TailCall { function, ref args, site } => {
                self.call(Callee::Function(function), args, site);
                Exit::Return { results: result }
            }
        }
    }
}
