//! The small changes of which passes are made.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::{Block, Body, Edge, Exit, Inst, Op, Operand, Value};
use crate::ir::{BinOp, Kind, Label, Name, Temp, reverse_postorder};

impl Body {
    /// Adds an instruction to the end of a block.
    pub fn append(&mut self, label: Label, op: Op, kind: Option<Kind>) -> Operand {
        let value = self.values.push(Inst::new(op, kind));
        self.blocks[label].insts.push(value);
        Operand::Value(value)
    }

    pub fn append_binary(
        &mut self,
        label: Label,
        left: Operand,
        op: BinOp,
        right: Operand,
    ) -> Operand {
        self.append(label, Op::Binary(op, left, right), Some(Kind::Int))
    }

    pub fn add_param(&mut self, label: Label, kind: Kind) -> Operand {
        let value = self.values.push(Inst::new(Op::Param, Some(kind)));
        self.blocks[label].params.push(value);
        Operand::Value(value)
    }

    /// Gives a value a name, unless it has one.
    pub fn offer_name(&mut self, operand: Operand, name: Option<Name>) {
        if let Some(value) = operand.value() {
            self.values[value].name = self.values[value].name.or(name);
        }
    }

    /// Adds an argument to the edges from `from` to `to`.
    pub fn add_argument(&mut self, from: Label, to: Label, arg: Operand) {
        let edges = self.blocks[from].exit.edges_mut().iter_mut();
        edges.filter(|edge| edge.target == to).for_each(|edge| edge.args.push(arg));
    }

    /// A new block that takes the same parameters as `target` and passes them on to it.
    pub fn add_block_before(&mut self, target: Label) -> Label {
        let label = self.blocks.push(Block { cold: self.blocks[target].cold, ..Block::default() });
        let params = self.blocks[target].params.clone();
        let same_as = |&param: &Value| {
            let new = self.add_param(label, self.kind(Operand::Value(param)));
            self.offer_name(new, self.values[param].name);
            new
        };
        let args = params.iter().map(same_as).collect();
        self.blocks[label].exit = Exit::Jump(Edge { target, args });
        label
    }

    /// Puts a new, empty block on one of the edges that leave `from`.
    pub fn split_edge(&mut self, from: Label, edge: usize) -> Label {
        let middle = Edge::to(self.blocks.next_id());
        let edge = replace(&mut self.blocks[from].exit.edges_mut()[edge], middle);
        let cold = self.blocks[from].cold || self.blocks[edge.target].cold;
        self.blocks.push(Block { exit: Exit::Jump(edge), cold, ..Block::default() })
    }

    /// Makes the edges from `from` to `old` lead to `new`.
    pub fn redirect(&mut self, from: Label, old: Label, new: Label) {
        let edges = self.blocks[from].exit.edges_mut().iter_mut();
        edges.filter(|edge| edge.target == old).for_each(|edge| edge.target = new);
    }

    /// The operand at the end of a chain of copies.
    pub fn original(&self, mut operand: Operand) -> Operand {
        while let Some(&Op::Copy(source)) = self.definition(operand) {
            operand = source;
        }
        operand
    }

    /// Makes the operands of an instruction skip any copies.
    pub fn skip_copies(&mut self, value: Value) {
        let is_original = |operand| !matches!(self.definition(operand), Some(Op::Copy(_)));
        if !self.values[value].op.all_operands(is_original) {
            let mut op = replace(&mut self.values[value].op, Op::Nop);
            op.map_operands(|operand| self.original(operand));
            self.values[value].op = op;
        }
    }

    /// Offers each instruction of a block to `rule`, which may give it a new operation. What the
    /// rule appends to the block goes before that instruction. Says whether anything changed.
    pub fn rewrite_block(
        &mut self,
        label: Label,
        mut rule: impl FnMut(&mut Body, Value) -> Option<Op>,
    ) -> bool {
        let (count, mut changed) = (self.blocks[label].insts.len(), false);
        // Each new instruction, after the position of the old one that it is to precede.
        let mut placed = Vec::new();
        for position in 0..count {
            let value = self.blocks[label].insts[position];
            self.skip_copies(value);
            if let Some(op) = rule(self, value) {
                self.values[value].op = op;
                placed.extend(self.blocks[label].insts.drain(count..).map(|new| (position, new)));
                changed = true;
            }
        }
        if !placed.is_empty() {
            placed.extend(self.blocks[label].insts.drain(..).enumerate());
            placed.sort_by_key(|&(position, _)| position);
            self.blocks[label].insts.extend(placed.into_iter().map(|(_, value)| value));
        }
        changed
    }

