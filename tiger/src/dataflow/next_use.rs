//! Liveness and next use at each statement, by one backward scan of each block (Aho, Lam, Sethi and
//! Ullman, 8.4.2). The scan starts from the temps that [`Liveness`] finds live at the block's end.

use std::collections::BTreeMap;

use super::liveness::Liveness;
use super::solver::solve;
use crate::ir::canonical::{Block, Body, Exp};
use crate::ir::{Printer, Temp};
use crate::text::{commas, table};

/// Where a live temp is read next.
#[derive(Clone, Copy)]
enum NextUse {
    /// In this block, by the statement of this number.
    At(usize),
    LaterBlock,
}

pub fn listing(body: &Body, printer: Printer) -> String {
    let live_out = solve(body, &Liveness(body), |_| {}).after;
    let mut rows = vec![["", "statement", "next use", "live after"].map(String::from).to_vec()];
    for (label, block) in body.blocks.entries() {
        rows.push(vec![format!("L{label}:")]);
        let live = live_out[label].iter().map(|temp| (temp, NextUse::LaterBlock)).collect();
        rows.extend(scan(block, live, printer).into_iter().rev());
    }
    table(&rows, "  ")
}

/// A row for each statement, from the last to the first.
fn scan(block: &Block, mut live: BTreeMap<Temp, NextUse>, printer: Printer) -> Vec<Vec<String>> {
    let statements = block.stms.iter().map(|stm| (stm.result(), stm.operands()));
    let statements = statements.chain([(None, block.exit.operands())]).zip(printer.lines(block));
    let mut rows = Vec::new();
    for (number, ((result, operands), text)) in
        Vec::from_iter((1..).zip(statements)).into_iter().rev()
    {
        let mut read: Vec<Temp> = operands.into_iter().flat_map(Exp::temps).collect();
        read.sort();
        read.dedup();
        let mentioned = result.iter().chain(read.iter().filter(|&&temp| Some(temp) != result));
        let next_uses = mentioned.map(|&temp| match (printer.temp(temp), live.get(&temp)) {
            (name, Some(NextUse::At(number))) => format!("{name} at {number}"),
            (name, Some(NextUse::LaterBlock)) => format!("{name} later"),
            (name, None) => format!("{name} dead"),
        });
        let live_after = format!("{{{}}}", commas(live.keys().map(|&temp| printer.temp(temp))));
        rows.push(vec![number.to_string(), text, commas(next_uses), live_after]);
        result.into_iter().for_each(|temp| _ = live.remove(&temp));
        live.extend(read.into_iter().map(|temp| (temp, NextUse::At(number))));
    }
    rows
}
