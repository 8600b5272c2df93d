//! CUP's and ML-Yacc's own tables, on random grammars with precedence, beside ours.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use crate::grammar::{Dialect, Grammar, LrType, NonterminalId, RuleId, TokenId};
use crate::lr::automaton::State;
use crate::lr::table::{self, Action};
use crate::testing::{random_foreign_text, recognised, seeds};

#[derive(Clone, Debug, PartialEq)]
enum Entry {
    Go(usize),
    Reduce(RuleId),
    Error,
}

/// For each state, the entry for each symbol's name. `.` stands for all others.
type PeerTable = Vec<BTreeMap<String, Entry>>;

fn has_three_way_conflict(state: &State) -> bool {
    state.shifts.iter().any(|&(token, _)| {
        state.reductions.iter().filter(|each| each.lookaheads.contains(token)).count() > 1
    })
}

/// Walks both automata from their first states, and says whether they could be compared.
fn assert_same(text: &str, grammar: &Grammar, peer: &PeerTable) -> bool {
    let tables = table::build(grammar, LrType::Lalr, &mut |_| {}).unwrap();
    // Where resolving conflicts makes a parser loop, ryacc puts an error and the others do not. And
    // where a shift meets two reductions, each tool takes the pairs in its own order.
    if !tables.loops.is_empty() || tables.automaton.states.iter().any(has_three_way_conflict) {
        return false;
    }
    let mut pairs = vec![(tables.rows.ids().next().unwrap(), 0)];
    let mut done = 0;
    while let Some(&(ours, theirs)) = pairs.get(done) {
        let row = &tables.rows[ours];
        let actions =
            row.exact_actions().into_iter().map(|(token, action)| (grammar.name(token), action));
        let gotos =
            row.gotos.iter().map(|&(lhs, target)| (grammar.name(lhs), Action::Shift(target)));
        let cells: BTreeMap<_, _> = actions.chain(gotos).collect();
        let is_ours = |name: &String| name == "." || cells.contains_key(&**name);
        assert!(
            peer[theirs].iter().all(|(name, entry)| *entry == Entry::Error || is_ours(name)),
            "{text}"
        );
        for (name, action) in cells {
            match (
                action,
                peer[theirs].get(name).or(peer[theirs].get(".")).unwrap_or(&Entry::Error),
            ) {
                (Action::Shift(_), _) if matches!(name, "$end" | "EOF") => {}
                (Action::Shift(ours), &Entry::Go(theirs)) => {
                    pairs.extend((!pairs.contains(&(ours, theirs))).then_some((ours, theirs)))
                }
                (Action::Reduce(ours), Entry::Reduce(theirs)) if ours == *theirs => {}
                (Action::Error, Entry::Error) => {}
                differing => panic!("{differing:?} on {name} in their state {theirs} of\n{text}"),
            }
        }
        done += 1;
    }
    assert_eq!(pairs.len() + 1, tables.rows.len(), "{text}");
    true
}

fn numbers(text: &str) -> Vec<usize> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

fn cup_table(dump: &str, grammar: &Grammar) -> PeerTable {
    let mut table = PeerTable::new();
    let mut state = 0;
    for line in dump.lines() {
        if line.starts_with("From state") {
            state = numbers(line)[0];
            table.resize(table.len().max(state + 1), BTreeMap::new());
        }
        for cell in line
            .split('[')
            .filter(|cell| cell.starts_with("term ") || cell.starts_with("non term "))
        {
            // CUP numbers symbols as we do, but has no `$accept`, and its start rule comes second.
            let (name, entry) = match numbers(cell)[..] {
                [lhs, target] if cell.starts_with("non") => {
                    (grammar.name(NonterminalId::new(lhs + 1)), Entry::Go(target))
                }
                [token, target] if cell.contains("SHIFT") => {
                    (grammar.name(TokenId::new(token)), Entry::Go(target))
                }
                [token, rule] => {
                    (grammar.name(TokenId::new(token)), Entry::Reduce(RuleId::new(rule.max(1))))
                }
                _ => continue,
            };
            table[state].insert(name.to_owned(), entry);
        }
    }
    table
}

fn ml_yacc_table(description: &str) -> PeerTable {
    let mut table = PeerTable::new();
    for line in description.lines() {
        let number = || numbers(line)[0];
        let (name, entry) = match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["state", _] => {
                table.push(BTreeMap::new());
                continue;
            }
            [name, "shift" | "goto", _] => (name, Entry::Go(number())),
            [name, "reduce", "by", "rule", _] => (name, Entry::Reduce(RuleId::new(number() + 1))),
            [name, "error"] => (name, Entry::Error),
            _ => continue,
        };
        table.last_mut().unwrap().insert(name.to_owned(), entry);
    }
    table
}

#[test]
#[ignore = "needs cup"]
fn tables_equal_those_of_cup() {
    let folder = tempfile::tempdir().unwrap();
    let compared = seeds(15).filter(|&seed| {
        let text = random_foreign_text(seed, Dialect::Cup);
        fs::write(folder.path().join("a.cup"), &text).unwrap();
        let mut cup = Command::new("cup");
        cup.current_dir(&folder).args(["-expect", "999", "-nowarn", "-dump_tables", "a.cup"]);
        let grammar = recognised(&text);
        let dump = String::from_utf8(cup.output().unwrap().stderr).unwrap();
        assert_same(&text, &grammar, &cup_table(&dump, &grammar))
    });
    assert!(compared.count() >= 10);
}

#[test]
#[ignore = "needs ml-yacc"]
fn tables_equal_those_of_ml_yacc() {
    let folder = tempfile::tempdir().unwrap();
    let compared = seeds(60).filter(|&seed| {
        let text = random_foreign_text(seed, Dialect::MlYacc);
        fs::write(folder.path().join("a.grm"), &text).unwrap();
        assert!(
            Command::new("ml-yacc")
                .current_dir(&folder)
                .arg("a.grm")
                .output()
                .unwrap()
                .status
                .success()
        );
        let description = fs::read_to_string(folder.path().join("a.grm.desc")).unwrap();
        assert_same(&text, &recognised(&text), &ml_yacc_table(&description))
    });
    assert!(compared.count() >= 40);
}
