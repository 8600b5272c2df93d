//! LL(1) conflicts and their causes. Cells of one row that hold the same rules are one conflict.

use std::collections::BTreeMap;

use ryacc_common::{Diagnostic, Severity};

use super::Table;
use super::witness::Witnesses;
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, Item, NonterminalId, RuleId, Symbol, TokenId};
use crate::wording::abridged;

/// How many of a conflict's rules, of its tokens and of a chain's links a message shows.
const MAX_SHOWN: usize = 6;

/// Rules of one nonterminal that the same tokens predict.
#[derive(Debug)]
pub struct Conflict {
    pub nonterminal: NonterminalId,
    /// The preferred one first.
    pub rules: Vec<RuleId>,
    pub tokens: Vec<TokenId>,
    pub cause: Cause,
    /// Why the first token predicts each of the first few rules.
    pub reasons: Vec<Reason>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Cause {
    /// These items lead from the nonterminal back to it without reading a token.
    LeftRecursion(Vec<Item>),
    /// Two of the rules begin with these symbols.
    CommonPrefix(Vec<Symbol>),
    /// Two of the rules can begin with the token, through different symbols.
    FirstFirst,
    /// A rule can vanish, and the token can follow the nonterminal.
    FirstFollow,
}

/// Why a token predicts a rule, with the chain of items that shows it.
#[derive(Debug)]
pub enum Reason {
    Begins(Vec<Item>),
    Follows(Vec<Item>),
}

/// The conflicts, by nonterminal and then by rules.
pub fn conflicts(grammar: &Grammar, sets: &Sets, table: &Table) -> Vec<Conflict> {
    let witnesses = Witnesses::new(grammar, sets);
    let mut conflicts = Vec::new();
    for (nonterminal, row) in table.rows.entries() {
        let mut alike: BTreeMap<&[RuleId], Vec<TokenId>> = BTreeMap::new();
        for (&token, rules) in row.iter().filter(|(_, rules)| rules.len() > 1) {
            alike.entry(rules).or_default().push(token);
        }
        for (rules, tokens) in alike {
            let reason = |&rule: &RuleId| {
                let begins = witnesses.beginning(&[rule], tokens[0].into()).map(Reason::Begins);
                begins.or_else(|| witnesses.following(nonterminal, tokens[0]).map(Reason::Follows))
            };
            let reasons: Vec<_> = rules.iter().take(MAX_SHOWN).filter_map(reason).collect();
            let cause = match witnesses.beginning(rules, nonterminal.into()) {
                Some(cycle) => Cause::LeftRecursion(cycle),
                None => cause_without_recursion(grammar, rules, &reasons),
            };
            conflicts.push(Conflict { nonterminal, rules: rules.to_vec(), tokens, cause, reasons });
        }
    }
    conflicts
}

fn cause_without_recursion(grammar: &Grammar, rules: &[RuleId], reasons: &[Reason]) -> Cause {
    let mut sides: Vec<_> = rules.iter().map(|&rule| &grammar.rules[rule].rhs).collect();
    sides.sort();
    let prefixes = sides.windows(2).map(|pair| {
        let shared = pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b);
        shared.map(|(&symbol, _)| symbol).collect::<Vec<_>>()
    });
    match (prefixes.max_by_key(Vec::len), reasons) {
        (Some(prefix), _) if !prefix.is_empty() => Cause::CommonPrefix(prefix),
        (_, [Reason::Begins(_), Reason::Begins(_), ..]) => Cause::FirstFirst,
        _ => Cause::FirstFollow,
    }
}

impl Conflict {
    #[cfg(feature = "inspect")]
    pub fn diagnostic(&self, grammar: &Grammar, severity: Severity) -> Diagnostic {
        self.explanation(grammar, severity).help(self.advice())
    }

    /// The message, without advice.
    pub fn explanation(&self, grammar: &Grammar, severity: Severity) -> Diagnostic {
        let name = grammar.name(self.nonterminal);
        let tokens =
            abridged(self.tokens.iter().map(|&token| grammar.name(token).into()), MAX_SHOWN, " ");
        let message = format!("LL(1) conflict in `{name}` on {tokens}: {}", self.summary(grammar));
        let mut diagnostic = Diagnostic::new(severity, message);
        for &rule in self.rules.iter().take(MAX_SHOWN) {
            diagnostic = diagnostic.label(grammar.rules[rule].span, format!("rule {rule}"));
        }
        if let Cause::LeftRecursion(cycle) = &self.cause {
            let chain = chain_text(grammar, cycle);
            diagnostic = diagnostic.note(format!("`{name}` can begin with itself: {chain}"));
        } else {
            for (&rule, reason) in self.rules.iter().zip(&self.reasons) {
                diagnostic = diagnostic.note(self.reason_text(grammar, rule, reason));
            }
        }
        diagnostic
    }

    fn summary(&self, grammar: &Grammar) -> String {
        match &self.cause {
            Cause::LeftRecursion(_) => "left recursion".to_owned(),
            Cause::CommonPrefix(prefix) => {
                let names = prefix.iter().map(|&symbol| grammar.name(symbol).into());
                format!("the common prefix `{}`", abridged(names, MAX_SHOWN, " "))
            }
            Cause::FirstFirst => "FIRST sets overlap".to_owned(),
            Cause::FirstFollow => "an empty alternative competes on FOLLOW".to_owned(),
        }
    }

    fn reason_text(&self, grammar: &Grammar, rule: RuleId, reason: &Reason) -> String {
        let (name, token) = (grammar.name(self.nonterminal), grammar.name(self.tokens[0]));
        match reason {
            Reason::Begins(chain) => {
                format!("rule {rule} can begin with {token}: {}", chain_text(grammar, chain))
            }
            Reason::Follows(chain) => format!(
                "rule {rule} can be empty, and {token} can follow `{name}`: {}",
                chain_text(grammar, chain)
            ),
        }
    }

    #[cfg(feature = "inspect")]
    fn advice(&self) -> String {
        match self.cause {
            Cause::LeftRecursion(_) => "`ryacc transform` removes left recursion".into(),
            Cause::CommonPrefix(_) => "`ryacc transform` factors out common prefixes".into(),
            Cause::FirstFirst => {
                "put the alternatives of each leading nonterminal in its place, then left-factor"
                    .into()
            }
            Cause::FirstFollow => format!(
                "one token cannot tell whether this part is present; the parser takes rule {}",
                self.rules[0]
            ),
        }
    }
}

fn chain_text(grammar: &Grammar, chain: &[Item]) -> String {
    abridged(chain.iter().map(|item| format!("`{}`", item.text(grammar))), MAX_SHOWN, ", ")
}
