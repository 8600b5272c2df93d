//! Left factoring: `A : α β | α γ` becomes `A : α A_rest` and `A_rest : β | γ`, until no two
//! alternatives of a nonterminal begin with the same symbol.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::Diagnostic;

use super::bnf::{Alternative, Bnf};
use crate::grammar::NonterminalId;

pub fn factor(bnf: &mut Bnf) -> Result<(), Diagnostic> {
    // The list grows as it is walked. `$accept` comes first, and is not the user's.
    let mut id = NonterminalId::new(1);
    while id < bnf.definitions.next_id() {
        let groups = by_first_symbol(bnf.take(id));
        let merged = groups.into_iter().map(|group| merge(bnf, id, group));
        bnf.definitions[id].alternatives = merged.collect::<Result<_, _>>()?;
        id = NonterminalId::new(id.index() + 1);
    }
    Ok(())
}

/// The distinct alternatives in groups, each where its first member stood.
fn by_first_symbol(alternatives: Vec<Alternative>) -> Vec<Vec<Alternative>> {
    let mut groups: Vec<Vec<Alternative>> = Vec::new();
    let mut places = FxHashMap::default();
    let mut seen = FxHashSet::default();
    for alternative in
        alternatives.into_iter().filter(|alternative| seen.insert(alternative.clone()))
    {
        let place = *places.entry(alternative.first().copied()).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(alternative);
    }
    groups
}

fn merge(
    bnf: &mut Bnf,
    id: NonterminalId,
    mut group: Vec<Alternative>,
) -> Result<Alternative, Diagnostic> {
    if group.len() == 1 {
        return Ok(group.remove(0));
    }
    let shared =
        |other: &Alternative| group[0].iter().zip(other).take_while(|(a, b)| a == b).count();
    let length = group.iter().map(shared).min().unwrap_or(0);
    let rests = group.iter().map(|alternative| bnf.join(id, &alternative[length..], &[]));
    let rests = rests.collect::<Result<_, _>>()?;
    let rest = rest_of(bnf, id, rests);
    bnf.join(id, &group[0][..length], &rest)
}

/// Symbols that derive what any of `rests` derives: the only one, or else a new nonterminal.
pub fn rest_of(bnf: &mut Bnf, parent: NonterminalId, mut rests: Vec<Alternative>) -> Alternative {
    if rests.len() == 1 {
        return rests.remove(0);
    }
    let nullable = rests.iter().any(|rest| rest.iter().all(|&symbol| bnf.nullable(symbol)));
    let id = bnf.add(parent, "rest", nullable);
    bnf.definitions[id].alternatives = rests;
    vec![id.into()]
}
