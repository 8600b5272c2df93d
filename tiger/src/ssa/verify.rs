//! Checks what must hold between passes. Debug builds, and so the tests, run it after each.
//!
//! Besides the shape that [`code`](super::code) describes, it checks kinds. No pointer is ever an
//! operand of arithmetic and no integer is ever used as an object, which is why no pass can make a
//! derived pointer that the stack maps would miss.

use std::iter::zip;

use ryacc_common::IdVec;

use super::analysis::{Dominators, predecessors};
use super::code::{Body, Exit, Op, Operand, Program, Value};
use crate::ir::{Address, Callee, Class, Condition, Kind, Label, Relation};

type Verified = Result<(), String>;

pub fn verify(program: &Program, body: &Body) -> Verified {
    dominance(body).and_then(|()| kinds(program, body))
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verified {
    if holds { Ok(()) } else { Err(fault()) }
}

fn dominance(body: &Body) -> Verified {
    let predecessors = predecessors(body);
    for (label, sources) in predecessors.entries() {
        let is_placed = sources.first().map_or(label == Label::entry(), |&first| first < label);
        require(is_placed, || format!("L{label} is unreachable or out of order"))?;
    }
    let tree = Dominators::new(&predecessors);
    let mut defined_in: IdVec<Value, Option<Label>> = body.values.map(|_| None);
    for (label, block) in body.blocks.entries() {
        let mut is_sound = true;
        let mut check = |operand: Operand, defined_in: &IdVec<Value, Option<Label>>| {
            let reaches = |v| defined_in[v].is_some_and(|block| tree.dominates(block, label));
            is_sound &= operand.value().is_none_or(|v| reaches(v) && body.values[v].kind.is_some());
        };
        for &value in block.params.iter().chain(&block.insts) {
            body.values[value].op.each_operand(|operand| check(operand, &defined_in));
            require(defined_in[value].replace(label).is_none(), || {
                format!("v{value} is defined twice")
            })?;
        }
        block.exit.each_operand(|operand| check(operand, &defined_in));
        require(is_sound, || format!("a use in L{label} is not dominated by its definition"))?;
        let is_reducible =
            block.exit.successors().all(|to| to > label || tree.dominates(to, label));
        require(is_reducible, || format!("L{label} jumps back, but not to a loop's header"))?;
    }
    Ok(())
}

fn kinds(program: &Program, body: &Body) -> Verified {
    let kinds = Kinds { program, body };
    for (label, block) in body.blocks.entries() {
        for (value, op) in body.ops_in(label) {
            let is_sound = kinds.op(op, body.values[value].kind);
            require(is_sound, || format!("L{label} has a malformed {op:?}"))?;
        }
        let are_params = block.params.iter().all(|&param| body.values[param].op == Op::Param);
        require(are_params && kinds.exit(&block.exit), || format!("L{label} has malformed ends"))?;
    }
    Ok(())
}

struct Kinds<'a> {
    program: &'a Program,
    body: &'a Body,
}

