//! A sentence of the grammar that the parser rejects because of how a conflict is resolved.
//!
//! From a stack at the conflict, two parsers read the same tokens, breadth first. One makes the
//! reduction that loses, and may take either side of later conflicts. The other is the real parser.
//! Where only the first can read on, its input is completed in the shortest way. The real parser is
//! then run on the whole sentence, so what is found is certain. Finding nothing proves nothing.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::IdVec;

use super::shortest::Shortest;
use super::{Routes, Searcher, Work};
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::lr::automaton::StateId;
use crate::lr::table::{Action, Conflict, Row, Tables};

/// So that a conflict that loses nothing leaves work for the others.
const WORK_PER_CONFLICT: usize = 20_000;
/// More reductions than this before one token are taken for a loop.
const MAX_REDUCTIONS: usize = 1000;

type Stack = Vec<StateId>;

/// The tokens of a lost sentence, for the first of `conflicts` that is found to have one.
pub fn lost_sentence(
    grammar: &Grammar,
    tables: &Tables,
    conflicts: impl IntoIterator<Item = Conflict>,
    mut work: Work,
) -> Option<Vec<TokenId>> {
    let routes = Routes::new(grammar, tables);
    let mut searcher = Searcher::new(grammar, tables, &routes);
    let mut losing: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for conflict in &tables.conflicts {
        losing.entry((conflict.state, conflict.token)).or_default().push(conflict.rule);
    }
    let search = Search { grammar, tables, shortest: Shortest::new(grammar), losing };
    conflicts.into_iter().find_map(|conflict| {
        (!work.is_spent()).then_some(())?;
        let example = searcher.within(usize::MAX, &mut work, |it| it.nonunifying(conflict))?;
        let prefix = example.derivations[1].prefix();
        searcher.within(WORK_PER_CONFLICT, &mut work, |it| {
            search.after(&prefix, conflict, &mut it.work)
        })
    })
}

struct Search<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    shortest: Shortest,
    /// The reductions that lose a conflict.
    losing: FxHashMap<(StateId, TokenId), Vec<RuleId>>,
}

