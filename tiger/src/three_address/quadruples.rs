//! Cuts canonical trees into quadruples, with a new temp for each inner node.

use ryacc_common::IdVec;

use crate::ir::canonical::{Body, Exit, Exp, Program, Stm};
use crate::ir::{Address, BinOp, Callee, Class, Condition, Fault, Label, Relation, Temp};

/// An operator, with up to two arguments and a result.
pub struct Quadruple {
    pub op: Operator,
    pub args: Vec<Field>,
    pub result: Option<Field>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Field {
    /// A temp or a constant.
    Leaf(Exp),
    Label(Label),
    Callee(Callee),
    Fault(Fault),
}

/// An alias class, and how a listing writes it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Memory {
    pub class: Class,
    pub text: String,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Operator {
    Copy,
    Binary(BinOp),
    Chr,
    /// `result = arg1[arg2]`, where `arg2` is an index, or else an offset in bytes.
    Load(Memory),
    /// `result[arg2] = arg1`.
    Store(Memory),
    /// Passes an argument to the next call, or a field to the next record.
    Param,
    Call,
    Record,
    Check(Relation),
    If(Relation),
    Goto,
    Return,
}

pub type Blocks = IdVec<Label, Vec<Quadruple>>;

/// The body must not be optimised. A jump to the next block is left out.
pub fn translate(program: &Program, body: &Body) -> Blocks {
    let mut builder = Builder { program, temps: body.temps.len(), code: Vec::new() };
    let blocks = body.blocks.entries().map(|(label, block)| {
        block.stms.iter().for_each(|stm| builder.stm(stm));
        builder.exit(&block.exit, Label::new(label.index() + 1));
        std::mem::take(&mut builder.code)
    });
    blocks.collect()
}

struct Builder<'a> {
    program: &'a Program,
    temps: usize,
    code: Vec<Quadruple>,
}

fn temp(temp: Temp) -> Field {
    Field::Leaf(Exp::Temp(temp))
}

fn number(value: impl Into<i64>) -> Field {
    Field::Leaf(Exp::Const(value.into()))
}

impl Builder<'_> {
    fn stm(&mut self, stm: &Stm) {
        let result = stm.result().map(temp);
        match stm {
            Stm::Move(_, value) => {
                let (op, args) = self.operation(value);
                self.push(op, args, result);
            }
            Stm::Store { address, value } => {
                let (memory, [base, index]) = self.address(address);
                let value = self.exp(value);
                self.push(Operator::Store(memory), vec![value, index], Some(base));
            }
            Stm::Call { callee, args, .. } => {
                let count = self.params(args);
                self.push(Operator::Call, vec![Field::Callee(*callee), count], result);
            }
            Stm::Record { fields, .. } => {
                let count = self.params(fields);
                self.push(Operator::Record, vec![count], result);
            }
            Stm::Check(check) => {
                self.test(Operator::Check, &check.condition, Field::Fault(check.fault));
            }
            Stm::At(_) => {}
        }
    }

    fn exit(&mut self, exit: &Exit, next: Label) {
        let target = match exit {
            Exit::Jump(target) => *target,
            Exit::Branch { condition, then, otherwise } => {
                self.test(Operator::If, condition, Field::Label(*then));
                *otherwise
            }
            Exit::Return(value) => {
                let args = value.iter().map(|value| self.exp(value)).collect();
                return self.push(Operator::Return, args, None);
            }
            Exit::TailCall { .. } => unreachable!("only the optimiser makes tail calls"),
        };
        if target != next {
            self.push(Operator::Goto, Vec::new(), Some(Field::Label(target)));
        }
    }

    fn test(&mut self, op: fn(Relation) -> Operator, condition: &Condition<Exp>, outcome: Field) {
        let args = vec![self.exp(&condition.left), self.exp(&condition.right)];
        self.push(op(condition.relation), args, Some(outcome));
    }

    /// Passes the values, and gives their number.
    fn params(&mut self, values: &[Exp]) -> Field {
        let values: Vec<Field> = values.iter().map(|value| self.exp(value)).collect();
        let count = number(values.len() as i64);
        values.into_iter().for_each(|value| self.push(Operator::Param, vec![value], None));
        count
    }

    fn exp(&mut self, exp: &Exp) -> Field {
        let (op, mut args) = self.operation(exp);
        if op == Operator::Copy {
            return args.remove(0);
        }
        let result = temp(Temp::new(self.temps));
        self.temps += 1;
        self.push(op, args, Some(result.clone()));
        result
    }

    /// Computes the operands of a tree's root.
    fn operation(&mut self, exp: &Exp) -> (Operator, Vec<Field>) {
        match exp {
            Exp::Binary(op, left, right) => {
                (Operator::Binary(*op), vec![self.exp(left), self.exp(right)])
            }
            Exp::Load(_, address) => {
                let (memory, args) = self.address(address);
                (Operator::Load(memory), args.into())
            }
            Exp::Chr(code) => (Operator::Chr, vec![self.exp(code)]),
            Exp::Test(_) | Exp::Select(..) => unreachable!("only the optimiser makes {exp:?}"),
            leaf => (Operator::Copy, vec![Field::Leaf(leaf.clone())]),
        }
    }

    fn address(&mut self, address: &Address<Exp>) -> (Memory, [Field; 2]) {
        let memory = Memory { class: address.class, text: self.program.class_text(address) };
        let base = self.exp(&address.base);
        let index = address.index.as_ref().map_or(number(address.offset), |index| self.exp(index));
        (memory, [base, index])
    }

    fn push(&mut self, op: Operator, args: Vec<Field>, result: Option<Field>) {
        self.code.push(Quadruple { op, args, result });
    }
}
