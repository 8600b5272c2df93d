//! Shortest chains of items that show why a token is in a FIRST or FOLLOW set, or why a rule is
//! left-recursive. Each is a breadth-first search over nonterminals.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use ryacc_common::IdVec;

use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, Item, NonterminalId, RuleId, Symbol, TokenId};

/// Where an item takes a search.
enum Lead {
    Found,
    To(NonterminalId),
}

pub struct Witnesses<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// The items whose dot is just after the nonterminal.
    uses: IdVec<NonterminalId, Vec<Item>>,
}

impl<'a> Witnesses<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let mut uses = grammar.nonterminals.map(|_| Vec::new());
        for (id, rule) in grammar.rules.entries() {
            for (dot, symbol) in (1..).zip(&rule.rhs) {
                if let Symbol::Nonterminal(nonterminal) = *symbol {
                    uses[nonterminal].push(Item { rule: id, dot });
                }
            }
        }
        Self { grammar, sets, uses }
    }

    /// Items from one of `rules` on, each expanding the left corner after the last one's dot, down to
    /// `goal`.
    pub fn beginning(&self, rules: &[RuleId], goal: Symbol) -> Option<Vec<Item>> {
        let leads = |rules: &[RuleId]| {
            let corners = |&rule: &RuleId| {
                let corners = (0..).zip(self.sets.leading(&self.grammar.rules[rule].rhs));
                corners.filter_map(move |(dot, &corner)| {
                    let lead = match corner {
                        _ if corner == goal => Lead::Found,
                        Symbol::Nonterminal(next) if self.may_lead(next, goal) => Lead::To(next),
                        _ => return None,
                    };
                    Some((Item { rule, dot }, lead))
                })
            };
            rules.iter().flat_map(corners).collect()
        };
        shortest_chain(leads(rules), |nonterminal| leads(self.grammar.rules_of(nonterminal)))
    }

    /// False only if `goal` is no left corner of `corner`, at any depth.
    fn may_lead(&self, corner: NonterminalId, goal: Symbol) -> bool {
        match goal {
            Symbol::Token(token) => self.sets.first[corner].contains(token),
            Symbol::Nonterminal(goal) => self.sets.first[goal].is_subset(&self.sets.first[corner]),
        }
    }

    /// Items from one that has just passed `nonterminal` outwards, each completing the last, up to one
    /// in which `token` comes next.
    pub fn following(&self, nonterminal: NonterminalId, token: TokenId) -> Option<Vec<Item>> {
        let leads = |nonterminal: NonterminalId| {
            let lead = |&item: &Item| {
                let rest = item.after(self.grammar);
                if self.sets.leading(rest).iter().any(|&next| self.sets.begins_with(next, token)) {
                    return Some((item, Lead::Found));
                }
                self.sets.all_nullable(rest).then(|| (item, Lead::To(item.lhs(self.grammar))))
            };
            self.uses[nonterminal].iter().filter_map(lead).collect()
        };
        shortest_chain(leads(nonterminal), leads)
    }
}

fn shortest_chain(
    first: Vec<(Item, Lead)>,
    leads: impl Fn(NonterminalId) -> Vec<(Item, Lead)>,
) -> Option<Vec<Item>> {
    // Each link is an item and the index of the link before it.
    let mut links: Vec<(Item, Option<usize>)> = Vec::new();
    let mut seen = FxHashSet::default();
    let mut queue: VecDeque<_> = first.into_iter().map(|lead| (lead, None)).collect();
    while let Some(((item, lead), previous)) = queue.pop_front() {
        let index = links.len();
        links.push((item, previous));
        match lead {
            Lead::Found => {
                let back = std::iter::successors(Some(index), |&index| links[index].1);
                let mut chain: Vec<_> = back.map(|index| links[index].0).collect();
                chain.reverse();
                return Some(chain);
            }
            Lead::To(next) if seen.insert(next) => {
                queue.extend(leads(next).into_iter().map(|lead| (lead, Some(index))));
            }
            Lead::To(_) => {}
        }
    }
    None
}