impl Search<'_> {
    fn after(
        &self,
        prefix: &[Symbol],
        conflict: Conflict,
        work: &mut Work,
    ) -> Option<Vec<TokenId>> {
        let rows = &self.tables.rows;
        let stack = self.stack(prefix, conflict.state)?;
        let (start, read) = (stack[0], self.shortest.tokens(self.grammar, prefix)?);
        let first = self.reduced(rows, stack.clone(), conflict.rule)?;
        let mut queue = VecDeque::from([(first, stack, read, Some(conflict.token))]);
        let mut seen = FxHashSet::default();
        while let Some((other, real, read, next)) = queue.pop_front().filter(|_| !work.is_spent()) {
            let tokens = self.grammar.tokens.ids().filter(|&token| token != TokenId::ERROR);
            for token in tokens.filter(|&token| next.is_none_or(|next| next == token)) {
                for other in self.read_in_any_way(&other, token, work) {
                    let read = [&read[..], &[token]].concat();
                    work.spend(read.len());
                    match self.read(rows, real.clone(), token) {
                        // On equal stacks, only another conflict can lose a sentence.
                        Some(real)
                            if real == other || !seen.insert((other.clone(), real.clone())) => {}
                        Some(real) => queue.push_back((other, real, read, None)),
                        None => {
                            let sentence = self.completed(read, &other, work);
                            if sentence.as_ref().is_some_and(|it| !self.accepts(start, it)) {
                                return sentence;
                            }
                        }
                    }
                }
            }
        }
        None
    }

    /// The states along `prefix`, from the start that it leads from to `top`.
    fn stack(&self, prefix: &[Symbol], top: StateId) -> Option<Stack> {
        let states = &self.tables.automaton.states;
        let from = |start| {
            prefix.iter().try_fold(vec![StateId::new(start)], |mut stack, &symbol| {
                let next = states[*stack.last()?].successor(symbol)?;
                stack.push(self.tables.rows.get(next).map(|_| next)?);
                Some(stack)
            })
        };
        (0..self.grammar.starts.len()).filter_map(from).find(|stack| stack.last() == Some(&top))
    }

    fn reduced(&self, rows: &IdVec<StateId, Row>, mut stack: Stack, rule: RuleId) -> Option<Stack> {
        let rule = &self.grammar.rules[rule];
        stack.truncate(stack.len().checked_sub(rule.rhs.len())?);
        stack.push(rows[*stack.last()?].goto(rule.lhs)?);
        Some(stack)
    }

    /// The real parser's stack once it has shifted `token`.
    fn read(&self, rows: &IdVec<StateId, Row>, mut stack: Stack, token: TokenId) -> Option<Stack> {
        for _ in 0..MAX_REDUCTIONS {
            match rows[*stack.last()?].action(token) {
                Action::Shift(next) => return Some([stack, vec![next]].concat()),
                Action::Reduce(rule) => stack = self.reduced(rows, stack, rule)?,
                Action::Accept => return Some(stack),
                Action::Error => return None,
            }
        }
        None
    }

    /// The same for a parser that may take either side of each conflict.
    fn read_in_any_way(&self, stack: &Stack, token: TokenId, work: &mut Work) -> Vec<Stack> {
        let rows = &self.tables.rows;
        let (mut pending, mut shifted) = (VecDeque::from([stack.clone()]), Vec::new());
        let mut seen = FxHashSet::default();
        while let Some(stack) = pending.pop_front().filter(|_| seen.len() < MAX_REDUCTIONS / 10) {
            work.spend(1);
            let top = stack[stack.len() - 1];
            let mut rules = self.losing.get(&(top, token)).cloned().unwrap_or_default();
            match rows[top].action(token) {
                Action::Shift(next) => shifted.push([&stack[..], &[next]].concat()),
                Action::Reduce(rule) => rules.push(rule),
                Action::Accept | Action::Error => {}
            }
            let stacks =
                rules.into_iter().filter_map(|rule| self.reduced(rows, stack.clone(), rule));
            pending.extend(stacks.filter(|stack| seen.insert(stack.clone())));
        }
        shifted
    }

    /// `read` with the fewest tokens that finish every rule on `stack`, and without the end of input.
    fn completed(
        &self,
        read: Vec<TokenId>,
        stack: &Stack,
        work: &mut Work,
    ) -> Option<Vec<TokenId>> {
        let (grammar, states) = (self.grammar, &self.tables.automaton.states);
        // Finishing an item leaves a part of the stack, with one new state on it.
        let mut open = vec![(read, stack.len() - 1, stack[stack.len() - 1])];
        let mut seen = FxHashSet::default();
        loop {
            work.spend(open.len());
            let shortest = (0..open.len()).min_by_key(|&index| open[index].0.len())?;
            let (read, below, top) = open.remove(shortest);
            if !seen.insert((below, top)) {
                continue;
            }
            for item in &states[top].kernel {
                let Some(rest) = self.shortest.tokens(grammar, item.after(grammar)) else {
                    continue;
                };
                let mut read = [&read[..], &rest].concat();
                if grammar.rules[item.rule].is_accept() {
                    while read.pop_if(|last| *last == TokenId::END).is_some() {}
                    return (!read.contains(&TokenId::END)).then_some(read);
                }
                let below = below + 1 - item.before(grammar).len();
                open.extend(
                    states[stack[below - 1]]
                        .successor(item.lhs(grammar).into())
                        .map(|top| (read, below, top)),
                );
            }
        }
    }

    fn accepts(&self, start: StateId, sentence: &[TokenId]) -> bool {
        let rows = self.tables.parser_rows();
        // Rules may read the end of input too, which then comes again.
        let mut tokens = sentence.iter().copied().chain([TokenId::END; 8]);
        tokens.try_fold(vec![start], |stack, token| self.read(rows, stack, token)).is_some()
    }
}
