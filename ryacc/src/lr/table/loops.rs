//! Places where the parser would move for ever without reading on, made into syntax errors.
//!
//! Resolving a conflict can favour a cycle such as `A: A`, or an endless run of empty reductions; and
//! a rule can shift the end of input again and again. Bison's parsers hang or overflow there.
//!
//! For one lookahead, what becomes of a state until it is popped does not depend on the stack below
//! it. So each state and each transition has a [`Fate`], and one that depends on itself is a loop.
//!
//! A state may loop over one state and go on over another. So the parser gets a copy of it that
//! refuses the token, and only the gotos that loop lead there. The table that users see keeps
//! Bison's states, and shows the error in the original.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{Diagnostic, Id};

use super::{Action, ParserRows, Row, Tables};
use crate::grammar::cycle::unit_steps;
use crate::grammar::sets::{Relation, empty_rules};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::automaton::{Budget, StateId};

/// An entry of the table that was made an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loop {
    pub token: TokenId,
    /// The rule that the parser would have reduced, or shifted the end of input for.
    pub rule: RuleId,
}

/// The top of a stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Top {
    State(StateId),
    /// The second state lies on the first, whose fate is the one in question.
    Pair(StateId, StateId),
}

/// What becomes of a state on the stack.
#[derive(Clone, Copy)]
enum Fate {
    /// The parser reads on, or stops, with the state still there.
    Stays,
    /// A reduction to this nonterminal pops it, with so many more below it.
    Popped(NonterminalId, usize),
}

pub fn break_loops(
    grammar: &Grammar,
    tables: &mut Tables,
    budget: &mut Budget,
) -> Result<(), Diagnostic> {
    if !might_loop(grammar, tables) {
        return Ok(());
    }
    let mut parser = ParserRows::of(tables);
    for token in grammar.tokens.ids() {
        let (fates, copies) = Default::default();
        let mut run = Run { grammar, tables, parser: &mut parser, token, fates, copies };
        // The copies are added meanwhile, and have gotos too.
        for state in (0..).map(StateId::new) {
            let Some(Row { gotos, actions, .. }) = run.parser.rows.get(state) else { break };
            let (count, original) = (gotos.len(), run.parser.originals[state]);
            let copied = if original == state { 0 } else { actions.len() };
            budget.add_entries(&run.tables.automaton.states[original], 1 + count + copied)?;
            run.follow(Top::State(state));
            for index in 0..count {
                run.follow(Top::Pair(state, run.parser.rows[state].gotos[index].1));
            }
        }
    }
    tables.parser = Some(parser);
    Ok(())
}

/// The parser's moves on one lookahead.
struct Run<'a> {
    grammar: &'a Grammar,
    tables: &'a mut Tables,
    parser: &'a mut ParserRows,
    token: TokenId,
    fates: FxHashMap<Top, Fate>,
    /// Of each state, the copy that refuses the lookahead.
    copies: FxHashMap<StateId, StateId>,
}

impl Run<'_> {
    fn follow(&mut self, top: Top) {
        let (mut path, mut entered) = (vec![top], FxHashSet::from_iter([top]));
        while let Some(&top) = path.last() {
            match self.fate(top) {
                Ok(fate) => {
                    self.fates.insert(top, fate);
                    path.pop();
                }
                Err(needed) if entered.insert(needed) => path.push(needed),
                Err(needed) => match (top, needed) {
                    (Top::Pair(..), Top::Pair(below, above)) => self.divert(below, above),
                    (Top::State(state), _) | (_, Top::State(state)) => self.refuse(state),
                },
            }
        }
    }

    /// The fate, or else another that must be known first.
    fn fate(&self, top: Top) -> Result<Fate, Top> {
        let known = |top| self.fates.get(&top).copied().ok_or(top);
        let after_reducing = |state: StateId, lhs| match self.parser.rows[state].goto(lhs) {
            Some(target) => known(Top::Pair(state, target)),
            None => Ok(Fate::Stays),
        };
        match top {
            Top::State(state) => match self.parser.rows[state].action(self.token) {
                Action::Shift(target) if self.token == TokenId::END => {
                    known(Top::Pair(state, target))
                }
                Action::Reduce(rule) => {
                    let rule = &self.grammar.rules[rule];
                    let popped =
                        rule.rhs.len().checked_sub(1).map(|more| Fate::Popped(rule.lhs, more));
                    popped.map_or_else(|| after_reducing(state, rule.lhs), Ok)
                }
                Action::Shift(_) | Action::Accept | Action::Error => Ok(Fate::Stays),
            },
            Top::Pair(below, above) => match known(Top::State(above))? {
                Fate::Stays => Ok(Fate::Stays),
                Fate::Popped(lhs, 0) => after_reducing(below, lhs),
                Fate::Popped(lhs, more) => Ok(Fate::Popped(lhs, more - 1)),
            },
        }
    }

    /// Has the goto from `below` to `above` lead to a copy that refuses the lookahead.
    fn divert(&mut self, below: StateId, above: StateId) {
        let copy = self.copies.get(&above).copied().unwrap_or_else(|| {
            self.parser.originals.push(self.parser.originals[above]);
            let copy = self.parser.rows.push(self.parser.rows[above].clone());
            self.refuse(copy);
            copy
        });
        self.copies.insert(above, copy);
        let gotos = self.parser.rows[below].gotos.iter_mut();
        gotos.filter(|(_, target)| *target == above).for_each(|(_, target)| *target = copy);
    }

    /// Makes the lookahead an error in a state.
    fn refuse(&mut self, state: StateId) {
        let rule = match self.parser.rows[state].action(self.token) {
            Action::Reduce(rule) => rule,
            Action::Shift(target) => self.tables.automaton.states[target].kernel[0].rule,
            Action::Accept | Action::Error => unreachable!("the parser stops here"),
        };
        self.parser.rows[state].refuse(self.token);
        self.tables.rows[self.parser.originals[state]].refuse(self.token);
        self.tables.loops.push(Loop { token: self.token, rule });
        self.fates.insert(Top::State(state), Fate::Stays);
    }
}

/// A quick test that nearly every grammar passes. A loop that deepens the stack is a cycle of
/// transitions on symbols that take no input; one that does not is a nonterminal that derives itself.
fn might_loop(grammar: &Grammar, tables: &Tables) -> bool {
    let vanishes_by = empty_rules(grammar, Some(TokenId::END));
    let vanishes = |symbol: Symbol| match symbol {
        Symbol::Token(token) => token == TokenId::END,
        Symbol::Nonterminal(nonterminal) => vanishes_by[nonterminal].is_some(),
    };
    let deepens = tables.automaton.states.map(|state| {
        state.transitions().filter(|&(on, _)| vanishes(on)).map(|(_, target)| target).collect()
    });
    let steps = unit_steps(grammar, Some(TokenId::END));
    let derives = steps.map(|steps| steps.iter().map(|&(_, alone)| alone).collect());
    has_cycle(&deepens) || has_cycle(&derives)
}

/// Whether anything is left after removing nodes with no edge into them, as long as there are any.
fn has_cycle<N: Id>(relation: &Relation<N>) -> bool {
    let mut incoming = relation.map(|_| 0_usize);
    relation.iter().flatten().for_each(|&target| incoming[target] += 1);
    let mut free: Vec<_> = relation.ids().filter(|&node| incoming[node] == 0).collect();
    while let Some(node) = free.pop() {
        for &target in &relation[node] {
            incoming[target] -= 1;
            free.extend((incoming[target] == 0).then_some(target));
        }
    }
    incoming.iter().any(|&count| count > 0)
}
