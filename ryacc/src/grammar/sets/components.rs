//! Strongly connected components, by Kosaraju's algorithm.

use ryacc_common::IdVec;

use super::Relation;
use crate::grammar::NonterminalId;

type Graph = Relation<NonterminalId>;

/// The sets of nonterminals that reach each other, each before those that it reaches.
pub fn components(graph: &Graph) -> Vec<Vec<NonterminalId>> {
    let mut reversed: Graph = graph.map(|_| Vec::new());
    for (id, targets) in graph.entries() {
        targets.iter().for_each(|&target| reversed[target].push(id));
    }
    let mut seen = graph.map(|_| false);
    let finished: Vec<_> = graph.ids().flat_map(|id| postorder(graph, id, &mut seen)).collect();
    seen.fill(false);
    let components = finished.iter().rev().map(|&id| postorder(&reversed, id, &mut seen));
    components.filter(|members| !members.is_empty()).collect()
}

/// The nodes not yet seen that `root` reaches, each after its descendants.
pub fn postorder(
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
