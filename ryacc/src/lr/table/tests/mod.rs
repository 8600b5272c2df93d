mod bison;
mod cup_and_ml_yacc;

use rustc_hash::FxHashSet;

use super::*;
use crate::lr::automaton::Outcome;
use crate::testing::{case_count, grammar, random_grammar};

/// The tables with their loops left in.
fn tables(grammar: &Grammar, lr_type: LrType) -> Tables {
    as_in_bison(grammar, lr_type, &mut Budget::new(grammar, lr_type, &mut |_| {})).unwrap()
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(grammar: &Grammar, lr_type: LrType) -> [usize; 3] {
    let tables = tables(grammar, lr_type);
    [tables.rows.len(), tables.shift_reduce(), tables.reduce_reduce()]
}

#[test]
fn textbook_grammars_have_the_textbook_counts() {
    use LrType::*;
    let terms = "E: E '+' T | T; T: T '*' F | F; F: '(' E ')' | id;";
    let pairs = "S: C C; C: c C | d;";
    let assignments = "S: L '=' R | R; L: '*' R | id; R: L;";
    let crossed = "S: a A d | b B d | a B e | b A e; A: c; B: c;";
    let operators = "E: E '+' E | E '*' E | '(' E ')' | id;";
    for (text, lr_type, expected) in [
        (terms, Lr0, [13, 2, 0]),
        (terms, Slr, [13, 0, 0]),
        (terms, Lr1, [23, 0, 0]),
        (pairs, Lr0, [8, 0, 0]),
        (pairs, Lalr, [8, 0, 0]),
        (pairs, Lr1, [11, 0, 0]),
        (assignments, Slr, [11, 1, 0]),
        (assignments, Lalr, [11, 0, 0]),
        (crossed, Lalr, [14, 0, 2]),
        (crossed, Ielr, [15, 0, 0]),
        (crossed, Lr1, [15, 0, 0]),
        (operators, Lalr, [11, 4, 0]),
    ] {
        assert_eq!(counts(&grammar(text), lr_type), expected, "{text} under {lr_type:?}");
    }
}

#[test]
fn nonassoc_overrides_the_default_reduction() {
    let grammar = grammar("%nonassoc '<'\n%%\nE: E '<' E | id;");
    let tables = tables(&grammar, LrType::Lalr);
    let row = tables.rows.iter().find(|row| !row.decisions.is_empty()).unwrap();
    let [Decision { token, rule, outcome: Outcome::Error }] = row.decisions[..] else { panic!() };
    assert_eq!(row.exact_actions(), [(TokenId::END, Action::Reduce(rule)), (token, Action::Error)]);
    assert_eq!(row.default, Action::Reduce(rule));
}

#[test]
fn a_state_with_no_choice_needs_no_lookahead() {
    let mut grammar = grammar("S: S D | D; D: typedef id ';';");
    for lr_type in [LrType::Lr0, LrType::Slr, LrType::Lalr, LrType::Ielr, LrType::Lr1] {
        if lr_type == LrType::Lr1 {
            // As in Bison, canonical LR has to be asked.
            let unasked = tables(&grammar, lr_type);
            assert!(unasked.rows.iter().all(|row| !matches!(row.default, Action::Reduce(_))));
            grammar.settings.default_reduction = Some(crate::grammar::DefaultReduction::Consistent);
        }
        let tables = tables(&grammar, lr_type);
        let reducing = tables.rows.iter().filter(|row| matches!(row.default, Action::Reduce(_)));
        assert_eq!(reducing.filter(|row| !row.needs_lookahead()).count(), 3);
    }
}

/// Walks both automata in step. Where canonical LR has an action, the other must have the same.
fn acts_as_canonical(canonical: &Tables, other: &Tables) -> bool {
    let mut unvisited = vec![(StateId::new(0), StateId::new(0))];
    let mut seen = FxHashSet::default();
    while let Some(pair) = unvisited.pop() {
        let (exact, row) = (&canonical.rows[pair.0], &other.rows[pair.1]);
        let mut successors: Vec<_> =
            exact.gotos.iter().map(|&(on, target)| (target, row.goto(on).unwrap())).collect();
        let refused = exact.decisions.iter().filter(|decision| decision.outcome == Outcome::Error);
        let refused = refused.map(|decision| (decision.token, Action::Error));
        for (token, action) in exact.exact_actions().into_iter().chain(refused) {
            match (action, row.action(token)) {
                (Action::Shift(target), Action::Shift(other)) => successors.push((target, other)),
                (action, other) if action == other => {}
                _ => return false,
            }
        }
        unvisited.extend(successors.into_iter().filter(|&pair| seen.insert(pair)));
    }
    true
}

#[test]
fn ielr_acts_as_canonical_lr_where_lalr_does_not() {
    let mut lalr_failures = 0;
    for seed in 0..case_count(1500) {
        let grammar = random_grammar(seed, seed % 2 == 0);
        let [lalr, ielr, canonical] =
            [LrType::Lalr, LrType::Ielr, LrType::Lr1].map(|lr_type| tables(&grammar, lr_type));
        assert!(acts_as_canonical(&canonical, &ielr), "seed {seed}");
        lalr_failures += usize::from(!acts_as_canonical(&canonical, &lalr));
    }
    assert!(lalr_failures >= 10, "only {lalr_failures} grammars needed splitting");
}

/// Whether the parser accepts the input, or `None` if it is still running after many steps.
fn parse(grammar: &Grammar, rows: &[Row], input: &[TokenId]) -> Option<bool> {
    let (mut stack, mut next) = (vec![StateId::new(0)], 0);
    for _ in 0..2000 {
        let token = input.get(next).copied().unwrap_or(TokenId::END);
        match rows[stack.last()?.index()].action(token) {
            Action::Shift(state) => (_, next) = (stack.push(state), next + 1),
            Action::Reduce(rule) => {
                stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                stack.push(rows[stack.last()?.index()].goto(grammar.rules[rule].lhs)?);
            }
            action => return Some(action == Action::Accept),
        }
    }
    None
}

#[test]
fn only_endless_parses_become_errors() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut endless = 0;
    let repeats_end = grammar("%token EOF 0\n%%\nS: A x; A: A EOF | %empty;");
    let random = (0..case_count(2000)).map(|seed| random_grammar(seed, true));
    for (number, grammar) in random.chain([repeats_end]).enumerate() {
        let looping = tables(&grammar, LrType::Lalr);
        let ending = build(&grammar, LrType::Lalr, &mut |_| {}).unwrap();
        for length in (0..5).cycle().take(25) {
            let token = |_| TokenId::new(rng.usize(2..grammar.tokens.len()));
            let input: Vec<_> = (0..length).map(token).collect();
            let before = parse(&grammar, &looping.rows, &input);
            endless += usize::from(before.is_none());
            assert!(parse(&grammar, &ending.rows, &input).is_some(), "grammar {number}");
            assert_eq!(
                parse(&grammar, ending.parser_rows(), &input),
                before.or(Some(false)),
                "grammar {number}"
            );
        }
    }
    assert!(endless > 50, "only {endless} parses were endless");
}
