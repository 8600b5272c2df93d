//! The classic data-flow analyses (Appel, chapter 17), over canonical trees.
//!
//! One [solver](solver) serves them all. Each analysis only says which way facts flow, how they
//! meet, and what each statement generates and kills.
//!
//! They are for code in which a temp may be assigned many times. SSA form answers the same
//! questions by its shape, so the passes need none of them; but liveness checks what leaving it made.

mod available;
mod listing;
mod liveness;
mod next_use;
mod reaching;
mod solver;

pub use self::liveness::unassigned_temp;
use crate::ir::canonical::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Analysis {
    Liveness,
    NextUse,
    Reaching,
    Available,
}

/// How an analysis of each function goes, and what it finds.
pub fn listing(program: &Program, analysis: Analysis) -> String {
    program.text(|body| {
        let printer = program.printer(body);
        match analysis {
            Analysis::Liveness => listing::explain(body, &liveness::Liveness(body), printer),
            Analysis::NextUse => next_use::listing(body, printer),
            Analysis::Reaching => listing::explain(body, &reaching::Reaching::new(body), printer),
            Analysis::Available => {
                listing::explain(body, &available::Available::new(body), printer)
            }
        }
    })
}
