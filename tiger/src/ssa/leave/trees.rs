//! Grows trees again, so that instruction selection can tile them.
//!
//! A pure value with one use moves into that use if both are in one *segment*: a part of a block
//! with no store, assignment, call or allocation inside it. Every other value gets a temp.

use std::iter::zip;

use ryacc_common::IdVec;

use super::parallel_copy;
use crate::ir::canonical::{self, Exp, Stm};
use crate::ir::{Address, Check, Class, Condition, Kind, Label, Site, Temp};
use crate::ssa::code::{Body, Edge, Exit, Op, Operand, Value};

/// A long sequence of statements must not become a tree too deep to recurse over.
const MAX_HEIGHT: u32 = 32;

pub fn rebuild(body: &Body, debug: bool) -> canonical::Body {
    let (temp_of, trees) = (body.values.map(|_| None), body.values.map(|_| None));
    // A variable that is not in SSA form becomes the temp of its own number.
    let temps = body.variables.map(|variable| variable.kind);
    let mut builder = Builder { body, uses: find_uses(body), temps, temp_of, trees };
    let params = body.params().iter().map(|&param| builder.temp(param)).collect();
    let blocks = body.blocks.ids().map(|label| builder.block(label, debug)).collect();
    let name = |(value, temp): (Value, &Option<Temp>)| temp.zip(body.values[value].name);
    let names = builder.temp_of.entries().filter_map(name);
    let variables = body.variables.entries().filter_map(|(temp, each)| Some((temp, each.name?)));
    let names = names.chain(variables).collect();
    canonical::Body { params, temps: builder.temps, names, blocks }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Uses {
    None,
    /// One, in the segment of the definition.
    Near,
    Other,
}

/// The array or string whose length a check compares with, if that is its right operand.
///
/// Such a length is loaded anew for each check. That costs less than holding a register for it.
fn length_owner(body: &Body, op: &Op) -> Option<Operand> {
    let Op::Check(check) = op else { return None };
    let Op::Load(address) = body.definition(check.condition.right)? else { return None };
    (address.class == Class::Length).then_some(address.base)
}

fn find_uses(body: &Body) -> IdVec<Value, Uses> {
    let mut uses = body.values.map(|_| Uses::None);
    let mut segment_of = body.values.map(|_| None);
    let mut segment = 0;
    let mut note = |operand: Operand, is_near: &dyn Fn(Value) -> bool| {
        if let Some(value) = operand.value() {
            let is_only = uses[value] == Uses::None && is_near(value);
            uses[value] = if is_only { Uses::Near } else { Uses::Other };
        }
    };
    for (label, block) in body.blocks.entries() {
        for (value, op) in body.ops_in(label) {
            let is_near = |operand| segment_of[operand] == Some(segment);
            if let (Op::Check(check), Some(object)) = (op, length_owner(body, op)) {
                note(check.condition.left, &is_near);
                note(object, &|_| false);
            } else {
                op.each_operand(|operand| note(operand, &is_near));
            }
            segment_of[value] = Some(segment);
            segment += usize::from(matches!(
                op,
                Op::Store(..) | Op::Set(..) | Op::Call(..) | Op::Record(_)
            ));
        }
        block.exit.each_own_operand(|operand| note(operand, &|v| segment_of[v] == Some(segment)));
        block
            .exit
            .edges()
            .iter()
            .flat_map(|edge| &edge.args)
            .for_each(|&arg| note(arg, &|_| false));
        segment += 1;
    }
    uses
}

struct Builder<'a> {
    body: &'a Body,
    uses: IdVec<Value, Uses>,
    temps: IdVec<Temp, Kind>,
    temp_of: IdVec<Value, Option<Temp>>,
    /// The values that wait for their one use, with the heights of their trees.
    trees: IdVec<Value, Option<(Exp, u32)>>,
}

