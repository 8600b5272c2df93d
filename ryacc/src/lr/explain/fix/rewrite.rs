//! Putting a rule's right side where its left side is used, which keeps the language as it is.
//!
//! That spares the parser a reduction, and with it a choice. The author can have it done by `%inline`,
//! or by writing out the rules that result.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use ryacc_common::Arrange;

use super::{Change, Fix, Variant};
use crate::grammar::sets::{Sets, TokenSet, no_tokens};
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, RuleId, ShortForm, Symbol};
use crate::lr::explain::written::{is_action, rule_line, rule_text, short_form};
use crate::lr::table::Conflict;

/// The most rules that the author is asked to write out.
const MAX_WRITTEN: usize = 12;

/// The most rules that may be added in all.
const MAX_ADDED: usize = 500;

/// A copy of a grammar, and what its author must do to get it. Rules keep their numbers; copies come last.
pub struct Rewrite {
    pub grammar: Grammar,
    /// How many rules the grammar had.
    size: usize,
    replaced: Vec<String>,
    written: BTreeSet<RuleId>,
    inlined: Vec<NonterminalId>,
    /// The grammar's own rules that are gone.
    removed: Vec<RuleId>,
    /// For each rule that has been substituted in.
    provenances: FxHashMap<RuleId, Provenance>,
}

/// How a rule comes from one of the grammar's own.
#[derive(Clone)]
struct Provenance {
    host: RuleId,
    /// For each symbol of the host, how many stand for it now.
    lengths: Vec<usize>,
}

impl Provenance {
    /// After the symbol at `place` has given way to `length` others.
    fn spliced(&self, place: usize, length: usize) -> Self {
        let (mut spliced, mut end) = (self.clone(), 0);
        let part = spliced.lengths.iter_mut().find(|part| {
            end += **part;
            place < end
        });
        part.into_iter().for_each(|part| *part = *part + length - 1);
        spliced
    }
}

