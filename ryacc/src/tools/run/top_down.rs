//! The table-driven predictive parser, with panic-mode recovery on FOLLOW sets.
//!
//! After an error it skips tokens until one predicts a rule of the nonterminal on top, or can follow
//! it; in the second case the nonterminal is given up. A token that fails to match is taken to be
//! missing. Nothing more is reported until a token has matched.

use ryacc_common::{BitSet, Diagnostic};

use super::input::Word;
use super::syntax_tree::SyntaxTree;
use super::tree::NodeKind;
use super::{Job, Parse, SyntaxError, check_size};
use crate::grammar::sets::{Sets, TokenSet, no_tokens};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::ll::{Looped, Table};
use crate::tools::show::numbered;

#[derive(Clone, Copy)]
enum Goal {
    Symbol(Symbol),
    /// The rule's symbols have all been seen.
    Finish(RuleId),
}

struct Predictor<'a> {
    job: &'a Job<'a>,
    /// Under `%define parse.form descent`.
    looped: Option<&'a Looped>,
    /// What is predicted from. The tree has the job's rules, which may be left-recursive.
    grammar: &'a Grammar,
    sets: &'a Sets,
    table: &'a Table,
    words: &'a [Word],
    position: usize,
    /// What the token there is read as.
    lookahead: TokenId,
    /// The next one is last.
    goals: Vec<Goal>,
    /// What the nonterminals expanded on this lookahead could have begun with.
    passed_over: TokenSet,
    /// The unfinished nonterminals that were expanded at the end of input. A rule can match that end
    /// again and again, so to expand one of these within itself would never stop.
    open_at_end: BitSet<NonterminalId>,
    is_panicking: bool,
    parse: Parse,
}

/// The table must be free of left recursion.
pub fn parse(job: &Job, sets: &Sets, table: &Table) -> Result<Parse, Diagnostic> {
    predict(job, None, sets, table)
}

/// Parses as a recursive-descent parser does. The table is that of `looped`.
pub fn parse_with_loops(job: &Job, looped: &Looped, table: &Table) -> Result<Parse, Diagnostic> {
    let mut parse = predict(job, Some(looped), &looped.sets, table)?;
    if job.grammar.tree.is_some() {
        parse.syntax_tree = Some(SyntaxTree::of_forest(job, &parse.forest)?);
    }
    Ok(parse)
}

fn predict(
    job: &Job,
    looped: Option<&Looped>,
    sets: &Sets,
    table: &Table,
) -> Result<Parse, Diagnostic> {
    let grammar = looped.map_or(job.grammar, |looped| &looped.grammar);
    let mut predictor = Predictor {
        job,
        looped,
        grammar,
        sets,
        table,
        words: &job.input.words,
        position: 0,
        lookahead: TokenId::END,
        goals: vec![Goal::Symbol(grammar.starts[job.start].nonterminal.into())],
        passed_over: no_tokens(grammar),
        open_at_end: BitSet::new(grammar.nonterminals.len()),
        is_panicking: false,
        parse: Parse::new(job),
    };
    predictor.read();
    while let Some(&goal) = predictor.goals.last() {
        check_size(predictor.parse.weight + predictor.goals.len())?;
        match goal {
            Goal::Symbol(Symbol::Token(token)) => predictor.expect(token),
            Goal::Symbol(Symbol::Nonterminal(nonterminal)) => predictor.expand(nonterminal),
            Goal::Finish(rule) => predictor.complete(rule),
        }
    }
    Ok(predictor.finish())
}

