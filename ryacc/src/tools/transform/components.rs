//! The sets of mutually left-recursive nonterminals, by Kosaraju's algorithm.

use ryacc_common::IdVec;

use super::bnf::Bnf;
use crate::grammar::NonterminalId;

type Graph = IdVec<NonterminalId, Vec<NonterminalId>>;

/// The components of the left-corner relation that hold a cycle, each in the order of definition.
pub fn recursive_components(bnf: &Bnf) -> Vec<Vec<NonterminalId>> {
    let corners: Graph = bnf.definitions.map(|definition| {
        let symbols =
            definition.alternatives.iter().flat_map(|alternative| bnf.left_corners(alternative));
        symbols.filter_map(|symbol| symbol.nonterminal()).collect()
    });
    let mut reversed: Graph = corners.map(|_| Vec::new());
    for (id, targets) in corners.entries() {
        targets.iter().for_each(|&target| reversed[target].push(id));
    }

    let mut seen = corners.map(|_| false);
    let finished: Vec<_> =
        corners.ids().flat_map(|id| postorder(&corners, id, &mut seen)).collect();
    seen.fill(false);
    let components = finished.iter().rev().map(|&id| postorder(&reversed, id, &mut seen));
    let has_cycle = |members: &Vec<NonterminalId>| match members[..] {
        [] => false,
        [only] => corners[only].contains(&only),
        _ => true,
    };
    let mut components: Vec<_> = components.filter(has_cycle).collect();
    components.iter_mut().for_each(|members| members.sort());
    components
}

/// The nodes not yet seen that `root` reaches, each after its descendants.
fn postorder(
    graph: &Graph,
    root: NonterminalId,
    seen: &mut IdVec<NonterminalId, bool>,
) -> Vec<NonterminalId> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    let mut next = Some(root);
    loop {
        if let Some(id) = next.filter(|&id| !std::mem::replace(&mut seen[id], true)) {
            path.push((id, graph[id].iter()));
        }
        let Some((id, targets)) = path.last_mut() else { return order };
        next = targets.next().copied();
        if next.is_none() {
            order.push(*id);
            path.pop();
        }
    }
}
