//! Thompson's construction as textbooks give it: over characters, with a start and an end for each
//! operand, and with states numbered as the pattern reads.

use ryacc_common::{Diagnostic, IdVec, Span, define_id};

use super::{Concatenation, too_large};
use crate::automaton::Start;
use crate::front::regex::{CharSet, Regex};
use crate::spec::{ConditionId, Pattern, Spec};

const MAX_STATES: usize = 5000;

define_id! {
    /// A state of the [`Nfa`].
    pub struct NodeId;
}

#[derive(Default)]
pub struct Node {
    pub edge: Option<(CharSet, NodeId)>,
    pub epsilons: Vec<NodeId>,
    /// The number of a rule.
    pub accepts: Option<usize>,
}

pub struct Nfa {
    pub nodes: IdVec<NodeId, Node>,
    pub starts: IdVec<ConditionId, Start<NodeId>>,
}

/// A lone pattern begins at its own start. Otherwise each start state has an ε-edge to its rules.
pub fn construct(spec: &Spec, concatenation: Concatenation) -> Result<Nfa, Diagnostic> {
    let mut builder = Builder { nodes: IdVec::new(), concatenation, rule: Span::default() };
    let rules: Vec<_> =
        spec.rules.iter().filter_map(|rule| Some((rule, rule.pattern.as_ref()?))).collect();
    let is_lone =
        spec.conditions.len() == 1 && matches!(rules[..], [(_, only)] if !only.at_line_start);
    let mut starts = IdVec::new();
    for condition in spec.conditions.ids() {
        let mut start = Start::anywhere(builder.node()?);
        if rules
            .iter()
            .any(|(rule, pattern)| pattern.at_line_start && rule.conditions.contains(&condition))
        {
            start.at_line_start = builder.node()?;
            builder.link(start.at_line_start, start.within_line);
        }
        starts.push(start);
    }
    for (rule, pattern) in rules {
        builder.rule = rule.span;
        let entry = if is_lone { NodeId::new(0) } else { builder.node()? };
        let end = builder.pattern(pattern, entry)?;
        builder.nodes[end].accepts = Some(rule.number);
        for start in rule.conditions.iter().filter(|_| !is_lone).map(|&condition| starts[condition])
        {
            builder.link(
                if pattern.at_line_start { start.at_line_start } else { start.within_line },
                entry,
            );
        }
    }
    Ok(Nfa { nodes: builder.nodes, starts })
}

/// Each operator is given its start, which has no edges yet, and returns its end, which has none.
struct Builder {
    nodes: IdVec<NodeId, Node>,
    concatenation: Concatenation,
    rule: Span,
}

type Built = Result<NodeId, Diagnostic>;

impl Builder {
    fn node(&mut self) -> Built {
        if self.nodes.len() == MAX_STATES {
            return Err(too_large("NFA", MAX_STATES));
        }
        Ok(self.nodes.push(Node::default()))
    }

    fn link(&mut self, from: NodeId, to: NodeId) {
        self.nodes[from].epsilons.push(to);
    }

    /// A new state, with an ε-edge to it from `from`.
    fn after(&mut self, from: NodeId) -> Built {
        self.node().inspect(|&next| self.link(from, next))
    }

    fn pattern(&mut self, pattern: &Pattern, start: NodeId) -> Built {
        let parts: Vec<_> = [&pattern.head].into_iter().chain(&pattern.tail).cloned().collect();
        self.sequence(&parts, start)
    }

    fn regex(&mut self, regex: &Regex, start: NodeId) -> Built {
        match regex {
            Regex::Set(set) => {
                self.node().inspect(|&end| self.nodes[start].edge = Some((set.clone(), end)))
            }
            Regex::Sequence(parts) => self.sequence(parts, start),
            Regex::Choice(alternatives) => self.choice(alternatives, start),
            Regex::Repeat { body, min, max } => self.repeat(body, *min, *max, start),
            Regex::Not(_) => {
                Err(Diagnostic::error("Thompson's construction has no case for a complement")
                    .label(self.rule, "this rule has one, or an \"up to\"")
                    .help("without `--textbook`, its operand is made deterministic first"))
            }
        }
    }

    fn sequence(&mut self, parts: &[Regex], start: NodeId) -> Built {
        let [first, rest @ ..] = parts else { return self.after(start) };
        let first = self.regex(first, start)?;
        rest.iter().try_fold(first, |end, part| match self.concatenation {
            Concatenation::Linked => self.after(end).and_then(|start| self.regex(part, start)),
            Concatenation::Merged => self.regex(part, end),
        })
    }

    /// `a|b|c` is `(a|b)|c`.
    fn choice(&mut self, alternatives: &[Regex], start: NodeId) -> Built {
        let [first, rest @ ..] = alternatives else { return self.node() };
        let mut forks = vec![start];
        for _ in rest {
            forks.push(self.after(forks[forks.len() - 1])?);
        }
        let mut left = self.regex(first, forks[rest.len()])?;
        for (alternative, &fork) in rest.iter().zip(forks[..rest.len()].iter().rev()) {
            let right = self.after(fork).and_then(|start| self.regex(alternative, start))?;
            left = self.after(left)?;
            self.link(right, left);
        }
        Ok(left)
    }

    /// `r+` is `r*` without the edge that skips it, `r?` is `r|ε`, and counts are written out.
    fn repeat(&mut self, body: &Regex, min: u32, max: Option<u32>, start: NodeId) -> Built {
        if max.is_none() && min <= 1 {
            let first = self.after(start)?;
            let last = self.regex(body, first)?;
            self.link(last, first);
            let end = self.after(last)?;
            if min == 0 {
                self.link(start, end);
            }
            return Ok(end);
        }
        let mut parts = vec![body.clone(); min as usize];
        match max {
            Some(max) => {
                parts.resize(max as usize, Regex::Choice([body.clone(), Regex::empty()].into()))
            }
            None => parts.push(Regex::Repeat { body: body.clone().into(), min: 0, max }),
        }
        self.sequence(&parts, start)
    }
}
