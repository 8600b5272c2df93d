//! Conservative coalescing: the ends of a move become one node only if the test of George or that
//! of Briggs shows that the graph stays as colourable as it was.

use super::worklists::{MoveId, MoveState, State, Worklists};
use crate::backend::code::{Place, Register};
use crate::ir::Temp;

/// Briggs's test is not tried on a node with more neighbours than this. A variable that lives through
/// a long function has many neighbours and many moves, and would cost their product.
const MOST_BRIGGS_NEIGHBOURS: usize = 256;

impl Worklists {
    pub fn coalesce(&mut self, id: MoveId) {
        let (temp, other) = match self.ends(id) {
            [Place::Temp(a), Place::Temp(b)]
                if self.graph.neighbours[a].len() > self.graph.neighbours[b].len() =>
            {
                (b, Place::Temp(a))
            }
            [Place::Temp(temp), other] | [other, Place::Temp(temp)] => (temp, other),
            _ => return self.settle(id),
        };
        match other {
            Place::Temp(other) if other != temp && !self.graph.interfere(temp, other) => {
                if !self.george(temp, other) && !self.briggs(temp, other) {
                    return self.block(id, &[temp, other]);
                }
                self.merge(temp, other);
            }
            Place::Register(register)
                if self.colours.without(self.graph.forbidden[temp]).contains(register) =>
            {
                if !self.all_significant_neighbours(temp, |lists, neighbour| {
                    lists.graph.forbidden[neighbour].contains(register)
                }) {
                    return self.block(id, &[temp]);
                }
                self.precolour(temp, register);
            }
            _ => {}
        }
        self.settle(id);
    }

    fn block(&mut self, id: MoveId, ends: &[Temp]) {
        self.moves[id].1 = MoveState::Blocked;
        ends.iter().for_each(|&temp| self.nodes[temp].blocked.push(id));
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
