//! Lexing straight from the automaton, with the actions that can be followed.
//!
//! It splits text as a generated lexer does, and likewise in linear time: a scan stops at a state
//! and position from which an earlier one failed (Reps, 1998).

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, Source, Span};

use super::follow::{Action, Follower, Move, Outcome};
use crate::automaton::{Automaton, Cut, Dfa, StateId};
use crate::front::regex::Alphabet;
use crate::front::syntax::File;
use crate::spec::{ConditionId, RuleId, Spec};

/// So many matches in a row that consume nothing are taken for an endless loop.
const MAX_IDLE: usize = 10_000;
/// A failed scan shorter than this is cheaper to repeat than to remember.
const MIN_REMEMBERED: usize = 16;

/// A lexer that needs no compiling.
pub struct Interpreter<'a> {
    pub(super) spec: &'a Spec,
    pub(super) automaton: &'a Automaton,
    rules: Vec<RuleInfo<'a>>,
}

/// A rule, as written and as followed.
pub struct RuleInfo<'a> {
    /// Which written rule it is, from 1. Several may come of one.
    pub number: usize,
    /// Where its start states and pattern are.
    pub span: Span,
    /// Their text.
    pub pattern: &'a str,
    /// Its line, from 1.
    pub line: usize,
    /// What its action is known to do.
    pub action: Action,
}

/// A piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// An index into [`Interpreter::rules`]; `None` for a character that no rule matches.
    pub rule: Option<usize>,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last.
    pub end: usize,
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(
        source: &'a Source,
        file: &File,
        spec: &'a Spec,
        automaton: &'a Automaton,
    ) -> Self {
        let follower = Follower::new(source, file, spec);
        let actions = spec.actions.map(|action| follower.follow(action.body.span));
        let rules = spec.rules.iter().map(|rule| RuleInfo {
            number: rule.number,
            span: rule.span,
            pattern: source.slice(rule.span),
            line: source.line(rule.span.start()),
            action: actions[rule.action].clone(),
        });
        Interpreter { spec, automaton, rules: rules.collect() }
    }

    /// The rules, in order.
    pub fn rules(&self) -> &[RuleInfo<'a>] {
        &self.rules
    }

    /// Every match in `input`, skipped or not, and last that of an `<<EOF>>` rule. They end early
    /// after a rule whose `moves` are unknown, or whose outcome is [`Outcome::End`].
    pub fn matches<'m>(&'m self, input: &'m [u8]) -> Matches<'m> {
        Matches {
            interpreter: self,
            input,
            position: 0,
            kept_start: None,
            condition: ConditionId::INITIAL,
            stack: Vec::new(),
            failed: FxHashSet::default(),
            idle: 0,
            is_over: false,
        }
    }

    /// The error for reaching a rule whose action is not known.
    pub fn cannot_follow(&self, rule: usize) -> Diagnostic {
        let RuleInfo { number, span, action, .. } = &self.rules[rule];
        let what = if action.moves.is_none() {
            "how it steers the lexer"
        } else {
            "which token it yields"
        };
        Diagnostic::error(format!("cannot follow the action of rule {number}"))
            .label(*span, format!("only running it would tell {what}"))
            .note("without compiling, an action can change the start state, and then name a token or `continue`")
    }
}

/// The iterator of [`Interpreter::matches`].
pub struct Matches<'m> {
    interpreter: &'m Interpreter<'m>,
    input: &'m [u8],
    position: usize,
    /// Where the next token begins, after `more`.
    kept_start: Option<usize>,
    condition: ConditionId,
    stack: Vec<ConditionId>,
    failed: FxHashSet<(StateId, usize)>,
    /// How many matches in a row have consumed nothing.
    idle: usize,
    is_over: bool,
}

impl Iterator for Matches<'_> {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        if self.is_over || self.is_stuck() {
            return None;
        }
        let from = self.position;
        let start = self.kept_start.take().unwrap_or(from);
        if from == self.input.len() {
            self.is_over = true;
            let rule = self.interpreter.spec.conditions[self.condition].at_end?;
            return Some(Match { rule: Some(rule.index()), start, end: from });
        }
        let Some((rule, end)) = self.longest_match() else {
            self.position += self.unit_length();
            return Some(Match { rule: None, start: from, end: self.position });
        };
        self.position +=
            token_length(&self.interpreter.automaton.cuts[rule], &self.input[from..end]);
        let action = &self.interpreter.rules[rule.index()].action;
        action.moves.iter().flatten().for_each(|&step| self.apply(step, start));
        self.is_over = action.moves.is_none() || action.outcome == Outcome::End;
        self.idle = if self.position > from { 0 } else { self.idle + 1 };
        Some(Match { rule: Some(rule.index()), start, end: self.position })
    }
}

