//! An expression is available at a point if every path there computes it, and after that changes
//! neither its temps nor the alias classes that it loads.

use rustc_hash::FxHashMap;
use ryacc_common::{BitSet, IdVec, define_id};

use super::solver::{Direction, Meet, Problem};
use crate::ir::canonical::{Body, Exp, Stm};
use crate::ir::{Callee, Class, Label, Printer, Temp};

define_id! {
    pub struct Expression;
}

pub struct Available<'a> {
    body: &'a Body,
    expressions: IdVec<Expression, &'a Exp>,
    ids: FxHashMap<&'a Exp, Expression>,
    /// The expressions that depend on each temp, and on each class that can change.
    reading: IdVec<Temp, Vec<Expression>>,
    loading: FxHashMap<Class, Vec<Expression>>,
}

/// The nodes of these trees that are not leaves.
fn computed(trees: Vec<&Exp>) -> impl Iterator<Item = &Exp> {
    trees.into_iter().flat_map(Exp::nodes).filter(|exp| !exp.operands().is_empty())
}

impl<'a> Available<'a> {
    pub fn new(body: &'a Body) -> Self {
        let (expressions, ids, loading) = Default::default();
        let reading = body.temps.map(|_| Vec::new());
        let mut problem = Available { body, expressions, ids, reading, loading };
        for block in &body.blocks {
            let trees = block.stms.iter().flat_map(Stm::operands).chain(block.exit.operands());
            computed(trees.collect()).for_each(|exp| problem.add(exp));
        }
        problem
    }

    fn add(&mut self, exp: &'a Exp) {
        let id = self.expressions.next_id();
        if *self.ids.entry(exp).or_insert(id) != id {
            return;
        }
        self.expressions.push(exp);
        for node in exp.nodes() {
            match node {
                Exp::Temp(temp) => self.reading[*temp].push(id),
                Exp::Load(_, address) if !matches!(address.class, Class::Length | Class::Byte) => {
                    self.loading.entry(address.class).or_default().push(id);
                }
                _ => {}
            }
        }
    }

    fn killed_by(&self, stm: &Stm) -> impl Iterator<Item = Expression> {
        let by_memory = match stm {
            Stm::Store { address, .. } => Vec::from_iter(self.loading.get(&address.class)),
            Stm::Call { callee: Callee::Function(_), .. } => self.loading.values().collect(),
            _ => Vec::new(),
        };
        by_memory.into_iter().chain(stm.result().map(|temp| &self.reading[temp])).flatten().copied()
    }
}

impl Problem for Available<'_> {
    type Fact = Expression;
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::AllPaths;

    fn facts(&self) -> usize {
        self.expressions.len()
    }

    fn transfer(&self, label: Label, available: &mut BitSet<Expression>) {
        let block = &self.body.blocks[label];
        for stm in &block.stms {
            computed(stm.operands()).for_each(|exp| _ = available.insert(self.ids[exp]));
            self.killed_by(stm).for_each(|killed| _ = available.remove(killed));
        }
        computed(block.exit.operands()).for_each(|exp| _ = available.insert(self.ids[exp]));
    }

    fn describe(&self, expression: Expression, printer: Printer) -> String {
        printer.exp(self.expressions[expression]).to_string()
    }
}
