//! Direct left recursion as loops, which is how recursive descent parses it.
//!
//! `A : A α | β` becomes `A : β A'` and `A' : α A' | ε`, where the *tail* `A'` is the loop. Lists such as
//! `X*` are left-recursive, so this covers them too. Every symbol and rule keeps its id.

use std::collections::VecDeque;

use ryacc_common::{Diagnostic, IdVec, Severity};

use super::Table;
use super::conflict::{Cause, Conflict, Reason, conflicts};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Origin, Rule, RuleId, Symbol};

/// How many symbols an example shows before the point of choice.
const MAX_EXAMPLE: usize = 20;

/// A grammar without direct left recursion. Only its symbols count: the semantics are the original's.
pub struct Looped {
    pub grammar: Grammar,
    pub sets: Sets,
    /// For each nonterminal of the original.
    pub tails: IdVec<NonterminalId, Option<NonterminalId>>,
}

pub fn is_left_recursive(rule: &Rule) -> bool {
    rule.rhs.first() == Some(&rule.lhs.into())
}

impl Looped {
    pub fn new(original: &Grammar) -> Self {
        let mut grammar = original.clone();
        let tails = original.nonterminals.ids().map(|id| add_tail(&mut grammar, id)).collect();
        Self { sets: Sets::new(&grammar), grammar, tails }
    }

    /// The nonterminal that `tail` is the loop of, if it is one.
    pub fn owner(&self, tail: NonterminalId) -> Option<NonterminalId> {
        let is_tail = tail.index() >= self.tails.len();
        self.tails.ids().take_while(|_| is_tail).find(|&id| self.tails[id] == Some(tail))
    }

    /// Whether it derives nothing but the empty string, as a mid-rule action does.
    pub fn is_marker(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.sets.first[id].is_empty())
    }

    /// Whether the parser looks at the next token on entering `id`. With one alternative, that only
    /// serves to find out that it is missing: so not if it can be empty, nor before an action that
    /// may steer the lexer.
    pub fn needs_lookahead(&self, id: NonterminalId) -> bool {
        match *self.grammar.rules_of(id) {
            [_] if self.sets.nullable(id) => false,
            [only] => self.grammar.rules[only].rhs.first().is_some_and(|&it| !self.is_marker(it)),
            _ => true,
        }
    }

    /// An error for each choice that one token cannot make.
    pub fn conflicts(&self) -> Vec<Diagnostic> {
        let table = match Table::new(&self.grammar, &self.sets) {
            Ok(table) => table,
            Err(too_large) => return vec![too_large],
        };
        let ways_in = ways_in(&self.grammar);
        let found = conflicts(&self.grammar, &self.sets, &table);
        found.iter().map(|conflict| self.diagnostic(conflict, &ways_in)).collect()
    }

    fn diagnostic(&self, conflict: &Conflict, ways_in: &WaysIn) -> Diagnostic {
        let grammar = &self.grammar;
        let mut error = conflict.explanation(grammar, Severity::Error);
        error = error.note(format!("example: {}", example(grammar, conflict, ways_in)));
        if let Some(owner) = self.owner(conflict.nonterminal) {
            let (tail, owner) = (grammar.name(conflict.nonterminal), grammar.name(owner));
            let exit = grammar.rules_of(conflict.nonterminal).last().expect("a loop has an exit");
            error =
                error.note(format!("`{tail}` is the loop in `{owner}`, and rule {exit} ends it"));
        }
        if conflict
            .tokens
            .iter()
            .any(|&it| grammar.tokens[it].precedence.is_some_and(|it| it.level > 0))
        {
            error = error
                .note("precedence settles nothing in recursive descent: give each level a rule");
        }
        error.help(match conflict.cause {
            Cause::LeftRecursion(_) => {
                "only a rule that begins with its own name becomes a loop; `ryacc transform` removes other left recursion"
            }
            Cause::CommonPrefix(_) => "`ryacc transform` factors out common prefixes",
            Cause::FirstFirst => {
                "put the alternatives of each leading nonterminal in its place; `ryacc transform` then factors them"
            }
            Cause::FirstFollow => {
                "one token cannot tell whether this part is present, and `ryacc transform` cannot mend that: change the rules, or leave out `%define parse.form descent`"
            }
        })
    }
}

fn add_tail(grammar: &mut Grammar, id: NonterminalId) -> Option<NonterminalId> {
    let (mut repeated, bases): (Vec<RuleId>, Vec<RuleId>) =
        grammar.rules_of(id).iter().partition(|&&rule| is_left_recursive(&grammar.rules[rule]));
    let model = grammar.rules[*repeated.first()?].clone();
    let tail = grammar.nonterminals.next_id();
    for &rule in &repeated {
        grammar.rules[rule].lhs = tail;
        grammar.rules[rule].rhs.remove(0);
    }
    repeated.iter().chain(&bases).for_each(|&rule| grammar.rules[rule].rhs.push(tail.into()));
    let span = grammar.span_of(id);
    repeated.push(grammar.rules.push(Rule { lhs: tail, rhs: Vec::new(), span, ..model }));
    grammar.nonterminals[id].rules = bases;
    Some(grammar.nonterminals.push(Nonterminal {
        name: format!("{}'", grammar.name(id)),
        origin: Origin::Expansion,
        rules: repeated,
        ..grammar.nonterminals[id].clone()
    }))
}

/// For each nonterminal, the rule and the position by which a shallowest derivation reaches it.
type WaysIn = IdVec<NonterminalId, Option<(RuleId, usize)>>;

fn ways_in(grammar: &Grammar) -> WaysIn {
    let mut ways = grammar.nonterminals.map(|_| None);
    let mut queue = VecDeque::from([NonterminalId::ACCEPT]);
    while let Some(outer) = queue.pop_front() {
        for &rule in grammar.rules_of(outer) {
            for (position, symbol) in grammar.rules[rule].rhs.iter().enumerate() {
                if let Some(inner) = symbol.nonterminal().filter(|&it| ways[it].is_none()) {
                    ways[inner] = Some((rule, position));
                    queue.push_back(inner);
                }
            }
        }
    }
    ways
}

/// Symbols after which the parser has to choose, then `•` and the token that does not tell it how.
fn example(grammar: &Grammar, conflict: &Conflict, ways_in: &WaysIn) -> String {
    let context = conflict.reasons.iter().find_map(|reason| match reason {
        Reason::Follows(chain) => Some(chain),
        Reason::Begins(_) => None,
    });
    let mut path =
        Vec::from_iter(context.into_iter().flatten().map(|it| (it.rule, it.dot as usize - 1)));
    let mut outermost = path.last().map_or(conflict.nonterminal, |it| grammar.rules[it.0].lhs);
    while let Some(way @ (rule, _)) = ways_in[outermost] {
        path.push(way);
        outermost = grammar.rules[rule].lhs;
    }
    let before =
        path.iter().rev().flat_map(|&(rule, position)| &grammar.rules[rule].rhs[..position]);
    let mut names = Vec::from_iter(before.map(|&symbol| grammar.name(symbol)));
    if names.len() > MAX_EXAMPLE {
        names.splice(..names.len() - MAX_EXAMPLE, ["…"]);
    }
    names.extend(["•", grammar.name(conflict.tokens[0])]);
    names.join(" ")
}
