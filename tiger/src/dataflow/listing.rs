//! Shows a data-flow problem being solved: its equations, its rounds, and its solution.

use ryacc_common::BitSet;

use super::solver::{Direction, Meet, Problem, Update, gen_and_kill, solve};
use crate::ir::Printer;
use crate::ir::canonical::Body;
use crate::text::{commas, table};

pub fn explain<P: Problem>(body: &Body, problem: &P, printer: Printer) -> String {
    let set = |facts: &BitSet<P::Fact>| {
        format!("{{{}}}", commas(facts.iter().map(|fact| problem.describe(fact, printer))))
    };
    let mut rows = vec![vec![equations::<P>()]];
    for label in body.blocks.ids() {
        let [generated, killed] = gen_and_kill(problem, label).map(|facts| set(&facts));
        rows.push(vec![format!("L{label}"), format!("gen {generated}"), format!("kill {killed}")]);
    }
    let mut rounds = 0;
    let solution = solve(body, problem, |Update { round, label, before, after }| {
        if std::mem::replace(&mut rounds, round) != round {
            rows.push(vec![format!("round {round}")]);
        }
        let [before, after] = [before, after].map(set);
        rows.push(vec![format!("L{label}"), format!("in {before}"), format!("out {after}")]);
    });
    let mut text = table(&rows, "  ") + &format!("round {} changes nothing\n", rounds + 1);
    for (label, block) in body.blocks.entries() {
        text += &format!("L{label}:\n  in {}\n", set(&solution.before[label]));
        text.extend(printer.lines(block).map(|line| format!("    {line}\n")));
        text += &format!("  out {}\n", set(&solution.after[label]));
    }
    text
}

fn equations<P: Problem>() -> String {
    let (input, output, neighbours) = match P::DIRECTION {
        Direction::Forward => ("in", "out", "predecessors"),
        Direction::Backward => ("out", "in", "successors"),
    };
    let meet = if P::MEET == Meet::AnyPath { "union" } else { "intersection" };
    format!("{output} = gen + ({input} - kill); {input} = the {meet} of the {neighbours}' {output}")
}