impl Predictor<'_> {
    /// A token is read as its `%fallback` where only that fits.
    fn read(&mut self) {
        let token = self.words.get(self.position).map_or(TokenId::END, |word| word.token);
        let fits = |token| {
            let begins = |&symbol: &Symbol| self.sets.begins_with(symbol, token);
            let mut symbols = Self::symbols(&self.goals);
            symbols
                .find(|symbol| begins(symbol) || !self.sets.nullable(*symbol))
                .is_some_and(|it| begins(&it))
        };
        let fallback = self.grammar.tokens[token].fallback;
        self.lookahead = fallback.filter(|&other| !fits(token) && fits(other)).unwrap_or(token);
    }

    fn is_loop(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| id.index() >= self.job.grammar.nonterminals.len())
    }

    fn symbols(goals: &[Goal]) -> impl Iterator<Item = Symbol> {
        let symbols = goals.iter().rev().filter_map(|goal| match *goal {
            Goal::Symbol(symbol) => Some(symbol),
            Goal::Finish(_) => None,
        });
        symbols.chain([TokenId::END.into()])
    }

    fn trace(&mut self, action: impl FnOnce(&Grammar) -> String) {
        if let Some(trace) = &mut self.parse.trace {
            let stack =
                Self::symbols(&self.goals).map(|symbol| self.grammar.name(symbol).to_owned());
            trace
                .record(self.grammar, stack, &self.words[self.position..], || action(self.grammar));
        }
    }

    fn expect(&mut self, token: TokenId) {
        if token != self.lookahead {
            return self.give_up(token.into());
        }
        self.trace(|grammar| format!("match {}", grammar.name(token)));
        self.goals.pop();
        let is_read = self.position < self.words.len();
        let kind = if is_read { NodeKind::Word(self.position) } else { NodeKind::Bare };
        self.parse.add_node(self.grammar, token.into(), kind, 0);
        self.position += usize::from(is_read);
        self.passed_over.clear();
        self.is_panicking = false;
        self.read();
    }

    fn expand(&mut self, nonterminal: NonterminalId) {
        let lookahead = self.lookahead;
        let is_forced = self.looped.is_some_and(|looped| !looped.needs_lookahead(nonterminal));
        let forced = is_forced.then(|| self.grammar.rules_of(nonterminal)[0]);
        let may_expand = self.position < self.words.len() || self.is_loop(nonterminal.into());
        if let Some(rule) = forced.or_else(|| self.table.predict(nonterminal, lookahead))
            && (may_expand || self.open_at_end.insert(nonterminal))
        {
            self.trace(|grammar| format!("expand {}", numbered(grammar, rule)));
            self.goals.pop();
            // A rule is finished before its loop goes on, and the one that ends a loop is not the job's.
            let mut symbols = self.grammar.rules[rule].rhs.iter().rev().copied().peekable();
            self.goals.extend(symbols.next_if(|&last| self.is_loop(last)).map(Goal::Symbol));
            self.goals.extend(
                (rule.index() < self.job.grammar.rules.len()).then_some(Goal::Finish(rule)),
            );
            self.goals.extend(symbols.map(Goal::Symbol));
            self.passed_over.union_with(&self.sets.first[nonterminal]);
            return;
        }
        // To give up the start symbol would be to give up the whole input.
        let can_follow = self.sets.follow[nonterminal].contains(lookahead) && self.goals.len() > 1;
        if can_follow || lookahead == TokenId::END {
            self.give_up(nonterminal.into());
        } else {
            self.skip();
        }
    }

    fn complete(&mut self, id: RuleId) {
        let rule = &self.job.grammar.rules[id];
        self.goals.pop();
        self.open_at_end.remove(rule.lhs);
        self.parse.add_node(self.grammar, rule.lhs.into(), NodeKind::Rule(id), rule.rhs.len());
    }

    fn give_up(&mut self, symbol: Symbol) {
        self.report();
        self.trace(|grammar| format!("error: pop {}", grammar.name(symbol)));
        self.goals.pop();
        if !self.is_loop(symbol) {
            self.parse.add_node(self.grammar, symbol, NodeKind::Supplied, 0);
        }
        self.read();
    }

    fn skip(&mut self) {
        let token = self.lookahead;
        self.report();
        self.trace(|grammar| format!("error: skip {}", grammar.name(token)));
        self.position += 1;
        self.read();
    }

    fn report(&mut self) {
        // Recursive descent takes an error just after text that the lexer refused for an echo of that.
        let gap = self.job.input.errors.binary_search_by_key(&self.position, |it| it.position);
        if std::mem::replace(&mut self.is_panicking, true) || self.looped.is_some() && gap.is_ok() {
            return;
        }
        let mut expected = self.passed_over.clone();
        _ = Self::symbols(&self.goals).all(|symbol| self.sets.add_first(&[symbol], &mut expected));
        expected.remove(TokenId::ERROR);
        let mut expected: Vec<_> = expected.iter().collect();
        expected.sort_by_key(|&token| token == TokenId::END);
        self.parse.weigh_error(expected.len());
        self.parse.errors.push(SyntaxError::new(self.position, expected));
    }

    fn finish(mut self) -> Parse {
        while self.lookahead != TokenId::END {
            self.skip();
        }
        self.trace(|_| "accept".to_owned());
        self.parse.reached_end = true;
        self.parse
    }
}