impl Matches<'_> {
    /// Whether the matches ended because actions give back all that they match, over and over.
    pub fn is_stuck(&self) -> bool {
        self.idle >= MAX_IDLE
    }

    fn longest_match(&mut self) -> Option<(RuleId, usize)> {
        let dfa = &self.interpreter.automaton.dfa;
        let start = dfa.starts[self.condition];
        let mut state = if self.at_line_start() { start.at_line_start } else { start.within_line };
        let mut longest = None;
        let mut since_longest = Vec::new();
        for (position, &byte) in (self.position + 1..).zip(&self.input[self.position..]) {
            state = dfa.on_byte(state, byte);
            if state == StateId::DEAD || self.failed.contains(&(state, position)) {
                break;
            }
            if let Some(rule) = dfa.accepts[state] {
                longest = Some((rule, position));
                since_longest.clear();
            } else {
                since_longest.push((state, position));
            }
        }
        if since_longest.len() >= MIN_REMEMBERED {
            self.failed.extend(since_longest);
        }
        longest
    }

    fn at_line_start(&self) -> bool {
        let (before, after) = self.input.split_at(self.position);
        let breaks = &self.interpreter.spec.settings.line_breaks;
        let follows = |mark: &char| before.ends_with(mark.encode_utf8(&mut [0; 4]).as_bytes());
        let splits_pair = before.ends_with(b"\r") && after.starts_with(b"\n");
        before.is_empty() || breaks.iter().any(follows) && !splits_pair
    }

    /// The length of the next character, or of the bytes that stand in its place.
    fn unit_length(&self) -> usize {
        let next = &self.input[self.position..self.input.len().min(self.position + 4)];
        match (self.interpreter.spec.settings.alphabet, next.utf8_chunks().next()) {
            (Alphabet::Chars, Some(chunk)) => {
                chunk.valid().chars().next().map_or(chunk.invalid().len(), char::len_utf8)
            }
            _ => 1,
        }
    }

    fn apply(&mut self, step: Move, start: usize) {
        match step {
            Move::Begin(condition) => self.condition = ConditionId::new(condition),
            Move::Push(condition) => {
                self.stack.push(std::mem::replace(&mut self.condition, ConditionId::new(condition)))
            }
            Move::Pop => self.condition = self.stack.pop().unwrap_or(ConditionId::INITIAL),
            Move::Less(length) => self.position = self.position.min(start.saturating_add(length)),
            Move::PushBack(count) => {
                let begins_character = |&at: &usize| !matches!(self.input[at], 0x80..0xC0);
                let starts = (start..self.position).rev().filter(begins_character);
                self.position = starts.take(count).last().unwrap_or(self.position);
            }
            Move::More => self.kept_start = Some(start),
        }
    }
}

/// How much of the text that a rule matched is its token.
fn token_length(cut: &Cut, text: &[u8]) -> usize {
    match cut {
        Cut::Whole => text.len(),
        Cut::Head(length) => *length,
        Cut::Tail(length) => text.len() - length,
        Cut::Search { head, reversed_tail } => {
            let heads = accepted_prefixes(head, text.iter());
            let tails = accepted_prefixes(reversed_tail, text.iter().rev());
            (1..=text.len())
                .rfind(|&length| heads[length] && tails[text.len() - length])
                .unwrap_or(text.len())
        }
    }
}

/// For each length, whether `dfa` accepts the prefix of that length.
fn accepted_prefixes<'a>(dfa: &Dfa, bytes: impl Iterator<Item = &'a u8>) -> Vec<bool> {
    let mut state = dfa.starts[ConditionId::INITIAL].within_line;
    let mut accepted = vec![dfa.accepts[state].is_some()];
    for &byte in bytes {
        state = dfa.on_byte(state, byte);
        accepted.push(dfa.accepts[state].is_some());
    }
    accepted
}
