//! What the views of an LR parser ask about a state: its items' lookaheads, the reductions that
//! lost a conflict, and what precedence decided.

use ryacc_common::{Diagnostic, IdVec, plural};

use super::names::numbered;
use super::size::{check_listing, set_weight, weight};
use crate::grammar::sets::TokenSet;
use crate::grammar::{Associativity, Grammar, LrType, NonterminalId, RuleId, TokenId};
use crate::lr::automaton::{Item, ItemLookaheads, Outcome, StateId, closure, title};
use crate::lr::table::{Action, Conflict, Decision, Tables};
use crate::wording::conflict_counts;

pub struct Parser<'a> {
    pub grammar: &'a Grammar,
    pub tables: &'a Tables,
    /// Absent for the algorithms whose items have none.
    lookaheads: Option<ItemLookaheads<'a>>,
}

impl<'a> Parser<'a> {
    pub fn new(grammar: &'a Grammar, tables: &'a Tables) -> Self {
        let lookaheads = !matches!(tables.lr_type, LrType::Lr0 | LrType::Slr);
        let lookaheads =
            lookaheads.then(|| ItemLookaheads::new(grammar, &tables.sets, &tables.automaton));
        Self { grammar, tables, lookaheads }
    }

    /// The one state asked for, or else all of them if they are not too many to list.
    pub fn states(&self, only: Option<usize>) -> Result<Vec<StateId>, Diagnostic> {
        let rows = &self.tables.rows;
        match only {
            Some(state) if state < rows.len() => Ok(vec![StateId::new(state)]),
            Some(state) => Err(Diagnostic::error(format!(
                "there is no state {state}: the last is {}",
                rows.len() - 1
            ))),
            None => {
                let rules = self.grammar.rules.map(|rule| {
                    let symbols = rule.rhs.iter().copied().chain([rule.lhs.into()]);
                    symbols.map(|symbol| weight(self.grammar, symbol)).sum()
                });
                let what = format!("the {} states", title(self.tables.lr_type));
                check_listing(&what, rows.ids().map(|state| self.weight(state, &rules)))
                    .map_err(|error| error.help("`ryacc show states --state N` shows one"))?;
                Ok(rows.ids().collect())
            }
        }
    }

    /// What the state's items, lookaheads and actions count in a listing, given what each rule does.
    fn weight(&self, state: StateId, rules: &IdVec<RuleId, usize>) -> usize {
        let grammar = self.grammar;
        let set = |tokens: Option<&TokenSet>| tokens.map_or(0, |set| set_weight(grammar, set));
        let kernel = self.kernel(state).iter();
        let kernel = kernel.map(|&item| rules[item.rule] + set(self.lookaheads(state, item)));
        let predicted = self.tables.rows[state].gotos.iter().map(|&(lhs, _)| {
            let items: usize = grammar.rules_of(lhs).iter().map(|&rule| rules[rule]).sum();
            items + set(self.predicted_lookaheads(state, lhs))
        });
        let row = &self.tables.rows[state];
        let actions = row.actions.iter().map(|&(token, action)| match action {
            Action::Reduce(rule) => weight(grammar, token) + rules[rule],
            _ => weight(grammar, token),
        });
        kernel.chain(predicted).chain(actions).sum::<usize>() + set(Some(&row.default_tokens))
    }

    pub fn kernel(&self, state: StateId) -> &'a [Item] {
        &self.tables.automaton.states[state].kernel
    }

    /// The kernel, then the items that it predicts.
    pub fn items(&self, state: StateId) -> Vec<Item> {
        closure(self.grammar, self.kernel(state))
    }

    /// In SLR only a complete item has lookaheads, and in LR(0) none has.
    pub fn lookaheads(&self, state: StateId, item: Item) -> Option<&TokenSet> {
        let (lhs, rule) = (item.lhs(self.grammar), &self.grammar.rules[item.rule]);
        match &self.lookaheads {
            _ if rule.is_accept() => None,
            Some(lookaheads) if item.dot == 0 => Some(lookaheads.of_predicted(state, lhs)),
            Some(lookaheads) => Some(
                lookaheads.of_kernel(state, self.tables.automaton.states[state].position(item)),
            ),
            None => (self.tables.lr_type == LrType::Slr && item.next(self.grammar).is_none())
                .then(|| &self.tables.sets.follow[lhs]),
        }
    }

    /// What the items of all the nonterminal's rules share, where the state predicts it.
    pub fn predicted_lookaheads(
        &self,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> Option<&TokenSet> {
        self.lookaheads.as_ref().map(|lookaheads| lookaheads.of_predicted(state, nonterminal))
    }

    /// The row as a textbook has it: nothing by default, and acceptance under `$end`.
    pub fn actions(&self, state: StateId) -> Vec<(TokenId, Action)> {
        let row = &self.tables.rows[state];
        if row.default == Action::Accept {
            vec![(TokenId::END, Action::Accept)]
        } else {
            row.exact_actions()
        }
    }

    /// By token.
    pub fn conflicts(&self, state: StateId) -> &'a [Conflict] {
        let conflicts = &self.tables.conflicts;
        let from =
            |state: usize| conflicts.partition_point(|conflict| conflict.state.index() < state);
        &conflicts[from(state.index())..from(state.index() + 1)]
    }

    /// The rules that would reduce on the token, but for a conflict.
    pub fn losers(&self, state: StateId, token: TokenId) -> impl Iterator<Item = RuleId> {
        let conflicts = self.conflicts(state);
        let later = &conflicts[conflicts.partition_point(|conflict| conflict.token < token)..];
        later
            .iter()
            .take_while(move |conflict| conflict.token == token)
            .map(|conflict| conflict.rule)
    }

    /// `reduce 1 (e: e '+' e): %left '+'`.
    pub fn decision_text(&self, decision: Decision) -> String {
        let rule = numbered(self.grammar, decision.rule);
        let reason = self.decision_reason(decision);
        match decision.outcome {
            Outcome::Shift => format!("shift, not reduce {rule}: {reason}"),
            Outcome::Reduce => format!("reduce {rule}, not shift: {reason}"),
            Outcome::Error => format!("error, not shift or reduce {rule}: {reason}"),
        }
    }

    pub fn decision_reason(&self, Decision { token, rule, outcome }: Decision) -> String {
        let (name, rule) = (self.grammar.name(token), &self.grammar.rules[rule]);
        let rival = rule.precedence_token.map_or("the rule", |token| self.grammar.name(token));
        let tie = self.grammar.tokens[token].precedence.zip(rule.precedence);
        let tie = tie.filter(|(token, rule)| token.level == rule.level);
        match (tie.map(|(token, _)| token.associativity), outcome) {
            (Some(Associativity::Left), _) => format!("%left {name}"),
            (Some(Associativity::Right), _) => format!("%right {name}"),
            (Some(_), _) => format!("%nonassoc {name}"),
            (None, Outcome::Shift) => format!("{name} binds tighter than {rival}"),
            (None, _) => format!("{rival} binds tighter than {name}"),
        }
    }

    /// `LALR(1), 11 states, 4 shift/reduce conflicts`.
    pub fn summary(&self) -> String {
        let tables = self.tables;
        let conflicts = conflict_counts(tables.shift_reduce(), tables.reduce_reduce());
        format!("{}, {}, {conflicts}", title(tables.lr_type), plural(tables.rows.len(), "state"))
    }
}
