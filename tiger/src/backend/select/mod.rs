//! Instruction selection, as far as the targets share it: statements, the calling convention, and
//! the order of evaluation. Each target lists its [tiles](tile), and [`cover`] chooses among them.
//!
//! Canonical expressions are pure, so of a tile's operands the one that needs the most registers
//! goes first (Sethi and Ullman).

mod cover;
pub mod patterns;
mod tile;
mod trace;

use std::cmp::Reverse;

use ryacc_common::IdVec;

use self::cover::Cover;
pub use self::cover::Tiling;
use self::patterns::is_constant;
use self::tile::Goal;
pub use self::tile::{Cost, Tile, Tiles};
pub use self::trace::{Pattern, TileTrace, UsedTile};
use super::barriers::Barriers;
use super::code::{
    Block, Exit, Function, Instr, Machine, Place, Register, RegisterSet, Roots, Safepoint, Slot,
};
use crate::ir::canonical::{self, Exp, Stm};
use crate::ir::{Callee, Collector, Condition, Kind, Label, Site, Temp};

struct Selector<'e, M: Tiles> {
    function: Function<M>,
    instrs: Vec<Instr<M>>,
    barriers: Barriers,
    cover: Cover<'e, M>,
    source_temps: &'e IdVec<Temp, Kind>,
    trace: Option<&'e mut TileTrace<M>>,
}

/// If a `trace` is given, the tiles are added to it.
pub fn select<'e, M: Tiles>(
    source: &'e canonical::Function,
    collector: Collector,
    tiling: Tiling,
    trace: Option<&'e mut TileTrace<M>>,
) -> Function<M> {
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
        cover: Cover::new(tiling, temps),
        source_temps: temps,
        trace,
    };
    for (position, &param) in params.iter().enumerate() {
        code.copy(Place::Temp(param), parameter_place::<M>(position));
    }
    for block in blocks {
        block.stms.iter().for_each(|stm| code.statement(stm));
        code.barriers.end_block();
        code.begin_statement();
        let exit = code.exit(&block.exit, params.len());
        code.function.blocks.push(Block { instrs: std::mem::take(&mut code.instrs), exit });
    }
    debug_assert!(code.function.predecessors()[Label::entry()].is_empty());
    code.function
}

fn parameter_place<M: Machine>(position: usize) -> Place {
    match M::ARGUMENTS.get(position) {
        Some(&register) => Place::Register(register),
        None => Place::Stack(Slot::Incoming((position - M::ARGUMENTS.len()) as u32)),
    }
}

impl<'e, M: Tiles> Selector<'e, M> {
    /// Emits the chosen tile, after those of its operands. Gives its test, if the goal is one.
    fn tile(&mut self, goal: Goal<'e>) -> Option<M::Test> {
        let mut tile = Tile::new(self.source_temps);
        tile.build(goal, self.cover.choices(goal), self.function.temps.next_id());
        tile.fresh.iter().for_each(|&kind| _ = self.function.temps.push(kind));
        tile.operands.sort_by_key(|(_, operand)| Reverse(self.cover.summary(operand).need));
        tile.operands.iter().for_each(|&(to, operand)| _ = self.tile(Goal::Compute(to, operand)));
        self.instrs.extend(&tile.instrs);
        if let Some(tiles) = self.trace.as_mut().and_then(|trace| trace.last_mut()) {
            tiles.push(UsedTile::new(goal, &tile));
        }
        tile.test
    }

    fn test(&mut self, condition: &'e Condition<Exp>) -> M::Test {
        self.tile(Goal::Test(condition)).expect("the tile of a condition has a test")
    }

    fn copy(&mut self, to: Place, from: Place) {
        self.instrs.push(Instr::copy(to, from));
    }

    fn fresh(&mut self, kind: Kind) -> Place {
        Place::Temp(self.function.temps.push(kind))
    }

