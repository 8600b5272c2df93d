//! The last step: numbering what is left, adding the `$accept` rules, and giving each rule its precedence.

use rustc_hash::FxHashSet;
use ryacc_common::{Arrange, IdVec};

use super::bnf::Bnf;
use super::identifier::{distinct, identifier};
use super::infer::SymbolTypes;
use crate::front::syntax::{DeclarationKind, Dialect, Setting, Spec};
use crate::grammar::{
    Annotations, Associativity, Grammar, KindId, Nonterminal, NonterminalId, Origin, Precedence,
    Rule, RuleId, Semantics, Start, Symbol, TokenId, TypeId, Value,
};

/// Puts the nonterminals, `rules` and `starts` into a grammar that has all else. If it has trees,
/// each start symbol has one of the `roots`.
pub fn assemble(
    grammar: &mut Grammar,
    bnf: &Bnf,
    types: &SymbolTypes,
    rules: Vec<Rule>,
    starts: &[NonterminalId],
    roots: &[KindId],
) {
    let span = bnf.drafts[starts[0]].span;
    let name = "$accept".to_owned();
    grammar.nonterminals.push(Nonterminal {
        name,
        origin: Origin::Accept,
        short_form: None,
        ty: TypeId::UNIT,
        description: None,
        rules: Vec::new(),
        span,
    });

    let mut kept: Vec<_> = rules.iter().map(|rule| rule.lhs).collect();
    kept.arrange_by_key(|&id| (bnf.drafts[id].rank, id));
    kept.dedup();
    let mut numbers = bnf.drafts.map(|_| NonterminalId::ACCEPT);
    for id in kept {
        let draft = &bnf.drafts[id];
        numbers[id] = grammar.nonterminals.push(Nonterminal {
            name: draft.name.clone(),
            origin: draft.origin,
            short_form: draft.short_form,
            ty: types.of(id),
            description: draft.description.clone(),
            rules: Vec::new(),
            span: draft.span,
        });
    }

    let mut functions = FxHashSet::default();
    let mut add_start = |grammar: &mut Grammar, &start: &NonterminalId| {
        let name = &bnf.drafts[start].name;
        let function = if starts.len() == 1 {
            "parse".to_owned()
        } else {
            identifier(&format!("parse_{name}"))
        };
        let rule = add_rule(grammar, accept_rule(grammar, numbers[start]));
        grammar.starts.push(Start {
            nonterminal: numbers[start],
            rule,
            function: distinct(function, &mut functions),
            root: roots.get(grammar.starts.len()).copied(),
        });
    };
    add_start(grammar, &starts[0]);
    for rule in rules {
        add_rule(grammar, renumber(rule, &numbers));
    }
    starts[1..].iter().for_each(|start| add_start(grammar, start));
}

fn accept_rule(grammar: &Grammar, start: NonterminalId) -> Rule {
    Rule {
        lhs: NonterminalId::ACCEPT,
        rhs: vec![start.into(), TokenId::END.into()],
        precedence_token: None,
        has_prec: false,
        precedence: None,
        annotations: Annotations::default(),
        semantics: Semantics { calls: Vec::new(), value: Value::Unit },
        shape: Vec::new(),
        span: grammar.span_of(start),
    }
}

fn add_rule(grammar: &mut Grammar, rule: Rule) -> RuleId {
    grammar.nonterminals[rule.lhs].rules.push(grammar.rules.next_id());
    grammar.rules.push(rule)
}

fn renumber(mut rule: Rule, numbers: &IdVec<NonterminalId, NonterminalId>) -> Rule {
    rule.lhs = numbers[rule.lhs];
    for symbol in &mut rule.rhs {
        if let Symbol::Nonterminal(nonterminal) = symbol {
            *nonterminal = numbers[*nonterminal];
        }
    }
    rule
}

/// A rule has the precedence of the token that `%prec` names, or else of its last token.
pub fn rank_rules(grammar: &mut Grammar, spec: &Spec) {
    let mut choices = spec.declarations.iter().filter_map(|declaration| match declaration.kind {
        DeclarationKind::Setting(Setting::DefaultPrecedence(is_on)) => Some(is_on),
        _ => None,
    });
    let uses_last_token = choices.next_back().unwrap_or(true);
    let lowest = Precedence { level: 0, associativity: Associativity::Unspecified, span: None };
    let fallback = (spec.dialect == Dialect::Cup).then_some(lowest);
    for token in grammar.tokens.iter_mut() {
        token.precedence = token.precedence.or(fallback);
    }
    for rule in grammar.rules.iter_mut().filter(|rule| !rule.is_accept()) {
        if uses_last_token && !rule.has_prec {
            rule.precedence_token = rule.rhs.iter().rev().find_map(|symbol| symbol.token());
        }
        rule.precedence =
            rule.precedence_token.map_or(fallback, |token| grammar.tokens[token].precedence);
    }
}
