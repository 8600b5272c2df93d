//! The sets of mutually left-recursive nonterminals.

use super::bnf::Bnf;
use crate::grammar::NonterminalId;
use crate::grammar::sets::{Relation, components};

/// The components of the left-corner relation that hold a cycle, each in the order of definition.
pub fn recursive_components(bnf: &Bnf) -> Vec<Vec<NonterminalId>> {
    let corners: Relation<NonterminalId> = bnf.definitions.map(|definition| {
        let symbols =
            definition.alternatives.iter().flat_map(|alternative| bnf.left_corners(alternative));
        symbols.filter_map(|symbol| symbol.nonterminal()).collect()
    });
    let has_cycle = |members: &Vec<NonterminalId>| match members[..] {
        [only] => corners[only].contains(&only),
        _ => true,
    };
    let mut components: Vec<_> = components(&corners).into_iter().filter(has_cycle).collect();
    components.iter_mut().for_each(|members| members.sort());
    components
}
