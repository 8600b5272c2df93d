//! The classic data-flow analyses (Appel, chapter 17), over canonical trees.
//!
//! One [solver](solver) serves them all. Each analysis only says which way facts flow, how they
//! meet, and what each statement generates and kills.
//!
//! They are for code in which a temp may be assigned many times. SSA form answers the same
//! questions by its shape, so the passes need none of them; but liveness checks what leaving it made.

mod available;
mod liveness;
mod reaching;
mod solver;

use std::fmt::{self, Formatter};

pub use self::liveness::unassigned_temp;
use self::solver::{Problem, solve};
use crate::ir::Printer;
use crate::ir::canonical::{Body, Program};
use crate::text::commas;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Analysis {
    Liveness,
    Reaching,
    Available,
}

/// The program, with the facts that hold before and after each block.
pub fn listing(program: &Program, analysis: Analysis) -> String {
    let write_body = |f: &mut Formatter, body: &Body| match analysis {
        Analysis::Liveness => annotate(f, program, body, &liveness::Liveness(body)),
        Analysis::Reaching => annotate(f, program, body, &reaching::Reaching::new(body)),
        Analysis::Available => annotate(f, program, body, &available::Available::new(body)),
    };
    fmt::from_fn(|f| program.write(f, write_body)).to_string()
}

fn annotate(
    f: &mut Formatter,
    program: &Program,
    body: &Body,
    problem: &impl Problem,
) -> fmt::Result {
    let printer = Printer { program, names: &body.names };
    let solution = solve(body, problem);
    for (label, block) in body.blocks.entries() {
        let [before, after] = [&solution.before, &solution.after]
            .map(|facts| commas(facts[label].iter().map(|fact| problem.describe(fact, printer))));
        writeln!(f, "L{label}:\n  in {{{before}}}")?;
        printer.lines(block).try_for_each(|line| writeln!(f, "    {line}"))?;
        writeln!(f, "  out {{{after}}}")?;
    }
    Ok(())
}