impl Rewrite {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            grammar: grammar.clone(),
            size: grammar.rules.len(),
            replaced: Vec::new(),
            written: BTreeSet::new(),
            inlined: Vec::new(),
            removed: Vec::new(),
            provenances: FxHashMap::default(),
        }
    }

    /// Marks a nonterminal `%inline`, if it can be.
    pub fn inline(&mut self, nonterminal: NonterminalId) -> Option<()> {
        let bodies = self.bodies(nonterminal);
        let is_allowed = self.grammar.settings.dialect.is_yacc()
            && self.written.is_empty()
            && self.can_unfold(nonterminal, &bodies);
        is_allowed.then_some(())?;
        for host in self.hosts(nonterminal) {
            self.substitute(host, nonterminal, &bodies)?;
        }
        self.inlined.push(nonterminal);
        Some(())
    }

    /// Writes a rule once without its `X?` or `X*`, and once with `X` or `X+`, wherever the token of
    /// one of the conflicts can follow that.
    pub fn spell_out(&mut self, form: NonterminalId, conflicts: &[Conflict]) -> Option<()> {
        let is_optional =
            matches!(short_form(&self.grammar, form), Some(ShortForm::Optional | ShortForm::List));
        let mut hosts = self.hosts(form);
        let sets = Sets::new(&self.grammar);
        hosts.retain(|&host| {
            let next = self.followers(&sets, host, form);
            conflicts.iter().any(|conflict| next.contains(conflict.token))
        });
        (is_optional && !hosts.is_empty()).then_some(())?;
        let bodies: Vec<_> = self.bodies(form).into_iter().map(|b| self.ungrouped(b)).collect();
        for host in hosts {
            if host.index() < self.size && !self.written.contains(&host) {
                self.replaced.push(rule_text(&self.grammar, host));
            }
            let copies = self.substitute(host, form, &bodies)?;
            self.write(&copies)?;
        }
        Some(())
    }

    /// Takes one rule from its nonterminal, and gives each host a copy with that rule's right side.
    pub fn unfold(&mut self, id: RuleId) -> Option<()> {
        let rule = self.grammar.rules[id].clone();
        let lhs = rule.lhs;
        let has_others = self.grammar.rules_of(lhs).len() > 1;
        (has_others && self.can_unfold(lhs, std::slice::from_ref(&rule))).then_some(())?;
        if !self.written.remove(&id) {
            self.replaced.push(rule_text(&self.grammar, id));
        }
        self.removed.extend((id.index() < self.size).then_some(id));
        self.set_aside(id);
        let itself = Rule { rhs: vec![lhs.into()], precedence_token: None, ..rule.clone() };
        let bodies = [itself, rule];
        for host in self.hosts(lhs) {
            let copies = self.substitute(host, lhs, &bodies)?;
            self.write(&copies[1..])?;
        }
        Some(())
    }

    /// Notes that the author must write a rule anew, since it has gained a `%prec`.
    pub fn amend(&mut self, rule: RuleId) {
        self.written.insert(rule);
    }

    /// Adds what the rewriting takes to a fix, after its declarations.
    pub fn complete(&self, fix: Fix) -> Fix {
        let Fix { mut advice, mut lines, mut changes } = fix;
        let grammar = &self.grammar;
        if !self.replaced.is_empty() {
            advice += &format!(" this in place of `{}`", self.replaced.join("` and `"));
        }
        lines.extend(self.inlined.iter().map(|&id| format!("%inline {}: …", grammar.name(id))));
        let mut written: Vec<_> = self.written.iter().copied().collect();
        written.arrange_by_key(|&rule| grammar.rules[rule].span);
        lines.extend(written.iter().map(|&rule| rule_line(grammar, rule)));
        changes.extend(self.inlined.iter().copied().map(Change::Inline));
        changes.extend(self.removed.iter().copied().map(Change::Remove));
        changes.extend(written.iter().map(|&rule| Change::Write(self.variant(rule))));
        // A rule that only inlining makes is written nowhere.
        if !self.inlined.is_empty()
            && written.iter().any(|rule| self.provenances.contains_key(rule))
        {
            changes.clear();
        }
        Fix { advice, lines, changes }
    }

    fn provenance(&self, rule: RuleId) -> Provenance {
        let unchanged =
            || Provenance { host: rule, lengths: vec![1; self.grammar.rules[rule].rhs.len()] };
        self.provenances.get(&rule).cloned().unwrap_or_else(unchanged)
    }

    fn variant(&self, id: RuleId) -> Variant {
        let (rule, Provenance { host, lengths }) = (&self.grammar.rules[id], self.provenance(id));
        let mut symbols = rule.rhs.iter().copied();
        let prec = rule.precedence_token.filter(|_| rule.has_prec);
        Variant {
            host,
            replaces_host: host == id,
            parts: lengths.iter().map(|&length| symbols.by_ref().take(length).collect()).collect(),
            prec: prec.map(|token| self.grammar.name(token).to_owned()),
        }
    }

    fn bodies(&self, nonterminal: NonterminalId) -> Vec<Rule> {
        let rules = self.grammar.rules_of(nonterminal).iter();
        rules.map(|&rule| self.grammar.rules[rule].clone()).collect()
    }

    fn hosts(&self, nonterminal: NonterminalId) -> Vec<RuleId> {
        let rules = self.grammar.rules.entries();
        rules.filter(|(_, rule)| rule.rhs.contains(&nonterminal.into())).map(|(id, _)| id).collect()
    }

    /// The tokens that can follow a nonterminal where one rule uses it.
    fn followers(&self, sets: &Sets, host: RuleId, nonterminal: NonterminalId) -> TokenSet {
        let Rule { lhs, rhs, .. } = &self.grammar.rules[host];
        let mut tokens = no_tokens(&self.grammar);
        for place in (0..rhs.len()).filter(|&place| rhs[place] == nonterminal.into()) {
            if sets.add_first(&rhs[place + 1..], &mut tokens) {
                tokens.union_with(&sets.follow[*lhs]);
            }
        }
        tokens
    }

    fn can_unfold(&self, nonterminal: NonterminalId, bodies: &[Rule]) -> bool {
        self.grammar.nonterminals[nonterminal].origin == Origin::Written
            && self.grammar.starts.iter().all(|start| start.nonterminal != nonterminal)
            && bodies.iter().all(|body| !body.rhs.contains(&nonterminal.into()))
    }

    /// `ELSE stmt` for `(ELSE stmt)`.
    fn ungrouped(&self, body: Rule) -> Rule {
        if let [Symbol::Nonterminal(group)] = body.rhs[..]
            && short_form(&self.grammar, group) == Some(ShortForm::Group)
            && let [only] = *self.grammar.rules_of(group)
        {
            return self.grammar.rules[only].clone();
        }
        body
    }

    /// Empties a rule and moves it to a nonterminal that nothing uses, so that the others keep their numbers.
    fn set_aside(&mut self, rule: RuleId) {
        let Grammar { nonterminals, rules, .. } = &mut self.grammar;
        let mut unused = nonterminals[rules[rule].lhs].clone();
        unused.rules = vec![rule];
        nonterminals[rules[rule].lhs].rules.retain(|&other| other != rule);
        rules[rule].lhs = nonterminals.push(unused);
        rules[rule].rhs.clear();
    }

    /// Only a plain rule can be written out. A copied mid-rule action would be a new one.
    fn write(&mut self, rules: &[RuleId]) -> Option<()> {
        let grammar = &self.grammar;
        let is_plain = |rule: &Rule| {
            grammar.nonterminals[rule.lhs].origin == Origin::Written
                && !rule.rhs.iter().any(|&symbol| is_action(grammar, symbol))
        };
        self.written.extend(rules);
        let can_write = self.inlined.is_empty() && self.written.len() <= MAX_WRITTEN;
        (can_write && rules.iter().all(|&rule| is_plain(&grammar.rules[rule]))).then_some(())
    }

    /// Makes the host one rule for each way of putting the bodies in place of the nonterminal.
    fn substitute(
        &mut self,
        host: RuleId,
        nonterminal: NonterminalId,
        bodies: &[Rule],
    ) -> Option<Vec<RuleId>> {
        let original = self.grammar.rules[host].clone();
        let places = original.rhs.iter().enumerate().filter(|(_, s)| **s == nonterminal.into());
        let mut copies = vec![(original.clone(), self.provenance(host))];
        for (place, _) in places.rev() {
            let count = self.grammar.rules.len() - self.size + copies.len() * bodies.len();
            (count <= MAX_ADDED).then_some(())?;
            let pairs = bodies.iter().flat_map(|body| copies.iter().map(move |copy| (copy, body)));
            let splice = |((copy, provenance), body): (&(Rule, Provenance), &Rule)| {
                (
                    spliced(&self.grammar, copy, place, body),
                    provenance.spliced(place, body.rhs.len()),
                )
            };
            copies = pairs.map(splice).collect();
        }
        let (copies, provenances): (Vec<_>, Vec<_>) = copies.into_iter().unzip();
        let mut copies = copies.into_iter();
        self.grammar.rules[host] = copies.next()?;
        let added: Vec<_> = copies.map(|copy| self.grammar.rules.push(copy)).collect();
        self.grammar.nonterminals[original.lhs].rules.extend(&added);
        let all = [vec![host], added].concat();
        self.provenances.extend(all.iter().copied().zip(provenances));
        Some(all)
    }
}

/// The host with a body in one place, and with the precedence that lowering would give it.
fn spliced(grammar: &Grammar, host: &Rule, place: usize, body: &Rule) -> Rule {
    let mut rule = host.clone();
    rule.rhs.splice(place..=place, body.rhs.iter().copied());
    let is_last = host.rhs[place..].iter().all(|symbol| symbol.token().is_none());
    if let Some(token) = body.precedence_token.filter(|_| is_last && !host.has_prec) {
        (rule.precedence_token, rule.has_prec) = (Some(token), body.has_prec);
        rule.precedence = grammar.tokens[token].precedence;
    }
    rule
}
