//! Lifts calls, allocations and statements out of expressions.
//!
//! Lifting a statement out of an operand moves it ahead of the operands to its left. Those that it
//! could change are therefore saved in temps first. Whether it could is known only after the later
//! operands have been seen, so a gap is left after each operand and filled if need be. That keeps
//! the pass linear, where asking "do these commute?" of whole subtrees is quadratic.

use ryacc_common::IdVec;

use crate::ir::canonical::{Exp, Stm};
use crate::ir::{Address, Callee, Check, Condition, Kind, Label, Site, Temp, tree};

/// An element of the flat list.
pub enum Item {
    Stm(Stm),
    Label(Label),
    Jump(Label),
    Branch { condition: Condition<Exp>, then: Label, otherwise: Label },
    Return(Option<Exp>),
}

pub fn linearize(code: tree::Stm, temps: &mut IdVec<Temp, Kind>) -> Vec<Item> {
    let assigned_at = temps.iter().map(|_| 0).collect();
    let mut list = List { items: Vec::new(), last_item: 0, assigned_at, temps };
    list.stm(code);
    list.items.into_iter().flatten().collect()
}

struct List<'a> {
    /// `None` is a gap.
    items: Vec<Option<Item>>,
    last_item: usize,
    /// Where in `items` each temp was last assigned.
    assigned_at: IdVec<Temp, usize>,
    temps: &'a mut IdVec<Temp, Kind>,
}

/// An operand that waits for those to its right, and the gap where it can be saved.
struct Pending {
    value: Exp,
    gap: usize,
}

impl List<'_> {
    fn stm(&mut self, stm: tree::Stm) {
        match stm {
            tree::Stm::Move(temp, value) => self.assign(temp, value),
            tree::Stm::Store(address, value) => {
                let address = address.map(|operand| self.operand(operand));
                let value = self.exp(value);
                let address: Address<Exp> = address.map(|pending| self.settle(pending));
                self.push(Item::Stm(Stm::Store { address, value }));
            }
            tree::Stm::Call(callee, args, site) => self.call(None, callee, args, site),
            tree::Stm::At(site) => self.push(Item::Stm(Stm::At(site))),
            tree::Stm::Discard(value) => drop(self.exp(value)),
            tree::Stm::Check(Check { condition, fault, site }) => {
                let condition = self.condition(condition);
                self.push(Item::Stm(Stm::Check(Check { condition, fault, site })));
            }
            tree::Stm::Seq(stms) => stms.into_iter().for_each(|stm| self.stm(stm)),
            tree::Stm::Label(label) => self.push(Item::Label(label)),
            tree::Stm::Jump(target) => self.push(Item::Jump(target)),
            tree::Stm::Branch { condition, then, otherwise } => {
                let condition = self.condition(condition);
                self.push(Item::Branch { condition, then, otherwise });
            }
            tree::Stm::Return(value) => {
                let value = value.map(|value| self.exp(value));
                self.push(Item::Return(value));
            }
        }
    }

    fn assign(&mut self, temp: Temp, value: tree::Exp) {
        match value {
            tree::Exp::Call(_, callee, args, site) => self.call(Some(temp), callee, args, site),
            tree::Exp::Record(fields, site) => {
                let fields = self.list(fields);
                self.push(Item::Stm(Stm::Record { result: temp, fields, site }));
            }
            tree::Exp::Eseq(first, value) => {
                self.stm(*first);
                self.assign(temp, *value);
            }
            _ => {
                let value = self.exp(value);
                self.push(Item::Stm(Stm::Move(temp, value)));
            }
        }
        self.assigned_at[temp] = self.last_item;
    }

    fn call(&mut self, result: Option<Temp>, callee: Callee, args: Vec<tree::Exp>, site: Site) {
        let args = self.list(args);
        self.push(Item::Stm(Stm::Call { result, callee, args, site }));
    }

    fn exp(&mut self, exp: tree::Exp) -> Exp {
        match exp {
            tree::Exp::Const(value) => Exp::Const(value),
            tree::Exp::Nil => Exp::Nil,
            tree::Exp::String(id) => Exp::String(id),
            tree::Exp::Frame => Exp::Frame,
            tree::Exp::Temp(temp) => Exp::Temp(temp),
            tree::Exp::Binary(op, left, right) => {
                let left = self.operand(*left);
                let right = self.exp(*right);
                Exp::Binary(op, Box::new(self.settle(left)), Box::new(right))
            }
            tree::Exp::Load(kind, address) => {
                let address = address.map(|operand| self.operand(operand));
                Exp::Load(kind, Box::new(address.map(|pending| self.settle(pending))))
            }
            tree::Exp::Chr(code) => Exp::Chr(Box::new(self.exp(*code))),
            tree::Exp::Call(kind, ..) => self.in_temp(kind, exp),
            tree::Exp::Record(..) => self.in_temp(Kind::Pointer, exp),
            tree::Exp::Eseq(first, value) => {
                self.stm(*first);
                self.exp(*value)
            }
        }
    }

    fn in_temp(&mut self, kind: Kind, value: tree::Exp) -> Exp {
        let temp = self.new_temp(kind);
        self.assign(temp, value);
        Exp::Temp(temp)
    }

    fn condition(&mut self, condition: Condition<tree::Exp>) -> Condition<Exp> {
        condition.map(|operand| self.operand(operand)).map(|pending| self.settle(pending))
    }

    fn list(&mut self, operands: Vec<tree::Exp>) -> Vec<Exp> {
        let pending: Vec<_> = operands.into_iter().map(|operand| self.operand(operand)).collect();
        pending.into_iter().map(|pending| self.settle(pending)).collect()
    }

    fn operand(&mut self, operand: tree::Exp) -> Pending {
        let value = self.exp(operand);
        self.items.push(None);
        Pending { value, gap: self.items.len() - 1 }
    }

    /// An expression for the value that the operand had in its turn.
    fn settle(&mut self, Pending { value, gap }: Pending) -> Exp {
        let unchanged = match value {
            Exp::Const(_) | Exp::Nil | Exp::String(_) | Exp::Frame => true,
            Exp::Temp(temp) => self.assigned_at[temp] <= gap,
            _ => self.last_item <= gap,
        };
        if unchanged {
            return value;
        }
        let temp = self.new_temp(value.kind(self.temps));
        self.items[gap] = Some(Item::Stm(Stm::Move(temp, value)));
        Exp::Temp(temp)
    }

    fn new_temp(&mut self, kind: Kind) -> Temp {
        self.assigned_at.push(0);
        self.temps.push(kind)
    }

    fn push(&mut self, item: Item) {
        self.last_item = self.items.len();
        self.items.push(Some(item));
    }
}