impl Builder<'_> {
    fn block(&mut self, label: Label, debug: bool) -> canonical::Block {
        let mut stms = Vec::new();
        let mut marked = None;
        let mut mark = |site: Option<Site>| {
            site.filter(|&site| debug && marked.replace(site) != Some(site)).map(Stm::At)
        };
        for (value, op) in self.body.ops_in(label) {
            if let Some(stm) = self.stm(value, op) {
                stms.extend(mark(self.body.values[value].site).into_iter().chain([stm]));
            }
        }
        if !matches!(self.body.blocks[label].exit, Exit::Jump(_)) {
            stms.extend(mark(self.body.blocks[label].exit_site));
        }
        let exit = match &self.body.blocks[label].exit {
            Exit::Jump(edge) => {
                stms.extend(self.copies(edge));
                canonical::Exit::Jump(edge.target)
            }
            Exit::Branch(condition, [then, otherwise]) => canonical::Exit::Branch {
                condition: self.condition(*condition),
                then: then.target,
                otherwise: otherwise.target,
            },
            Exit::Return(value) => canonical::Exit::Return(value.map(|value| self.exp(value))),
            Exit::TailCall(function, args) => {
                let site = self.body.blocks[label].exit_site.expect("a tail call has a site");
                canonical::Exit::TailCall { function: *function, args: self.list(args), site }
            }
        };
        canonical::Block { stms, exit }
    }

    fn stm(&mut self, value: Value, op: &Op) -> Option<Stm> {
        let site = || self.body.values[value].site.expect("a call or a record has a site");
        Some(match op {
            Op::Store(place, stored) => Stm::Store {
                address: place.map(|operand| self.exp(operand)),
                value: self.exp(*stored),
            },
            Op::Call(callee, args) => {
                let result = (self.uses[value] != Uses::None).then(|| self.temp(value));
                Stm::Call { site: site(), result, callee: *callee, args: self.list(args) }
            }
            Op::Record(fields) => {
                Stm::Record { site: site(), result: self.temp(value), fields: self.list(fields) }
            }
            Op::Check(check) => {
                let left = self.exp(check.condition.left);
                let right = match length_owner(self.body, op) {
                    Some(object) => {
                        Exp::Load(Kind::Int, Box::new(Address::length(self.exp(object))))
                    }
                    None => self.exp(check.condition.right),
                };
                let condition = Condition::new(left, check.condition.relation, right);
                Stm::Check(Check { condition, fault: check.fault, site: check.site })
            }
            Op::Set(variable, value) => Stm::Move(*variable, self.exp(*value)),
            _ => return self.pure(value, op),
        })
    }

    /// The statement for a pure value, unless it is unused or joins a later tree.
    fn pure(&mut self, value: Value, op: &Op) -> Option<Stm> {
        let mut height = 1;
        op.each_operand(|operand| {
            let below = operand.value().and_then(|operand| self.trees[operand].as_ref());
            height = below.map_or(height, |(_, below)| height.max(below + 1));
        });
        let tree = match *op {
            Op::Copy(source) => self.exp(source),
            Op::Get(variable) => Exp::Temp(variable),
            Op::Binary(op, a, b) => Exp::Binary(op, Box::new(self.exp(a)), Box::new(self.exp(b))),
            Op::Chr(code) => Exp::Chr(Box::new(self.exp(code))),
            Op::Test(condition) => Exp::Test(Box::new(self.condition(condition))),
            Op::Select(condition, yes, no) => {
                let [yes, no] = [yes, no].map(|arm| Box::new(self.exp(arm)));
                Exp::Select(Box::new(self.condition(condition)), yes, no)
            }
            Op::Load(address) => {
                let kind = self.body.kind(Operand::Value(value));
                Exp::Load(kind, Box::new(address.map(|operand| self.exp(operand))))
            }
            _ => unreachable!("the verifier allows no {op:?} in a block"),
        };
        match self.uses[value] {
            Uses::None => {}
            Uses::Near if height < MAX_HEIGHT => self.trees[value] = Some((tree, height)),
            _ => return Some(Stm::Move(self.temp(value), tree)),
        }
        None
    }

    fn copies(&mut self, edge: &Edge) -> impl Iterator<Item = Stm> + use<> {
        let pairs = zip(&self.body.blocks[edge.target].params, &edge.args);
        let copies = pairs.map(|(&param, &arg)| (self.temp(param), self.exp(arg))).collect();
        let ordered = parallel_copy::sequence(copies, &mut self.temps);
        ordered.into_iter().map(|(target, source)| Stm::Move(target, source))
    }

    fn exp(&mut self, operand: Operand) -> Exp {
        match operand {
            Operand::Value(value) => match self.trees[value].take() {
                Some((tree, _)) => tree,
                None => Exp::Temp(self.temp(value)),
            },
            Operand::Const(value) => Exp::Const(value),
            Operand::Nil => Exp::Nil,
            Operand::String(id) => Exp::String(id),
            Operand::Char(code) => Exp::Chr(Box::new(Exp::Const(code.into()))),
            Operand::Frame => Exp::Frame,
            Operand::Globals => Exp::Globals,
        }
    }

    fn condition(&mut self, condition: Condition<Operand>) -> Condition<Exp> {
        condition.map(|operand| self.exp(operand))
    }

    fn list(&mut self, operands: &[Operand]) -> Vec<Exp> {
        operands.iter().map(|&operand| self.exp(operand)).collect()
    }

    fn temp(&mut self, value: Value) -> Temp {
        let kind = self.body.kind(Operand::Value(value));
        *self.temp_of[value].get_or_insert_with(|| self.temps.push(kind))
    }
}
