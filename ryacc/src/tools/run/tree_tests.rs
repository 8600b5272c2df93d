//! Any tokens give a tree, and with its edits applied they are a sentence.

use fastrand::Rng;

use super::syntax_tree::RuleShapes;
use crate::grammar::{Grammar, LrType, Rule};
use crate::lr::table::{self, Tables};
use crate::plan::Unpacked;
use crate::plan::hints::{HintTables, Outcome, has_error_rules};
use crate::runtime::driver::Fault;
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Hints, Kind, Root, ShapeStep, State, Terminal, Wrapping};
use crate::runtime::tree::{Building, Lexed, Recipe, Storage};
use crate::testing::{random_grammar, seeds};

struct Subject<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    hints: Hints<'a>,
}

impl Subject<'_> {
    /// Each rule makes a node.
    fn parse(&self, input: &[Terminal]) -> (Storage, Vec<Fault>) {
        let node = |rule: &Rule| {
            let step = ShapeStep { wrapping: Wrapping::Node(Kind(1)), from: 0, to: None };
            vec![step; rule.rhs.len().min(1)]
        };
        let (tables, shapes) =
            (Unpacked::new(self.grammar, self.tables), RuleShapes(self.grammar.rules.map(node)));
        let root = Root { own: &[], otherwise: Kind(2) };
        let recipe = Recipe { tables, shapes, hints: &self.hints, start: State(0), root };
        let items = input.iter().enumerate().map(|(at, &it)| Lexed::Token(it, at..at + 1));
        recipe.build(items, 0).unwrap()
    }

    /// Whether there was an error.
    fn check(&self, input: &[Terminal], seed: u64) -> bool {
        let (Storage { nodes, tokens, .. }, faults) = self.parse(input);
        assert!(
            tokens.iter().map(|token| token.terminal()).eq(input.iter().copied()),
            "seed {seed}"
        );
        for (index, node) in nodes.iter().enumerate().skip(1) {
            let holds = |&outer: &usize| node.first_token < nodes[outer].end_token;
            let parent = (0..index).rfind(holds).unwrap();
            let is_nested =
                node.first_token < node.end_token && node.end_token <= nodes[parent].end_token;
            assert!(is_nested && node.parent as usize == parent, "seed {seed}");
        }
        // Conflicts can leave states that lead nowhere, and `error` rules make no edits.
        if self.tables.conflicts.is_empty()
            && !has_error_rules(self.grammar)
            && self.has_no_precedence()
        {
            let mut repaired = input.to_vec();
            for fault in faults.iter().rev() {
                let Fault::Syntax(fault) = fault else { panic!("{fault:?}") };
                for edit in fault.repair.iter().rev() {
                    assert_eq!(repaired[edit.span.range()], edit.removed, "seed {seed}");
                    repaired.splice(edit.span.range(), edit.inserted.iter().copied());
                }
            }
            assert!(self.parse(&repaired).1.is_empty(), "seed {seed}: {input:?}");
        }
        !faults.is_empty()
    }

    fn has_no_precedence(&self) -> bool {
        self.tables.rows.iter().all(|row| row.decisions.is_empty())
    }
}

#[test]
fn random_tokens_and_every_prefix_of_a_sentence_give_a_tree() {
    let (mut wrong, mut exact) = (0, 0);
    for seed in seeds(120) {
        let grammar = random_grammar(seed, seed % 3 == 0);
        let tables = table::build(&grammar, LrType::Lalr, &mut |_| {}).unwrap();
        let hints = HintTables::new(
            &grammar,
            &tables,
            &Vec::from_iter(tables.parser_rows().ids()),
            Outcome::Tree,
        );
        let subject = Subject { grammar: &grammar, tables: &tables, hints: hints.hints() };
        exact += usize::from(tables.conflicts.is_empty() && subject.has_no_precedence());

        let (mut random, unpacked) = (Rng::with_seed(seed), Unpacked::new(&grammar, &tables));
        let alphabet = Terminal::ERROR.0 + 1..grammar.tokens.len() as u32;
        for length in [1, 3, 9, 30, if seed % 10 == 0 { 700 } else { 0 }] {
            let noise = (0..length).filter_map(|_| random.choice(alphabet.clone())).map(Terminal);
            wrong += usize::from(subject.check(&Vec::from_iter(noise), seed));
        }
        let stack = Stack::new(State(0), usize::MAX);
        let (mut probe, mut prefix) = (stack.probe(), Vec::new());
        for _ in 0..12 {
            let fitting =
                stack.expected(&unpacked, &probe).into_iter().filter(|&it| it != Terminal::END);
            let Some(next) = random.choice(Vec::from_iter(fitting)) else { break };
            probe.offer(&unpacked, &[], next);
            prefix.push(next);
            wrong += usize::from(subject.check(&prefix, seed));
        }
    }
    assert!(wrong > 500 && exact > 10, "{wrong} wrong inputs and {exact} grammars are too few");
}
