//! The steps of register allocation, each with its reason.

use super::{Listing, registers};
use crate::backend::allocate::{Coalescing, Step};
use crate::backend::code::{Machine, Place, Register};
use crate::text::table;

impl<M: Machine> Listing<'_, M> {
    pub fn colouring(&self, steps: &[Step], colours: &[Register]) -> String {
        let names = self.list(colours.iter().copied().map(Place::Register));
        let mut rows =
            vec![vec![format!("function {}, with K = {}: {names}", self.name, colours.len())]];
        let mut round = 0;
        for &step in steps {
            round += usize::from(matches!(step, Step::Build { .. }));
            rows.push(self.step(step, round));
        }
        table(&rows, "    ") + "\n"
    }

    /// The action, what it acts on, and why; or the heading of a round.
    fn step(&self, step: Step, round: usize) -> Vec<String> {
        let name = |temp| self.place(Place::Temp(temp));
        let (action, subject, reason) = match step {
            Step::Build { temps, edges, moves } => {
                return vec![format!("round {round}: temps {temps}, edges {edges}, moves {moves}")];
            }
            Step::SpillEarly { temp, cost, slot } => (
                "spill",
                format!("{} to {}", name(temp), self.place(slot)),
                format!("cost {cost:.2}: the least used where too many temps overlap for a graph"),
            ),
            Step::Simplify { temp, degree } => (
                "simplify",
                name(temp),
                format!("degree {degree} < K, and no move is left to coalesce"),
            ),
            Step::Coalesce { temp, other, outcome } => {
                let (action, reason) = coalescing(outcome, &name(temp), &self.place(other));
                (action, format!("{} and {}", name(temp), self.place(other)), reason)
            }
            Step::Freeze { temp, degree } => (
                "freeze",
                name(temp),
                format!(
                    "nothing else applies and degree {degree} < K: give up its moves, and simplify it"
                ),
            ),
            Step::PotentialSpill { temp, cost, degree } => {
                let ratio = cost / degree as f32;
                let reason = if cost.is_finite() {
                    format!(
                        "every degree >= K, and cost {cost:.2} / degree {degree} = {ratio:.2} is the least"
                    )
                } else {
                    format!("degree {degree} >= K, and only temps that spilling made are left")
                };
                ("may spill", name(temp), reason)
            }
            Step::Select { temp, register, taken, partner } => {
                let reason = match (partner, self.list(registers(taken))) {
                    (Some(partner), _) => format!("saves its move with {}", self.place(partner)),
                    (None, taken) if taken.is_empty() => {
                        "the first colour; all are free".to_owned()
                    }
                    (None, taken) => format!("the first free colour; neighbours have {taken}"),
                };
                ("select", format!("{} = {}", name(temp), M::register_name(register)), reason)
            }
            Step::ActualSpill { temp, cost } => {
                ("spill", name(temp), format!("its neighbours have all K colours; cost {cost:.2}"))
            }
            Step::Rewrite { temp, slot } => (
                "rewrite",
                format!("{} to {}", name(temp), self.place(slot)),
                "it lives in the frame from now on".to_owned(),
            ),
            Step::Carry { temp, spilled } => (
                "new temp",
                name(temp),
                format!("holds {} for an instruction that needs it in a register", name(spilled)),
            ),
        };
        vec![action.to_owned(), subject, reason]
    }
}

fn coalescing(outcome: Coalescing, temp: &str, other: &str) -> (&'static str, String) {
    match outcome {
        Coalescing::ByGeorge => {
            ("coalesce", format!("George: {temp} adds no neighbour of degree >= K to {other}"))
        }
        Coalescing::ByBriggs => (
            "coalesce",
            format!("Briggs: merged as {other}, fewer than K neighbours have degree >= K"),
        ),
        Coalescing::Postponed => {
            ("postpone", "merging them might make the graph harder to colour".to_owned())
        }
        Coalescing::Constrained => ("keep move", "they interfere".to_owned()),
        Coalescing::NotAColour => ("keep move", format!("{other} is not one of the K colours")),
    }
}