    /// A place that holds the value, and must not be written.
    fn value(&mut self, exp: &'e Exp) -> Place {
        if let Exp::Temp(temp) = *exp {
            return Place::Temp(temp);
        }
        let to = self.fresh(exp.kind(self.source_temps));
        self.tile(Goal::Compute(to, exp));
        to
    }

    fn begin_statement(&mut self) {
        self.cover.forget_trees();
        self.trace.iter_mut().for_each(|trace| trace.push(Vec::new()));
    }

    fn statement(&mut self, stm: &'e Stm) {
        self.begin_statement();
        match stm {
            Stm::Move(temp, value) => self.assign(*temp, value),
            Stm::Store { address, value } => {
                let barrier = self.barriers.on_store(address, value, &self.function.temps);
                self.tile(Goal::Store { address, value, barrier });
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
                let test = self.test(&check.condition);
                self.instrs.push(Instr::Check { test, fault: check.fault, site: check.site });
            }
            Stm::At(site) => self.instrs.push(Instr::At(*site)),
        }
        self.barriers.after(stm);
    }

    fn assign(&mut self, temp: Temp, value: &'e Exp) {
        let goal =
            if value.temps().any(|read| read == temp) { Goal::Update } else { Goal::Compute };
        self.tile(goal(Place::Temp(temp), value));
    }

    fn record(&mut self, result: Place, fields: &'e [Exp], site: Site) {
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
            self.tile(Goal::Initialise { record: to, field, value, barrier });
        }
        self.copy(result, to);
    }

    fn safepoint(&mut self) -> Safepoint {
        self.function.roots.push(Roots::default())
    }

    fn call(&mut self, callee: Callee, args: &'e [Exp], site: Site) {
        let registers = if let Callee::Vector(_) = callee { &[] } else { M::ARGUMENTS };
        let arguments = self.pass(args, registers, Slot::Outgoing);
        let on_stack = args.len().saturating_sub(registers.len());
        self.function.outgoing = self.function.outgoing.max(on_stack as u32);
        let safepoint = callee.may_collect().then(|| self.safepoint());
        self.instrs.push(Instr::Call { callee, arguments, safepoint, site });
    }

    /// Puts the arguments in their places. The registers are filled last, since the tiles of one
    /// argument may use the register of another.
    fn pass(
        &mut self,
        args: &'e [Exp],
        registers: &[Register],
        area: fn(u32) -> Slot,
    ) -> RegisterSet {
        for (number, arg) in (0..).zip(args.iter().skip(registers.len())) {
            let from = self.value(arg);
            self.copy(Place::Stack(area(number)), from);
        }
        let in_registers = || registers.iter().copied().zip(args);
        let (constants, mut others): (Vec<_>, Vec<_>) =
            in_registers().partition(|(_, arg)| is_constant(arg));
        others.sort_by_cached_key(|(_, arg)| Reverse(self.cover.summary(arg).need));
        let values: Vec<Place> = others.iter().map(|(_, arg)| self.value(arg)).collect();
        for ((register, _), value) in others.into_iter().zip(values) {
            self.copy(Place::Register(register), value);
        }
        for (register, constant) in constants {
            self.tile(Goal::Compute(Place::Register(register), constant));
        }
        in_registers().map(|(register, _)| register).collect()
    }

    fn exit(&mut self, exit: &'e canonical::Exit, params: usize) -> Exit<M> {
        let result = RegisterSet::of(&[M::RESULT]);
        match *exit {
            canonical::Exit::Jump(target) => Exit::Jump(target),
            canonical::Exit::Branch { ref condition, then, otherwise } => {
                Exit::Branch { test: self.test(condition), then, otherwise }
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
                Exit::TailCall {
                    function,
                    arguments: self.pass(args, M::ARGUMENTS, Slot::Incoming),
                }
            }
            canonical::Exit::TailCall { function, ref args, site } => {
                self.call(Callee::Function(function), args, site);
                Exit::Return { results: result }
            }
        }
    }
}
