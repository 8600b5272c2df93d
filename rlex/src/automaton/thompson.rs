//! Thompson's construction: from patterns to an NFA.
//!
//! Each expression is built back to front, in front of the node that follows it, so nothing needs
//! patching but a loop. A complement has no such form: its operand is made deterministic, and the
//! DFA is copied in with acceptance reversed.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{Budget, Exceeded};
use super::nfa::{Nfa, Node, NodeId};
use super::utf8::{Target, UnitReader};
use super::{Start, StateId, minimal};
use crate::front::regex::{Alphabet, CharSet, Regex};
use crate::limits::Limit;
use crate::spec::{ConditionId, Pattern, RuleId, Spec};

/// The NFA of all the rules.
pub fn of_rules(spec: &Spec, budget: &mut Budget) -> Result<Nfa, Exceeded> {
    let mut builder = Builder::new(spec.settings.alphabet, RuleId::new(0), budget);
    for _ in spec.conditions.iter() {
        let within_line = builder.nfa.nodes.push(Node::default());
        builder.nfa.starts.push(Start::anywhere(within_line));
    }
    for (id, rule) in spec.rules.entries() {
        let Some(pattern) = &rule.pattern else { continue };
        builder.rule = id;
        let entry = builder.pattern(pattern)?;
        builder.budget.spend(rule.conditions.len(), id)?;
        for &condition in &rule.conditions {
            let start = builder.start(condition, pattern.at_line_start);
            builder.nfa.nodes[start].epsilons.push(entry);
        }
    }
    Ok(builder.nfa)
}

/// The NFA of one expression of a rule, which may accept the empty string.
pub fn of_regex(
    regex: &Regex,
    rule: RuleId,
    alphabet: Alphabet,
    budget: &mut Budget,
) -> Result<Nfa, Exceeded> {
    let mut builder = Builder::new(alphabet, rule, budget);
    let entry = builder.accepted(regex)?;
    builder.nfa.starts.push(Start::anywhere(entry));
    Ok(builder.nfa)
}

struct Builder<'a, 'p> {
    nfa: Nfa,
    alphabet: Alphabet,
    /// The rule whose nodes are being added.
    rule: RuleId,
    readers: FxHashMap<CharSet, Rc<UnitReader>>,
    budget: &'a mut Budget<'p>,
}

impl<'a, 'p> Builder<'a, 'p> {
    fn new(alphabet: Alphabet, rule: RuleId, budget: &'a mut Budget<'p>) -> Self {
        Builder { nfa: Nfa::default(), alphabet, rule, readers: FxHashMap::default(), budget }
    }

    /// A condition gets a start of its own for the beginning of a line when the first rule with `^`
    /// asks for it.
    fn start(&mut self, condition: ConditionId, at_line_start: bool) -> NodeId {
        let start = &mut self.nfa.starts[condition];
        if at_line_start && start.at_line_start == start.within_line {
            start.at_line_start =
                self.nfa.nodes.push(Node { epsilons: vec![start.within_line], ..Node::default() });
        }
        if at_line_start { start.at_line_start } else { start.within_line }
    }

    fn add(&mut self, node: Node) -> Result<NodeId, Exceeded> {
        if self.nfa.nodes.len() >= Limit::NfaStates.value() {
            return Err(Exceeded {
                limit: Limit::NfaStates,
                rule: self.nfa.largest_rule().unwrap_or(self.rule),
            });
        }
        self.budget.spend(Budget::NODE + node.edges.len() + node.epsilons.len(), self.rule)?;
        Ok(self.nfa.nodes.push(Node { rule: Some(self.rule), ..node }))
    }

    fn fork(&mut self, epsilons: Vec<NodeId>) -> Result<NodeId, Exceeded> {
        self.add(Node { epsilons, ..Node::default() })
    }

    fn accepted(&mut self, regex: &Regex) -> Result<NodeId, Exceeded> {
        let accepting = self.add(Node { accepting: true, ..Node::default() })?;
        self.regex(regex, accepting)
    }

    fn pattern(&mut self, pattern: &Pattern) -> Result<NodeId, Exceeded> {
        let tail = self.accepted(pattern.tail.as_ref().unwrap_or(&Regex::empty()))?;
        let head = self.regex(&pattern.head, tail)?;
        match &pattern.tail {
            _ if !pattern.head.is_nullable() => Ok(head),
            None if pattern.has_empty_head => Ok(head),
            Some(context) if pattern.has_empty_head && !context.is_nullable() => Ok(head),
            _ => self.without_empty(head, (!pattern.has_empty_head).then_some(tail)),
        }
    }