    /// [`Body::rewrite_block`] for each block in turn.
    pub fn rewrite(&mut self, mut rule: impl FnMut(&mut Body, Label, Value) -> Option<Op>) -> bool {
        self.blocks.ids().fold(false, |changed, label| {
            self.rewrite_block(label, |body, value| rule(body, label, value)) | changed
        })
    }

    /// Drops the other parameters, and their arguments, from every block but the entry.
    pub fn retain_params(&mut self, keep: impl Fn(&Inst, Value) -> bool) {
        for label in self.blocks.ids() {
            let mut exit = take(&mut self.blocks[label].exit);
            for edge in exit.edges_mut() {
                let mut params = self.blocks[edge.target].params.iter();
                edge.args.retain(|_| params.next().is_some_and(|&p| keep(&self.values[p], p)));
            }
            self.blocks[label].exit = exit;
        }
        for block in self.blocks.iter_mut().skip(1) {
            block.params.retain(|&param| keep(&self.values[param], param));
        }
    }

    /// Drops the values that no block lists, and numbers the others in the order of the blocks.
    pub fn compact(&mut self) {
        let mut old = take(&mut self.values);
        let mut renamed: IdVec<Value, Value> = old.ids().collect();
        for block in self.blocks.iter_mut() {
            for value in block.params.iter_mut().chain(&mut block.insts) {
                let op = replace(&mut old[*value].op, Op::Nop);
                renamed[*value] = self.values.push(Inst { op, ..old[*value] });
                *value = renamed[*value];
            }
        }
        let rename = |x: Operand| x.value().map_or(x, |value| Operand::Value(renamed[value]));
        self.values.iter_mut().for_each(|inst| inst.op.map_operands(rename));
        self.blocks.iter_mut().for_each(|block| block.exit.map_operands(rename));
    }

    /// Drops the unreachable blocks, and numbers the others in reverse postorder.
    pub fn renumber(&mut self) {
        let order =
            reverse_postorder(self.blocks.len(), |label| self.blocks[label].exit.successors());
        if !order.iter().copied().eq(self.blocks.ids()) {
            self.reorder(&order);
        }
    }

    /// Moves a block to the front.
    pub fn make_entry(&mut self, entry: Label) {
        let others = self.blocks.ids().filter(|&label| label != entry);
        self.reorder(&Vec::from_iter([entry].into_iter().chain(others)));
    }

    /// Keeps these blocks, in this order.
    pub fn reorder(&mut self, order: &[Label]) {
        let mut position = IdVec::filled(Label::entry(), self.blocks.len());
        order.iter().enumerate().for_each(|(index, &label)| position[label] = Label::new(index));
        self.blocks = order.iter().map(|&label| take(&mut self.blocks[label])).collect();
        for edge in self.blocks.iter_mut().flat_map(|block| block.exit.edges_mut()) {
            edge.target = position[edge.target];
        }
    }

    /// Adds copies of some blocks, with new values, and gives the label of the first. They must be
    /// in reverse postorder. They are those of `source`, or without one, of this body.
    pub fn copy_blocks(&mut self, source: Option<&Body>, labels: &[Label]) -> Label {
        let first = self.blocks.next_id();
        let copies: FxHashMap<Label, Label> =
            labels.iter().copied().zip((first.index()..).map(Label::new)).collect();
        let mut renamed: FxHashMap<Operand, Operand> = FxHashMap::default();
        let mut variables: FxHashMap<Temp, Temp> = FxHashMap::default();
        for &label in labels {
            let mut block = Block { number: None, ..source.unwrap_or(self).blocks[label].clone() };
            for value in block.params.iter_mut().chain(&mut block.insts) {
                let mut inst =
                    Inst { number: None, ..source.unwrap_or(self).values[*value].clone() };
                inst.op.map_operands(|operand| *renamed.get(&operand).unwrap_or(&operand));
                if let (Some(source), Op::Get(variable) | Op::Set(variable, _)) =
                    (source, &mut inst.op)
                {
                    let new = || self.variables.push(source.variables[*variable]);
                    *variable = *variables.entry(*variable).or_insert_with(new);
                }
                let old = replace(value, self.values.push(inst));
                renamed.insert(Operand::Value(old), Operand::Value(*value));
            }
            block.exit.map_operands(|operand| *renamed.get(&operand).unwrap_or(&operand));
            for edge in block.exit.edges_mut() {
                edge.target = *copies.get(&edge.target).unwrap_or(&edge.target);
            }
            self.blocks.push(block);
        }
        first
    }
}
