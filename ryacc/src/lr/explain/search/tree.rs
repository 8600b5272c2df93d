//! A derivation that grows outwards from a conflict, by the moves that a search has found.
//!
//! The searches themselves keep no trees. They record moves, and only the winner's are played here.

use std::collections::VecDeque;

use ryacc_common::{IdVec, define_id};

use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::lr::automaton::Item;
use crate::lr::explain::derivation::{Derivation, Step};

/// A larger tree explains nothing. The empty string alone can need an exponential one.
const MAX_STEPS: usize = 2000;

define_id! {
    struct NodeId;
}

/// A change to a tree. All but the last two act on the first task.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// The symbol stays a leaf.
    Keep,
    /// The symbol derives nothing.
    Erase,
    /// The symbol begins with this corner, which stays a leaf.
    Descend(Symbol),
    /// The corner is the next symbol of this item, and those before it derive nothing.
    Project(Item),
    /// The corner has been projected to its goal.
    Close,
    /// The root is the next symbol of this item.
    AddParent(Item),
    /// The root is a corner of the next symbol of this item.
    Leap(Item),
}

#[derive(Clone)]
enum Node {
    Leaf(Symbol),
    Erased(Symbol),
    Dot,
    Rule(RuleId, Vec<NodeId>),
}

/// What is still to be decided after the dot.
#[derive(Clone, Copy)]
struct Task {
    goal: NodeId,
    /// The part of the goal that has been read, if any.
    corner: Option<NodeId>,
}

pub struct Tree<'a> {
    grammar: &'a Grammar,
    nodes: IdVec<NodeId, Node>,
    root: NodeId,
    tasks: VecDeque<Task>,
}

impl<'a> Tree<'a> {
    /// The tree of one item.
    pub fn new(grammar: &'a Grammar, item: Item) -> Self {
        let mut nodes = IdVec::new();
        let dot = nodes.push(Node::Dot);
        let mut tree = Self { grammar, nodes, root: dot, tasks: VecDeque::new() };
        let (root, after) = tree.branch(item.before(grammar), Node::Leaf, dot, item);
        tree.root = root;
        tree.tasks.extend(after);
        tree
    }

    /// The symbol of the first task, which has not been begun.
    pub fn next_symbol(&self) -> Symbol {
        match self.nodes[self.tasks[0].goal] {
            Node::Leaf(symbol) => symbol,
            _ => unreachable!("a goal is a leaf until its task is done"),
        }
    }

    pub fn apply(&mut self, change: Move) {
        match change {
            Move::Keep => _ = self.tasks.pop_front(),
            Move::Erase => self.complete(Node::Erased(self.next_symbol())),
            Move::Descend(corner) => {
                self.tasks[0].corner = Some(self.nodes.push(Node::Leaf(corner)))
            }
            Move::Project(item) => {
                let (node, after) = self.around(item, Node::Erased, self.corner());
                self.tasks[0].corner = Some(node);
                after.into_iter().rev().for_each(|task| self.tasks.push_front(task));
            }
            Move::Close => self.complete(self.nodes[self.corner()].clone()),
            Move::AddParent(item) => self.enclose(item, self.root),
            Move::Leap(item) => {
                let goal = self.nodes.push(Node::Leaf(item.after(self.grammar)[0]));
                self.tasks.push_back(Task { goal, corner: Some(self.root) });
                self.enclose(item, goal);
            }
        }
    }

    /// The tree as it stands, unless it is too large. Symbols that were not begun stay leaves.
    pub fn finish(&self, sets: &Sets) -> Option<Derivation> {
        let mut steps = Vec::new();
        // `None` closes a node.
        let mut stack = vec![Some(self.nodes[self.root].clone())];
        while let Some(node) = stack.pop() {
            steps.push(match node {
                None => Step::Close,
                Some(Node::Leaf(symbol)) => Step::Leaf(symbol),
                Some(Node::Dot) => Step::Dot,
                Some(Node::Rule(rule, children)) => {
                    stack.push(None);
                    stack.extend(
                        children.iter().rev().map(|&child| Some(self.nodes[child].clone())),
                    );
                    Step::Open(rule)
                }
                Some(Node::Erased(symbol)) => {
                    let rule = sets.empty_by[symbol.nonterminal()?]?;
                    stack.push(None);
                    let children = self.grammar.rules[rule].rhs.iter().rev();
                    stack.extend(children.map(|&child| Some(Node::Erased(child))));
                    Step::Open(rule)
                }
            });
            if steps.len() > MAX_STEPS {
                return None;
            }
        }
        Some(Derivation { steps })
    }

    fn corner(&self) -> NodeId {
        self.tasks[0].corner.expect("the task has been begun")
    }

    fn complete(&mut self, node: Node) {
        self.nodes[self.tasks[0].goal] = node;
        self.tasks.pop_front();
    }

    fn enclose(&mut self, item: Item, child: NodeId) {
        let (root, after) = self.around(item, Node::Leaf, child);
        self.root = root;
        self.tasks.extend(after);
    }

    /// A node for the item's rule with `child` as its next symbol, and tasks for those after it.
    fn around(
        &mut self,
        item: Item,
        left: fn(Symbol) -> Node,
        child: NodeId,
    ) -> (NodeId, Vec<Task>) {
        self.branch(item.before(self.grammar), left, child, item.advanced())
    }

    fn branch(
        &mut self,
        before: &[Symbol],
        left: fn(Symbol) -> Node,
        middle: NodeId,
        rest: Item,
    ) -> (NodeId, Vec<Task>) {
        let mut children: Vec<_> =
            before.iter().map(|&symbol| self.nodes.push(left(symbol))).collect();
        children.push(middle);
        let after = rest.after(self.grammar).iter();
        let tasks: Vec<_> = after
            .map(|&symbol| Task { goal: self.nodes.push(Node::Leaf(symbol)), corner: None })
            .collect();
        children.extend(tasks.iter().map(|task| task.goal));
        (self.nodes.push(Node::Rule(rest.rule, children)), tasks)
    }
}
