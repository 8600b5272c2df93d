//! The DAG of a basic block, in which a common subexpression is one node (Aho, Lam, Sethi and
//! Ullman, 8.5).
//!
//! A leaf is a constant, or the value that a temp has on entry. Each node lists the temps that hold
//! it at the block's end. A store kills the loads of its alias class, and a call of a Tiger function
//! kills all that can change: a later load is then a new node.

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, define_id};

use super::listing::Names;
use super::quadruples::{Field, Operator, Quadruple};
use crate::dot::Dot;
use crate::ir::canonical::Exp;
use crate::ir::{Callee, Class, Label, Temp};
use crate::text::{commas, table};

define_id! {
    pub struct NodeId;
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Leaf(Field),
    /// With the callee, the label or the fault, if the operator has one.
    Inner(Operator, Option<Field>, Vec<NodeId>),
}

#[derive(Default)]
pub struct Dag {
    nodes: IdVec<NodeId, Node>,
    /// The nodes that can be shared, each with the time at which its class was last written.
    shared: FxHashMap<(Node, usize), NodeId>,
    assigned: FxHashMap<Temp, NodeId>,
    /// Times are counts of nodes.
    stored_at: FxHashMap<Class, usize>,
    called_at: usize,
    params: Vec<NodeId>,
}

impl Dag {
    pub fn new(block: &[Quadruple]) -> Dag {
        let mut dag = Dag::default();
        block.iter().for_each(|quadruple| dag.add(quadruple));
        dag
    }

    fn add(&mut self, Quadruple { op, args, result }: &Quadruple) {
        let inner =
            |detail: Option<&Field>, children| Node::Inner(op.clone(), detail.cloned(), children);
        let node = match op {
            Operator::Copy => self.value(&args[0]),
            Operator::Param => {
                let value = self.value(&args[0]);
                return self.params.push(value);
            }
            Operator::Binary(_) | Operator::Chr | Operator::Load(_) => {
                let node = inner(None, self.values(args));
                self.share(node, self.last_write(op))
            }
            Operator::Store(memory) => {
                let node = inner(None, self.values(result.iter().chain(args.iter().rev())));
                self.nodes.push(node);
                self.stored_at.insert(memory.class, self.nodes.len());
                return;
            }
            Operator::Call | Operator::Record => {
                let callee = args.first().filter(|_| *op == Operator::Call);
                let node = self.nodes.push(inner(callee, std::mem::take(&mut self.params)));
                if let Some(Field::Callee(Callee::Function(_))) = callee {
                    self.called_at = self.nodes.len();
                }
                node
            }
            Operator::Check(_) | Operator::If(_) | Operator::Goto | Operator::Return => {
                let node = inner(result.as_ref(), self.values(args));
                self.share(node, 0)
            }
        };
        if let Some(Field::Leaf(Exp::Temp(temp))) = result {
            self.assigned.insert(*temp, node);
        }
    }

    fn last_write(&self, op: &Operator) -> usize {
        match op {
            Operator::Load(memory) if !matches!(memory.class, Class::Length | Class::Byte) => self
                .stored_at
                .get(&memory.class)
                .map_or(self.called_at, |&at| at.max(self.called_at)),
            _ => 0,
        }
    }

    fn values<'a>(&mut self, fields: impl IntoIterator<Item = &'a Field>) -> Vec<NodeId> {
        fields.into_iter().map(|field| self.value(field)).collect()
    }

    fn value(&mut self, field: &Field) -> NodeId {
        match field {
            Field::Leaf(Exp::Temp(temp)) if let Some(&node) = self.assigned.get(temp) => node,
            _ => self.share(Node::Leaf(field.clone()), 0),
        }
    }

    fn share(&mut self, node: Node, last_write: usize) -> NodeId {
        *self.shared.entry((node.clone(), last_write)).or_insert_with(|| self.nodes.push(node))
    }

    /// Of each node, its title, its children, and the program's temps that hold it.
    fn described(&self, names: Names) -> impl Iterator<Item = (NodeId, String, &[NodeId], String)> {
        let mut holders = self.nodes.map(|_| Vec::new());
        let own = self.assigned.iter().filter(|(temp, _)| **temp < names.first_new_temp);
        own.for_each(|(&temp, &node)| holders[node].push(temp));
        self.nodes.entries().map(move |(id, node)| {
            holders[id].sort();
            let holders = commas(holders[id].iter().map(|&temp| names.printer.temp(temp)));
            let (title, children) = match node {
                Node::Leaf(field) => (names.field(field), &[][..]),
                Node::Inner(op, None, children) => (op.to_string(), &children[..]),
                Node::Inner(op, Some(detail), children) => {
                    let joint = match op {
                        Operator::Check(_) => " else",
                        Operator::If(_) => " goto",
                        _ => "",
                    };
                    (format!("{op}{joint} {}", names.field(detail)), &children[..])
                }
            };
            (id, title, children, holders)
        })
    }

    pub fn text(&self, label: Label, names: Names) -> String {
        let rows = self.described(names).map(|(id, title, children, holders)| {
            let children = commas(children.iter().map(|child| format!("n{child}")));
            let holders = if holders.is_empty() { holders } else { format!("is {holders}") };
            vec![format!("n{id}"), title, children, holders]
        });
        format!("L{label}:\n{}", table(&Vec::from_iter(rows), "  "))
    }

    pub fn draw(&self, dot: &mut Dot, label: Label, names: Names) {
        let name = |node: NodeId| format!("L{label} n{node}");
        dot.node(label, &format!("L{label}"), &[("shape", "plaintext")]);
        let mut is_root = self.nodes.map(|_| true);
        for (id, title, children, holders) in self.described(names) {
            dot.node(name(id), &title, &[("shape", "ellipse"), ("xlabel", &holders)]);
            for &child in children {
                dot.edge(name(id), name(child), &[]);
                is_root[child] = false;
            }
        }
        for root in is_root.ids().filter(|&node| is_root[node]) {
            dot.edge(label, name(root), &[("style", "dotted")]);
        }
    }
}
