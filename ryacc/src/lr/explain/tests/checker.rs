//! An independent check of counterexamples. It knows the rules and the automaton, and nothing of how
//! the examples were found.

use crate::grammar::{Grammar, LrType, RuleId, Symbol, TokenId};
use crate::lr::automaton::StateId;
use crate::lr::explain::{Case, Derivation, Step, Verdict};
use crate::lr::table::{Rival, Tables};

/// What a derivation amounts to, once it is known to follow the rules.
struct Reading {
    root: Symbol,
    /// The parser's stack at the dot.
    stack: Vec<Symbol>,
    /// The leaves after the dot.
    input: Vec<Symbol>,
    /// What an LR parser that builds this tree does first after the dot: `None` is a shift.
    reduction: Option<RuleId>,
    /// The steps without the dot.
    shape: Vec<Step>,
}

/// Builds the tree bottom up, as a parser would.
fn read(grammar: &Grammar, derivation: &Derivation) -> Reading {
    let (mut stack, mut open) = (Vec::new(), Vec::new());
    let (mut at_dot, mut input, mut actions) = (None, Vec::new(), Vec::new());
    for &step in &derivation.steps {
        match step {
            Step::Open(rule) => open.push((rule, stack.len())),
            Step::Dot => assert!(at_dot.replace(stack.clone()).is_none(), "two dots"),
            Step::Leaf(symbol) => {
                stack.push(symbol);
                input.extend(at_dot.is_some().then_some(symbol));
                actions.extend(at_dot.is_some().then_some(None));
            }
            Step::Close => {
                let (rule, height) = open.pop().unwrap();
                assert_eq!(stack.split_off(height), grammar.rules[rule].rhs, "a rule is broken");
                assert!(at_dot.is_some(), "a reduction before the dot");
                stack.push(grammar.rules[rule].lhs.into());
                actions.push(Some(rule));
            }
        }
    }
    assert!(open.is_empty() && stack.len() == 1, "not one tree");
    let shape = derivation.steps.iter().copied().filter(|&step| step != Step::Dot).collect();
    Reading { root: stack[0], stack: at_dot.unwrap(), input, reduction: actions[0], shape }
}

fn walk(tables: &Tables, from: StateId, symbols: &[Symbol]) -> Option<StateId> {
    symbols.iter().try_fold(from, |state, &symbol| tables.automaton.states[state].successor(symbol))
}

/// Panics unless the case's example shows what its verdict says.
pub fn check(grammar: &Grammar, tables: &Tables, case: &Case) {
    let (conflict, states) = (case.conflict, &tables.automaton.states);
    let token = Symbol::from(conflict.token);
    let arrives = |from, symbols| walk(tables, from, symbols) == Some(conflict.state);
    let mut initial = states.ids().zip(&grammar.starts);
    assert!(initial.any(|(state, _)| arrives(state, &case.prefix)), "the prefix goes astray");

    let example = case.example.as_ref().expect("an example");
    let [rival, loser] = example.derivations.each_ref().map(|tree| read(grammar, tree));
    let rival_reduction = if let Rival::Reduce(rule) = conflict.rival { Some(rule) } else { None };
    assert_eq!([rival.reduction, loser.reduction], [rival_reduction, Some(conflict.rule)]);
    assert_ne!(rival.shape, loser.shape, "the trees are the same");

    if example.verdict == Verdict::Ambiguous {
        assert_eq!(
            (rival.root, &rival.stack, &rival.input),
            (loser.root, &loser.stack, &loser.input)
        );
        assert!(rival.input.first().is_none_or(|&next| next == token), "another token is next");
        let predicts = |state| match rival.root.nonterminal() {
            Some(root) if grammar.rules[grammar.rules_of(root)[0]].is_accept() => true,
            _ => walk(tables, state, &[rival.root]).is_some(),
        };
        assert!(states.ids().any(|state| predicts(state) && arrives(state, &rival.stack)));
        return;
    }
    for reading in [&rival, &loser] {
        let mut starts = states.ids().zip(&grammar.starts).filter(|(_, start)| {
            [start.nonterminal, grammar.rules[start.rule].lhs]
                .map(Symbol::from)
                .contains(&reading.root)
        });
        assert!(starts.any(|(state, _)| arrives(state, &reading.stack)), "not a whole input");
    }
    let next = [&rival, &loser].map(|r| r.input.first().copied().unwrap_or(TokenId::END.into()));
    let agree = rival.stack == loser.stack && next == [token; 2];
    assert_eq!(agree, example.verdict == Verdict::CommonPrefix);
    assert!(agree || tables.lr_type != LrType::Lr1, "canonical LR merges nothing");
    assert!(next == [token; 2] || tables.lr_type != LrType::Lalr, "the lookahead is unexplained");
}
