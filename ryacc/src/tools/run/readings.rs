//! Every tree of a sentence: the forest of a GLR parse that never chooses, counted and unpacked.

use num_bigint::BigUint;
use ryacc_common::Diagnostic;

use super::Job;
use super::errors::SyntaxError;
use crate::grammar::{RuleId, TokenId};
use crate::runtime::glr::{Base, Edge, Forest, Graph, Id, MAX_ENDS, Part, Vertex};
use crate::runtime::tables::{Forks, State};

/// A node of a tree. Its children come just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A token, and its position. Past the last, it is the end of input.
    Token(TokenId, usize),
    Rule(RuleId),
}

/// What has a number of trees.
#[derive(Clone, Copy)]
enum Item {
    Edge(Id<Edge>),
    Parts(Id<Part>),
}

pub struct Readings {
    forest: Forest,
    /// The start symbol.
    root: Id<Edge>,
    /// The token of each level but the first.
    leaves: Vec<Step>,
    edge_counts: Vec<Option<BigUint>>,
    part_counts: Vec<Option<BigUint>>,
}

impl Readings {
    /// Fails at the limit, and gives a syntax error if the input is no sentence. `tables` must fork.
    pub fn new(job: &Job, tables: &impl Forks) -> Result<Result<Self, SyntaxError>, Diagnostic> {
        let Job { grammar, input, .. } = job;
        let (mut graph, base) =
            (Graph::default(), Base { beneath: &[], top: State(job.start as u32) });
        let positions = (0..input.words.len()).chain([input.words.len(); MAX_ENDS]);
        let error = |position, expected| SyntaxError {
            position,
            expected,
            repair: Vec::new(),
            unclosed: Vec::new(),
        };
        let mut leaves = Vec::new();
        for position in positions {
            let written = input.word(position).token;
            let mut tokens = [written].into_iter().chain(grammar.tokens[written].fallback);
            let (checkpoint, limit) = (graph.checkpoint(), tables.max_forest());
            let token = loop {
                let Some(token) = tokens.next() else {
                    let expected =
                        graph.expected(tables, base).into_iter().map(TokenId::from).collect();
                    return Ok(Err(error(position, expected)));
                };
                let reduced = graph.reduce(tables, base, token.into());
                reduced.and_then(|()| graph.forest.check_size(0, limit)).map_err(|_| {
                    Diagnostic::error(format!("the trees need more than the limit of {limit} MiB"))
                })?;
                if !graph.shifts.is_empty() {
                    break token;
                }
                graph.roll_back(checkpoint);
            };
            if let (Vertex::Open(root), true) = (graph.shifts[0].0, graph.accepts(tables)) {
                return Ok(Ok(Self::counted(graph.forest, root, leaves)));
            }
            graph.shift();
            leaves.push(Step::Token(token, position));
        }
        Ok(Err(error(input.words.len(), Vec::new())))
    }

    /// Counts the trees of each item after those of its parts.
    fn counted(forest: Forest, root: Id<Edge>, leaves: Vec<Step>) -> Self {
        let (edge_counts, part_counts) =
            (vec![None; forest.edges.count()], vec![None; forest.parts.count()]);
        let mut readings = Self { forest, root, leaves, edge_counts, part_counts };
        let mut pending = vec![Item::Edge(root)];
        while let Some(&item) = pending.last() {
            let before = pending.len();
            if readings.known(item).is_none() {
                let factors = readings.choices(item).into_iter().flatten().flatten();
                pending.extend(factors.filter(|&factor| readings.known(factor).is_none()));
                if pending.len() > before {
                    continue;
                }
                let count =
                    readings.choices(item).iter().map(|choice| readings.product(choice)).sum();
                match item {
                    Item::Edge(edge) => readings.edge_counts[edge.index()] = Some(count),
                    Item::Parts(part) => readings.part_counts[part.index()] = Some(count),
                }
            }
            pending.pop();
        }
        readings
    }

    fn known(&self, item: Item) -> Option<&BigUint> {
        match item {
            Item::Edge(edge) => self.edge_counts[edge.index()].as_ref(),
            Item::Parts(part) => self.part_counts[part.index()].as_ref(),
        }
    }

    /// The ways to derive an item, each of up to two items side by side.
    fn choices(&self, item: Item) -> Vec<[Option<Item>; 2]> {
        match item {
            Item::Edge(edge) => {
                self.forest.derivations(edge).map(|it| [it.parts.map(Item::Parts), None]).collect()
            }
            Item::Parts(first) => {
                let pair = |part: Part| [Some(Item::Edge(part.edge)), part.rest.map(Item::Parts)];
                self.forest.splits(first).map(pair).collect()
            }
        }
    }

    fn product(&self, factors: &[Option<Item>]) -> BigUint {
        factors.iter().flatten().filter_map(|&factor| self.known(factor)).product()
    }

    pub fn count(&self) -> BigUint {
        self.product(&[Some(Item::Edge(self.root))])
    }

    /// The tree of this number, which is below the count, unless it has more than `limit` nodes.
    pub fn tree(&self, number: usize, limit: usize) -> Option<Vec<Step>> {
        let small = |factors: &[_]| usize::try_from(self.product(factors)).unwrap_or(usize::MAX);
        let (mut steps, mut pending) = (Vec::new(), vec![(Item::Edge(self.root), number)]);
        // Each node comes before its children, and those from the right, so the order is reversed.
        while let Some((item, mut number)) = pending.pop().filter(|_| steps.len() <= limit) {
            let choices = self.choices(item);
            let chosen = choices.iter().position(|choice| {
                number.checked_sub(small(choice)).map(|rest| number = rest).is_none()
            })?;
            if let Item::Edge(edge) = item {
                let derivation = self.forest.derivations(edge).nth(chosen)?;
                steps.push(match derivation.is_token() {
                    true => self.leaves[self.forest.edges[edge].level as usize - 1],
                    false => Step::Rule(derivation.rule.into()),
                });
            }
            let [left, right] = choices[chosen];
            let of_right = small(&[right]);
            pending.extend(left.map(|left| (left, number / of_right)));
            pending.extend(right.map(|right| (right, number % of_right)));
        }
        steps.reverse();
        (steps.len() <= limit).then_some(steps)
    }
}
