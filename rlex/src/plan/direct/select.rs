//! Chooses the statements of each state: which tests it makes, in what order, and how it ends.

use ryacc_common::Arrange;

use super::backtrack::LastMatch;
use super::byte_set::ByteSet;
use super::code::{End, Prefixes, Statement};
use super::graph::Step;
use super::lookups::Lookups;
use super::structure::Flow;
use super::{Entry, Rules, estimate, runs};
use crate::automaton::{Cut, StateId};
use crate::plan::actions::Code;

/// Up to so many arms are all tested for in turn.
const MAX_CHAIN: usize = 9;
/// Of more, so many may be, before a jump through a table.
const MAX_BEFORE_JUMP: usize = 3;

pub fn statements(
    entry: &Entry,
    flow: &Flow,
    rules: &Rules,
    lookups: &mut Lookups,
) -> Vec<Statement> {
    Selector { entry, rules, lookups, has_read_memo: false }.flow(flow)
}

struct Selector<'a> {
    entry: &'a Entry,
    rules: &'a Rules<'a>,
    lookups: &'a mut Lookups,
    /// On every path to here.
    has_read_memo: bool,
}

/// One way out of a state.
struct Arm {
    bytes: ByteSet,
    weight: usize,
    code: Vec<Statement>,
}

impl Selector<'_> {
    fn flow(&mut self, flow: &Flow) -> Vec<Statement> {
        let mut code = Vec::new();
        match flow {
            Flow::State(state, arms) => self.state(*state, arms, &mut code),
            Flow::Loop(label, body) => {
                self.read_memo(&mut code);
                let outside = std::mem::replace(&mut self.has_read_memo, true);
                code.push(Statement::Loop(*label, self.flow(body)));
                self.has_read_memo = outside;
            }
            Flow::Block(label, parts) => {
                code.push(Statement::Block(*label, self.flow(&parts[0])));
                code.append(&mut self.flow(&parts[1]));
            }
            Flow::Continue(label) => code.push(Statement::Continue(*label)),
            Flow::Break(label) => code.push(Statement::Break(*label)),
            Flow::Jump(_) => unreachable!("every state has a place"),
        }
        code
    }

    fn state(&mut self, state: StateId, onward: &[(Step, Flow)], code: &mut Vec<Statement>) {
        let Entry { graph, blanks, last_steps, last_matches, .. } = self.entry;
        if let Some(run) = runs::of_state(graph, self.rules.dfa, state, self.lookups) {
            if self.rules.dfa.accepts[state].is_none() || self.rules.has_open_tails {
                self.read_memo(code);
            }
            code.push(Statement::Skip(run));
        }
        let by_mark = Some(LastMatch { accepting: state, distance: None });
        if last_matches.values().any(|&it| it == by_mark) {
            code.push(Statement::Mark);
        }
        let (mut arms, mut after_words) = (Vec::new(), Vec::new());
        for (step, flow) in onward {
            match *step {
                Step::Word(prefix) => {
                    after_words.push((Code::of_prefix(prefix, self.rules.actions), self.flow(flow)))
                }
                step => arms.push(self.arm(state, step, flow)),
            }
        }
        let bytes = graph.bytes(state, Step::Tables);
        if !bytes.is_empty() && last_matches[&state].is_some() {
            arms.push(Arm { bytes, weight: 0, code: vec![Statement::LeaveToTables] });
        }
        if last_steps.contains_key(&state) || !arms.is_empty() {
            code.push(match blanks.as_ref().filter(|_| state == graph.entry) {
                Some(blanks) => {
                    Statement::ReadAfterBlanks(runs::of_blanks(graph, blanks, self.lookups))
                }
                None => Statement::Read,
            });
        }
        if let Some(codes) = last_steps.get(&state) {
            let map = self.lookups.map(|byte| codes[usize::from(byte)].number());
            code.push(Statement::TokenByByte(map));
        }
        self.branch(arms, code);
        self.stop(state, after_words, code);
    }

    /// Goes before each loop that may run past its token's end.
    fn read_memo(&self, code: &mut Vec<Statement>) {
        if !self.has_read_memo {
            code.push(Statement::LeaveIfRemembered);
        }
    }

    fn arm(&mut self, state: StateId, step: Step, flow: &Flow) -> Arm {
        let (bytes, mut then) = (self.entry.graph.bytes(state, step), self.flow(flow));
        if let Step::Character(target) = step {
            return Arm {
                bytes,
                weight: 0,
                code: vec![Statement::Character { state, target, then }],
            };
        }
        then.insert(0, Statement::Advance);
        Arm { weight: estimate::weight(&bytes), bytes, code: then }
    }

    /// Tests for the likeliest arms in turn, and then jumps through a table to the others.
    fn branch(&mut self, mut arms: Vec<Arm>, code: &mut Vec<Statement>) {
        arms.arrange_by_key(|arm| std::cmp::Reverse(arm.weight));
        let common = arms.iter().take(MAX_BEFORE_JUMP).filter(|arm| arm.weight >= estimate::COMMON);
        let chained = if arms.len() <= MAX_CHAIN { arms.len() } else { common.count() };
        let others = arms.split_off(chained);
        for arm in arms {
            code.push(Statement::If(self.lookups.test(&arm.bytes), arm.code));
        }
        if !others.is_empty() {
            let position = |byte| others.iter().position(|arm| arm.bytes.contains(byte));
            let map = self.lookups.map(|byte| position(byte).map_or(0, |it| it as u32 + 1));
            code.push(Statement::Switch(map, others.into_iter().map(|arm| arm.code).collect()));
        }
    }

    /// What ends the scan when no step can be taken.
    fn stop(
        &mut self,
        state: StateId,
        after_words: Vec<(Code, Vec<Statement>)>,
        code: &mut Vec<Statement>,
    ) {
        let Some(LastMatch { accepting, distance }) = self.entry.last_matches[&state] else {
            return code.push(Statement::LeaveToTables);
        };
        let rule =
            self.rules.dfa.accepts[accepting].expect("the last match is in an accepting state");
        let before = |tail| distance.map_or(End::BeforeMark(tail), |it| End::BeforeAt(it + tail));
        let end = match self.rules.cuts[rule] {
            Cut::Whole => before(0),
            Cut::Tail(length) => before(length),
            Cut::Head(length) => End::AfterFrom(length),
            Cut::Search { .. } => return code.push(Statement::LeaveToTables),
        };
        if !matches!(end, End::BeforeAt(_)) {
            code.push(Statement::LeaveIfFarPast(end));
        }
        code.push(match self.entry.keywords.get(&accepting) {
            Some(hash) => {
                let last_rule = self.rules.actions.codes.len();
                let prefixes = (hash.largest_code() > last_rule)
                    .then_some(Prefixes { last_rule, arms: after_words });
                Statement::Word { keywords: self.lookups.keywords(hash), end, prefixes }
            }
            None if self.rules.actions.skips[rule] => Statement::Discard(end),
            None => Statement::Token(self.rules.actions.codes[rule], end),
        });
    }
}
