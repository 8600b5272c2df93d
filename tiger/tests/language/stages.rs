//! `tiger emit`: every stage prints, and the data-flow analyses find what they should.

use ryacc_tests::{Run, assert_golden, project};
use tiger::Stage;

use crate::{programs_in, tiger_on_file, tiger_on_text};

#[test]
fn every_stage_prints_for_both_targets() {
    let file = project("tiger/tests/programs/evaluation_order.tig");
    for stage in Stage::all() {
        for target in ["x86-64", "mips"] {
            let arguments = format!("emit {} --target {target}", stage.name);
            assert!(tiger_on_file(&arguments, &file).run().succeeds().lines().count() > 9);
        }
    }
}

#[test]
fn analyses_are_as_recorded() {
    let file = project("tiger/tests/language/stages/analyses.tig");
    for analysis in ["liveness", "next-use", "reaching", "available", "quadruples", "triples"] {
        let listing = tiger_on_file(&format!("emit {analysis}"), &file).run().succeeds();
        assert_golden(file.with_file_name(format!("{analysis}.txt")), &listing);
    }
}

#[test]
fn an_option_that_does_not_suit_the_stage_is_refused() {
    let cases = [
        ("tree --before", "`tree` is not a pass"),
        ("inline --run 99", "`inline` has no run 99"),
        ("triples --format dot", "`triples` cannot be printed as DOT"),
    ];
    for (arguments, message) in cases {
        tiger_on_text(&format!("emit {arguments}"), "()").exits(2).says(message);
    }
}

#[test]
fn the_dag_shares_a_node_until_it_is_killed() {
    let file = project("tiger/tests/language/stages/dag.tig");
    assert_golden(file.with_extension("txt"), &tiger_on_file("emit dag", &file).run().succeeds());
}

#[test]
fn a_false_label_follows_its_branch_and_no_jump_leads_to_the_next_line() {
    let mut branches = 0;
    for file in programs_in("programs") {
        let listing = tiger_on_file("emit traces", &file).run().succeeds();
        let lines: Vec<&str> = listing.lines().map(str::trim).collect();
        for pair in lines.windows(2) {
            let leads_to_next = pair[1].strip_suffix(':') == pair[0].rsplit(' ').next();
            branches += usize::from(pair[0].starts_with("if "));
            assert_eq!(leads_to_next, pair[0].starts_with("if "), "{file:?}: {pair:?}");
        }
    }
    assert!(branches > 50);
}

#[test]
fn dynamic_programming_never_costs_more_than_munch() {
    let mut cheaper = 0;
    for file in programs_in("programs") {
        for target in ["x86-64", "mips"] {
            let listing = tiger_on_file(&format!("emit tiles -O0 --target {target}"), &file).run();
            for heading in listing.succeeds().lines().filter(|line| line.starts_with("function ")) {
                let costs: Vec<u32> = heading.split(' ').filter_map(|w| w.parse().ok()).collect();
                assert!(costs[1] <= costs[0], "{file:?}: {heading}");
                cheaper += usize::from(costs[1] < costs[0]);
            }
        }
    }
    assert!(cheaper > 0);
}
