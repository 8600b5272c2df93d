//! From canonical trees to three-address code.
//!
//! A temp that is assigned once is in SSA form already. The others become variables, which
//! [`construct`](super::construct) then removes.

use ryacc_common::IdVec;

use crate::ir::canonical::{self, Exp, Stm};
use crate::ir::{Condition, Kind, Label, Site, Temp};
use crate::ssa::code::{Block, Body, Edge, Exit, Inst, Op, Operand, Variable};

/// The blocks must be in reverse postorder.
pub fn flatten(source: canonical::Body) -> Body {
    let mut assignments = source.temps.map(|_| 0);
    let assigned = source.blocks.iter().flat_map(|block| &block.stms).filter_map(Stm::result);
    assigned.chain(source.params.iter().copied()).for_each(|temp| assignments[temp] += 1);

    let mut body = Body::default();
    body.blocks = source.blocks.map(|_| Block::default());
    let variable = |(temp, &kind)| Variable { kind, name: source.names.get(&temp).copied() };
    body.variables = source.temps.entries().map(variable).collect();
    let known = source.temps.map(|_| None);
    let mut flattener = Flattener {
        body,
        kinds: source.temps,
        label: Label::entry(),
        site: None,
        assignments,
        known,
    };
    for param in source.params {
        let value = flattener.body.add_param(Label::entry(), flattener.kinds[param]);
        flattener.assign(param, value);
    }
    for (label, block) in source.blocks.ids().zip(source.blocks) {
        (flattener.label, flattener.site) = (label, None);
        block.stms.into_iter().for_each(|stm| flattener.stm(stm));
        flattener.body.blocks[label].exit = flattener.exit(block.exit);
        flattener.body.blocks[label].exit_site = flattener.site;
    }
    flattener.body
}

struct Flattener {
    body: Body,
    kinds: IdVec<Temp, Kind>,
    label: Label,
    /// What the latest `Stm::At` of the block said.
    site: Option<Site>,
    assignments: IdVec<Temp, u32>,
    /// The values of the temps that are assigned once.
    known: IdVec<Temp, Option<Operand>>,
}

impl Flattener {
    fn stm(&mut self, stm: Stm) {
        let result = stm.result();
        let site = stm.site().or(self.site);
        let op = match stm {
            Stm::At(_) => return self.site = site,
            Stm::Move(temp, value) => {
                let value = self.exp(value);
                return self.assign(temp, value);
            }
            Stm::Store { address, value } => {
                Op::Store(address.map(|e| self.exp(e)), self.exp(value))
            }
            Stm::Call { callee, args, .. } => Op::Call(callee, self.list(args)),
            Stm::Record { fields, .. } => Op::Record(self.list(fields)),
            Stm::Check(check) => Op::Check(check.map(|operand| self.exp(operand))),
        };
        let value = self.append(op, result.map(|temp| self.kinds[temp]), site);
        result.into_iter().for_each(|temp| self.assign(temp, value));
    }

    fn exit(&mut self, exit: canonical::Exit) -> Exit {
        match exit {
            canonical::Exit::Jump(target) => Exit::Jump(Edge::to(target)),
            canonical::Exit::Branch { condition, then, otherwise } => {
                Exit::Branch(self.condition(condition), [then, otherwise].map(Edge::to))
            }
            canonical::Exit::Return(value) => Exit::Return(value.map(|value| self.exp(value))),
            canonical::Exit::TailCall { function, args, site } => {
                self.site = Some(site);
                Exit::TailCall(function, self.list(args))
            }
        }
    }

    fn exp(&mut self, exp: Exp) -> Operand {
        let kind: Kind = exp.kind(&self.kinds);
        let op = match exp {
            Exp::Const(value) => return Operand::Const(value),
            Exp::Nil => return Operand::Nil,
            Exp::String(id) => return Operand::String(id),
            Exp::Frame => return Operand::Frame,
            Exp::Globals => return Operand::Globals,
            Exp::Temp(temp) => match self.known[temp] {
                Some(value) => return value,
                None => Op::Get(temp),
            },
            Exp::Binary(op, left, right) => Op::Binary(op, self.exp(*left), self.exp(*right)),
            Exp::Load(_, address) => Op::Load(address.map(|operand| self.exp(operand))),
            Exp::Chr(code) => Op::Chr(self.exp(*code)),
            Exp::Test(condition) => Op::Test(self.condition(*condition)),
            Exp::Select(condition, yes, no) => {
                Op::Select(self.condition(*condition), self.exp(*yes), self.exp(*no))
            }
        };
        self.append(op, Some(kind), self.site)
    }

    fn append(&mut self, op: Op, kind: Option<Kind>, site: Option<Site>) -> Operand {
        let value = self.body.values.push(Inst::new(op, kind));
        self.body.values[value].site = site;
        self.body.blocks[self.label].insts.push(value);
        Operand::Value(value)
    }

    fn condition(&mut self, condition: Condition<Exp>) -> Condition<Operand> {
        condition.map(|operand| self.exp(operand))
    }

    fn list(&mut self, exps: Vec<Exp>) -> Vec<Operand> {
        exps.into_iter().map(|exp| self.exp(exp)).collect()
    }

    fn assign(&mut self, temp: Temp, value: Operand) {
        if self.assignments[temp] == 1 {
            self.known[temp] = Some(value);
            self.body.offer_name(value, self.body.variables[temp].name);
        } else {
            self.body.append(self.label, Op::Set(temp, value), None);
        }
    }
}
