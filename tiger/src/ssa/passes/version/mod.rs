//! Loop versioning: takes out of an innermost loop the checks that can be made before it.
//!
//! *Guards* before the loop test each invariant check once, and each index that follows the counter
//! at both its ends. If all hold, the loop runs without those checks. If one fails, a cold copy runs
//! with all of them, so the program meets exactly the error that it would have met, or none.
//!
//! Guards may compute invariant values that the loop has yet to compute, loads included, each
//! behind guards of its own. Value numbering then finds the loop's own copies redundant.

mod evolutions;
mod guards;
mod rows;

use self::evolutions::Evolutions;
use self::guards::Guards;
use self::rows::row_checks;
use super::Context;
use crate::ir::{Budget, Label};
use crate::ssa::analysis::{Dominators, Loops, predecessors};
use crate::ssa::code::{Body, Op, Value};
use crate::ssa::enter::{construct, demote};

/// The most instructions that a loop may have, since it is copied.
const MAX_SIZE: usize = 250;
/// About how many instructions the guards for one check take.
const GUARD_SIZE: usize = 4;
/// Measuring rows takes about as much as so many guards.
const MEASURING_GUARDS: usize = 4;

/// A loop whose guards are in place.
struct Version {
    blocks: Vec<Label>,
    /// Where a failing guard goes. It still jumps to the original header.
    fallback: Label,
    needless: Vec<Value>,
}

pub fn run(body: &mut Body, context: &Context) -> bool {
    let versions = place_guards(body, context);
    if versions.is_empty() {
        return false;
    }

    demote(body, versions.iter().map(|version| &version.blocks[..]));
    for Version { blocks, fallback, needless } in versions {
        let header = body.copy_blocks(None, &blocks);
        body.blocks.iter_mut().skip(header.index()).for_each(|block| block.cold = true);
        body.redirect(fallback, blocks[0], header);
        needless.into_iter().for_each(|check| body.values[check].op = Op::Nop);
    }
    construct(body);
    true
}

fn place_guards(body: &mut Body, context: &Context) -> Vec<Version> {
    let loops = Loops::find(body);
    let written_in = loops.union(body, |op| context.effects.writes(op));
    let predecessors = predecessors(body);
    let (defined_in, tree) = (body.defined_in(), Dominators::new(&predecessors));
    let mut versions = Vec::new();
    let mut budget = Budget::for_size(body.size()).times(2);
    for (id, each) in loops.all.entries().filter(|(_, each)| each.is_innermost) {
        let blocks: Vec<Label> = each.blocks().collect();
        let size = body.size_of(each.blocks());
        if size > MAX_SIZE {
            continue;
        }
        let is_written = |class| context.effects.overlaps(written_in[id], class);
        let evolutions = Evolutions::new(body, each, &defined_in, is_written);
        let checks = evolutions.replaceable_checks(body, &predecessors, &tree);
        let rows = each.parent.map_or(Vec::new(), |outer| {
            let is_written = |class| context.effects.overlaps(written_in[outer], class);
            row_checks(body, &evolutions, &loops.all[outer], &predecessors, is_written)
        });
        let guard_count = checks.len() + MEASURING_GUARDS * rows.len();
        if guard_count > 0 && budget.spend(size + GUARD_SIZE * guard_count) {
            let mut columns = Vec::new();
            if let Some((outer, range)) = each.parent.zip(evolutions.range) {
                for row in &rows {
                    columns.push((
                        row.column,
                        row.measure_rows(body, loops.all[outer].preheader, range),
                    ));
                }
            }
            let mut guards = Guards::new(body, &evolutions);
            checks.iter().for_each(|&(_, condition)| guards.ensure(condition));
            columns
                .into_iter()
                .for_each(|(column, shortest)| guards.ensure_column(column, shortest));
            let needless = checks
                .iter()
                .map(|&(check, _)| check)
                .chain(rows.iter().map(|row| row.check))
                .collect();
            versions.push(Version { blocks, fallback: guards.finish(), needless });
        }
    }
    versions
}
