//! The automata of a lexer, packed, and how each rule's token is cut from its match.

use ryacc_common::output::Unsigned;

use super::actions::{Actions, Code};
use super::pack::{Packed, pack};
use super::rescans;
use crate::automaton::{Automaton, Cut, Start};
use crate::spec::Spec;

pub struct Tables {
    pub rules: Packed,
    /// By start state.
    pub starts: Vec<Start>,
    /// The `<<EOF>>` rule of each start state.
    pub at_end: Vec<Code>,
    /// The rules that have trailing context.
    pub contexts: Vec<(Code, Context)>,
    /// The type that holds any state or code.
    pub entry: Unsigned,
    pub memo: Memo,
}

/// See [`Cut`].
pub enum Context {
    Head(usize),
    Tail(usize),
    /// The head's automaton, and the reversed tail's.
    Search(Box<[Packed; 2]>),
}

/// What a lexer must remember to stay linear.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memo {
    Nothing,
    Scans,
    ScansAndSearches,
}

impl Tables {
    pub fn new(spec: &Spec, automaton: &Automaton, actions: &Actions) -> Tables {
        let mut memo =
            if rescans::can_be_unbounded(automaton) { Memo::Scans } else { Memo::Nothing };
        let mut largest = spec.rules.len();
        let mut pack = |dfa| {
            let packed = pack(dfa, actions);
            largest = largest.max(packed.accept.len());
            packed
        };
        let mut contexts = Vec::new();
        for (rule, cut) in automaton.cuts.entries() {
            let context = match cut {
                Cut::Whole => continue,
                Cut::Head(length) => Context::Head(*length),
                Cut::Tail(length) => Context::Tail(*length),
                Cut::Search { head, reversed_tail } => {
                    memo = Memo::ScansAndSearches;
                    Context::Search(Box::new([pack(head), pack(reversed_tail)]))
                }
            };
            contexts.push((actions.codes[rule], context));
        }
        Tables {
            rules: pack(&automaton.dfa),
            starts: automaton.dfa.starts.iter().copied().collect(),
            at_end: spec.conditions.iter().map(|it| actions.code(it.at_end)).collect(),
            contexts,
            entry: Unsigned::holding(largest),
            memo,
        }
    }
}
