//! Getting past text that no small repair mends (Röhrich, 1980).
//!
//! The shortest ending of the stack passes through a few stacks, each with one more construct closed.
//! Tokens are skipped up to the first at which the parse can go on from one of those. Nothing is
//! popped, so the skipped tokens are all that is lost, and the repaired input is a sentence.

use super::completion::shortest_ending;
use super::edit::{Edit, ErrorSite, TOKENS_TO_CONFIRM};
use super::meter::Metered;
use crate::runtime::alloc::vec;
use crate::runtime::stack::{Offer, Probe, read_as};
use crate::runtime::tables::{Hints, Tables, Terminal};

/// How many tokens may be inserted, and how far down the stack they may close constructs.
const MAX_INSERTED: usize = 16;
const MAX_CLOSED_LEVELS: usize = 64;
/// How many tokens are parsed to compare the stacks, and in how many moves.
const COMPARED: usize = 24;
const MAX_MOVES: u32 = 2000;

/// What came of skipping.
pub enum Skipped {
    Resumed(Edit),
    /// All of the window that could be judged is noise, and the edit removes it.
    Unfinished(Edit),
}

pub fn skip(tables: &impl Tables, hints: &Hints<'_>, site: ErrorSite<'_>) -> Skipped {
    let (beneath, mut probe) = (site.stack.beneath(), site.before(tables, site.failing));
    let floor = probe.height().saturating_sub(MAX_CLOSED_LEVELS);
    let ending = shortest_ending(tables, hints, beneath, &probe, floor).unwrap_or_default();
    let (mut stacks, metered) = (vec![probe.clone()], Metered::new(tables, MAX_MOVES));
    for &terminal in ending.iter().take(MAX_INSERTED) {
        if probe.offer_as_is(&metered, beneath, terminal) != Offer::Shifted || metered.left() == 0 {
            break;
        }
        stacks.push(probe.clone());
    }

    let (at, rest) = (site.failing, &site.window[site.failing..]);
    let edit =
        |removed, inserted: usize| Edit { at, removed, inserted: ending[..inserted].to_vec() };
    let is_last = rest.last() == Some(&Terminal::END);
    let judged = rest.len().saturating_sub(if is_last { 1 } else { COMPARED });
    for removed in 0..judged {
        let reaches = stacks.iter().map(|probe| reach(tables, site, probe, &rest[removed..]));
        let best = reaches.enumerate().rev().max_by_key(|&(_, reach)| reach);
        if let Some((inserted, TOKENS_TO_CONFIRM..)) = best {
            return Skipped::Resumed(edit(removed, inserted));
        }
    }
    if is_last { Skipped::Resumed(edit(judged, 0)) } else { Skipped::Unfinished(edit(judged, 0)) }
}

/// How many of `tokens` parse. To get to the end of the input is as good as any number.
fn reach(tables: &impl Tables, site: ErrorSite<'_>, probe: &Probe, tokens: &[Terminal]) -> usize {
    let fits = |terminal| site.stack.fits(tables, probe, terminal);
    if !fits(read_as(tables, tokens[0], fits)) {
        return 0;
    }
    let (mut probe, metered) = (probe.clone(), Metered::new(tables, MAX_MOVES));
    let beneath = site.stack.beneath();
    let mut offers = tokens.iter().take(COMPARED);
    match offers.position(|&it| probe.offer(&metered, beneath, it) == Offer::Rejected) {
        Some(index) if metered.left() > 0 && tokens[index] != Terminal::END => index,
        _ => COMPARED,
    }
}
