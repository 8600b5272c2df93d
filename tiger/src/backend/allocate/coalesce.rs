//! Conservative coalescing: the ends of a move become one node only if the test of George or that
//! of Briggs shows that the graph stays as colourable as it was.

use super::trace::{Coalescing, Step, Trace};
use super::worklists::{MoveId, MoveState, State, Worklists};
use crate::backend::code::{Place, Register};
use crate::ir::Temp;

/// Briggs's test is not tried on a node with more neighbours than this. A variable that lives through
/// a long function has many neighbours and many moves, and would cost their product.
const MOST_BRIGGS_NEIGHBOURS: usize = 256;

impl Worklists {
    pub fn coalesce(&mut self, id: MoveId, trace: &mut Trace) {
        let (temp, other) = match self.ends(id) {
            [Place::Temp(a), Place::Temp(b)]
                if self.graph.neighbours[a].len() > self.graph.neighbours[b].len() =>
            {
                (b, Place::Temp(a))
            }
            [Place::Temp(temp), other] | [other, Place::Temp(temp)] => (temp, other),
            _ => return self.settle(id),
        };
        if other == Place::Temp(temp) {
            return self.settle(id);
        }
        let outcome = self.judge(temp, other);
        trace.record(Step::Coalesce { temp, other, outcome });
        match (outcome, other) {
            (Coalescing::Postponed, _) => return self.block(id, [Some(temp), other.temp()]),
            (Coalescing::Constrained | Coalescing::NotAColour, _) | (_, Place::Stack(_)) => {}
            (_, Place::Temp(other)) => self.merge(temp, other),
            (_, Place::Register(register)) => self.precolour(temp, register),
        }
        self.settle(id);
    }

    fn judge(&self, temp: Temp, other: Place) -> Coalescing {
        match other {
            Place::Temp(other) if self.graph.interfere(temp, other) => Coalescing::Constrained,
            Place::Temp(other) if self.george(temp, other) => Coalescing::ByGeorge,
            Place::Temp(other) if self.briggs(temp, other) => Coalescing::ByBriggs,
            Place::Temp(_) => Coalescing::Postponed,
            Place::Register(register) if self.colours.contains(register) => {
                let interferes =
                    |lists: &Self, temp| lists.graph.forbidden[temp].contains(register);
                if interferes(self, temp) {
                    Coalescing::Constrained
                } else if self.all_significant_neighbours(temp, interferes) {
                    Coalescing::ByGeorge
                } else {
                    Coalescing::Postponed
                }
            }
            _ => Coalescing::NotAColour,
        }
    }

    fn block(&mut self, id: MoveId, ends: [Option<Temp>; 2]) {
        self.moves[id].1 = MoveState::Blocked;
        ends.into_iter().flatten().for_each(|temp| self.nodes[temp].blocked.push(id));
    }

    /// Whether every significant neighbour of `temp` is `already` a neighbour of the other end.
    fn all_significant_neighbours(
        &self,
        temp: Temp,
        already: impl Fn(&Self, Temp) -> bool,
    ) -> bool {
        let matters = |other: &&Temp| self.is_present(**other) && self.is_significant(**other);
        self.graph.neighbours[temp].iter().filter(matters).all(|&other| already(self, other))
    }

    fn george(&self, temp: Temp, into: Temp) -> bool {
        self.graph.forbidden[temp].without(self.graph.forbidden[into]).count() == 0
            && self.all_significant_neighbours(temp, |lists, neighbour| {
                lists.graph.interfere(neighbour, into)
            })
    }

    /// Whether the merged node would have fewer significant neighbours than there are colours.
    fn briggs(&self, a: Temp, b: Temp) -> bool {
        let graph = &self.graph;
        if graph.neighbours[b].len() > MOST_BRIGGS_NEIGHBOURS {
            return false;
        }
        let free =
            self.colours.without(graph.forbidden[a].union(graph.forbidden[b])).count() as usize;
        let matters = |other: &&Temp| self.is_present(**other) && self.is_significant(**other);
        let only_of_a =
            graph.neighbours[a].iter().filter(matters).filter(|&&other| !graph.interfere(other, b));
        graph.neighbours[b].iter().filter(matters).chain(only_of_a).take(free).count() < free
    }

    fn merge(&mut self, temp: Temp, into: Temp) {
        self.unblock(temp);
        self.nodes[temp].state = State::Merged(Place::Temp(into));
        let mut moves = std::mem::take(&mut self.nodes[temp].moves);
        if moves.len() > self.nodes[into].moves.len() {
            std::mem::swap(&mut moves, &mut self.nodes[into].moves);
        }
        self.nodes[into].moves.append(&mut moves);
        self.nodes[into].unsettled += self.nodes[temp].unsettled;
        self.graph.cost[into] += self.graph.cost[temp];

        let more_forbidden = self.graph.forbidden[temp].without(self.graph.forbidden[into]);
        self.graph.forbidden[into] = self.graph.forbidden[into].union(more_forbidden);
        self.nodes[into].degree += more_forbidden.count();
        for neighbour in self.adjacent(temp) {
            if self.graph.connect(neighbour, into) {
                self.nodes[into].degree += 1;
            } else {
                self.decrement_degree(neighbour);
            }
        }
    }

    fn precolour(&mut self, temp: Temp, register: Register) {
        self.unblock(temp);
        self.nodes[temp].state = State::Merged(Place::Register(register));
        for neighbour in self.adjacent(temp) {
            if self.graph.forbidden[neighbour].contains(register) {
                self.decrement_degree(neighbour);
            }
            self.graph.forbidden[neighbour].insert(register);
        }
    }
}