impl Kinds<'_> {
    fn op(&self, op: &Op, result: Option<Kind>) -> bool {
        let kind = |operand: &Operand| self.body.kind(*operand);
        let takes_ints = || op.all_operands(|operand| kind(&operand) == Kind::Int);
        match op {
            Op::Param | Op::Nop => false,
            Op::Get(variable) => result == Some(self.body.variables[*variable].kind),
            Op::Set(variable, value) => kind(value) == self.body.variables[*variable].kind,
            Op::Copy(source) => result == Some(kind(source)),
            Op::Binary(..) => takes_ints() && result == Some(Kind::Int),
            Op::Chr(_) => takes_ints() && result == Some(Kind::Pointer),
            Op::Test(condition) => self.condition(condition) && result == Some(Kind::Int),
            Op::Select(condition, yes, no) => {
                self.condition(condition) && kind(yes) == kind(no) && result == Some(kind(yes))
            }
            Op::Load(address) => result.is_some_and(|kind| self.access(address, kind)),
            Op::Store(address, value) => self.access(address, kind(value)),
            Op::Call(Callee::Runtime(routine), _) => result == routine.result(),
            Op::Call(Callee::Vector(id), _) => {
                result == self.program.vector_loops[*id].reduction.map(|_| Kind::Int)
            }
            Op::Call(Callee::Function(callee), args) => {
                let callee = &self.program.functions[*callee].body;
                self.passes(args, callee, Label::entry())
            }
            Op::Record(fields) => fields.is_sorted_by_key(|field| kind(field) == Kind::Int),
            Op::Check(check) => self.condition(&check.condition),
        }
    }

    fn exit(&self, exit: &Exit) -> bool {
        let own = match exit {
            Exit::Jump(_) | Exit::Return(_) => true,
            Exit::Branch(condition, _) => self.condition(condition),
            Exit::TailCall(callee, args) => {
                self.passes(args, &self.program.functions[*callee].body, Label::entry())
            }
        };
        own && exit.edges().iter().all(|edge| self.passes(&edge.args, self.body, edge.target))
    }

    fn passes(&self, args: &[Operand], to: &Body, label: Label) -> bool {
        let params = &to.blocks[label].params;
        params.len() == args.len()
            && zip(params, args)
                .all(|(&param, &arg)| to.values[param].kind == Some(self.body.kind(arg)))
    }

    fn condition(&self, condition: &Condition<Operand>) -> bool {
        let Condition { relation, left, right } = condition.map(|operand| self.body.kind(operand));
        left == right && (left == Kind::Int || matches!(relation, Relation::Eq | Relation::Ne))
    }

    fn access(&self, address: &Address<Operand>, held: Kind) -> bool {
        let Address { base, index, offset, class } = address.map(|operand| self.body.kind(operand));
        let Class::Slot(owner, _) = class else {
            return base == Kind::Pointer && index != Some(Kind::Pointer);
        };
        let is_global = address.base == Operand::Globals;
        let frame =
            if is_global { &self.program.globals } else { &self.program.functions[owner].frame };
        base == Kind::Int
            && frame.slots.get((offset / self.program.word.bytes()) as usize) == Some(&held)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{BinOp, Frame, WordSize};
    use crate::ssa::code::{Block, Edge};

    /// Verifies a diamond, L0 to L3, in which L1 defines a record and L3 takes an integer.
    fn verify_spoilt(spoil: impl Fn(&mut Body, [Label; 4], Operand)) -> Verified {
        let mut body = Body::default();
        let labels @ [top, left, right, join] =
            [(); 4].map(|()| body.blocks.push(Block::default()));
        let input = body.add_param(top, Kind::Int);
        let test = Condition::new(input, Relation::Lt, Operand::Const(0));
        body.blocks[top].exit = Exit::Branch(test, [left, right].map(Edge::to));
        body.add_param(join, Kind::Int);
        for arm in [left, right] {
            body.blocks[arm].exit = Exit::Jump(Edge { target: join, args: vec![input] });
        }
        let record = body.append(left, Op::Record(Vec::new()), Some(Kind::Pointer));
        spoil(&mut body, labels, record);
        let (file, functions, strings, variables) = Default::default();
        verify(
            &Program {
                vector_loops: IdVec::new(),
                file,
                word: WordSize::Bits64,
                functions,
                strings,
                variables,
                globals: Frame::default(),
                source: Default::default(),
            },
            &body,
        )
    }

    #[test]
    fn each_kind_of_fault_is_found() {
        assert_eq!(verify_spoilt(|_, _, _| {}), Ok(()));
        let undominated = verify_spoilt(|body, [.., join], record| {
            body.blocks[join].exit = Exit::Return(Some(record));
        });
        assert!(undominated.unwrap_err().contains("not dominated"));
        let derived = verify_spoilt(|body, [_, left, ..], record| {
            body.append_binary(left, record, BinOp::Add, Operand::Const(8));
        });
        assert!(derived.unwrap_err().contains("malformed Binary"));
        let surplus =
            verify_spoilt(|body, [_, left, _, join], record| body.add_argument(left, join, record));
        assert!(surplus.unwrap_err().contains("malformed ends"));
        let irreducible = verify_spoilt(|body, [_, left, _, join], _| {
            body.blocks[join].exit = Exit::Jump(Edge::to(left));
        });
        assert!(irreducible.unwrap_err().contains("jumps back"));
    }
}