    /// A node that matches what lies from `entry` to `exit` or the end, but for the empty string:
    /// it has the first edges of all.
    fn without_empty(&mut self, entry: NodeId, exit: Option<NodeId>) -> Result<NodeId, Exceeded> {
        let mut seen = FxHashSet::from_iter(exit);
        let mut pending = vec![entry];
        let mut edges = Vec::new();
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                edges.extend_from_slice(&self.nfa.nodes[id].edges);
                pending.extend(&self.nfa.nodes[id].epsilons);
            }
        }
        self.add(Node { edges, ..Node::default() })
    }

    /// Builds `regex` in front of `next`, and returns its entry.
    fn regex(&mut self, regex: &Regex, next: NodeId) -> Result<NodeId, Exceeded> {
        self.budget.spend(1, self.rule)?;
        match regex {
            Regex::Set(set) => self.set(set, next),
            Regex::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.regex(part, next))
            }
            Regex::Choice(alternatives) => {
                let entries = alternatives.iter().map(|alternative| self.regex(alternative, next));
                let entries = entries.collect::<Result<_, _>>()?;
                self.fork(entries)
            }
            Regex::Repeat { body, min, max } => self.repeat(body, *min, *max, next),
            Regex::Not(operand) => self.complement(operand, next),
        }
    }

    fn set(&mut self, set: &CharSet, next: NodeId) -> Result<NodeId, Exceeded> {
        let alphabet = self.alphabet;
        let reader = self
            .readers
            .entry(set.clone())
            .or_insert_with(|| Rc::new(UnitReader::new(set, alphabet)))
            .clone();
        let first = self.nfa.nodes.len();
        let node = |target| match target {
            Target::Done => next,
            Target::State(index) => NodeId::new(first + index),
        };
        reader.states.iter().try_fold(next, |_, branches| {
            let edges =
                branches.iter().map(|(bytes, target)| (bytes.clone(), node(*target))).collect();
            self.add(Node { edges, ..Node::default() })
        })
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        next: NodeId,
    ) -> Result<NodeId, Exceeded> {
        let (rest, copies) = if let Some(max) = max {
            let optional = (min..max).try_fold(next, |rest, _| {
                let entry = self.regex(body, rest)?;
                self.fork(vec![entry, next])
            })?;
            (optional, min)
        } else {
            let again = self.fork(vec![next])?;
            let entry = self.regex(body, again)?;
            self.nfa.nodes[again].epsilons.insert(0, entry);
            // The loop's body serves as the last required copy.
            if min == 0 { (again, 0) } else { (entry, min - 1) }
        };
        (0..copies).try_fold(rest, |rest, _| self.regex(body, rest))
    }

    /// Runs the operand as one rule beside "any string" as a later one. The later wins on exactly
    /// the complement, and keeps it to whole characters.
    fn complement(&mut self, operand: &Regex, next: NodeId) -> Result<NodeId, Exceeded> {
        let (rule, anything) = (self.rule, RuleId::new(1));
        let blame = |exceeded| Exceeded { rule, ..exceeded };
        let mut both = Builder::new(self.alphabet, RuleId::new(0), self.budget);
        let first = both.accepted(operand).map_err(blame)?;
        both.rule = anything;
        let second = both.accepted(&Regex::anything(self.alphabet)).map_err(blame)?;
        let start = both.fork(vec![first, second]).map_err(blame)?;
        both.nfa.starts.push(Start::anywhere(start));
        let dfa = minimal(&both.nfa, both.budget).map_err(blame)?;

        let base = self.nfa.nodes.len();
        let node = |state: StateId| NodeId::new(base + state.index());
        for state in dfa.states() {
            self.budget.spend(256, rule)?;
            let edges =
                dfa.edges(state).into_iter().map(|(bytes, target)| (bytes, node(target))).collect();
            let epsilons =
                if dfa.accepts[state] == Some(anything) { vec![next] } else { Vec::new() };
            self.add(Node { edges, epsilons, ..Node::default() })?;
        }
        Ok(node(dfa.starts[ConditionId::INITIAL].within_line))
    }
}
