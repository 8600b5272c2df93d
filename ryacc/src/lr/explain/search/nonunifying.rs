//! Two inputs that reach a conflict, one for each of its actions.
//!
//! Given the stack, a tree is a chain of items from the conflict up to a start symbol, each waiting for
//! the one before. The chain with the fewest symbols after its dots gives the shortest input.

use super::queue::{Edge, Queue};
use super::tree::{Move, Tree};
use super::{Counterexample, Derivation, Searcher, Verdict, rival_items};
use crate::grammar::{NonterminalId, Symbol, TokenId};
use crate::lr::automaton::{Item, StateId};
use crate::lr::table::{Conflict, Rival};

/// A symbol of the input weighs as much as this many rules in its tree.
const SYMBOL: usize = 64;

/// The root of a chain so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Root {
    nonterminal: NonterminalId,
    /// Its place on the stack.
    start: usize,
    /// The token that must come next in the input, if the chain has not supplied it yet.
    wanted: Option<TokenId>,
}

impl Searcher<'_> {
    /// Fails only for lack of work, or if a tree would be too large to show.
    pub fn nonunifying(&mut self, conflict: Conflict) -> Option<Counterexample> {
        let Conflict { state, token, rule, rival } = conflict;
        let reduction = Item::end(self.grammar, rule);
        let rivals = rival_items(self.grammar, self.tables, conflict);
        let rival_reduction = (rival != Rival::Shift).then(|| rivals[0]);
        if let Some(stack) = self.stack_for(state, token, [rival_reduction, Some(reduction)]) {
            let first = self.derive(&stack, &rivals, Some(token))?;
            let derivations = [first, self.derive(&stack, &[reduction], Some(token))?];
            return Some(Counterexample { verdict: Verdict::CommonPrefix, derivations });
        }
        let mut alone = |items: &[Item], need| match self.stack_for(state, token, [need, None]) {
            Some(stack) => self.derive(&stack, items, Some(token)),
            None => self.derive(&self.routes.route(state), items, None),
        };
        let derivations = [alone(&rivals, rival_reduction)?, alone(&[reduction], Some(reduction))?];
        Some(Counterexample { verdict: Verdict::Merged, derivations })
    }

    /// A tree from a start symbol, with one of the items at the top of the stack and then the token.
    fn derive(
        &mut self,
        stack: &[StateId],
        items: &[Item],
        token: Option<TokenId>,
    ) -> Option<Derivation> {
        let chain = self.chain(stack, items, token)?;
        // `$accept` is shown only if the conflict is about its `$end`.
        let shown = if token == Some(TokenId::END) { chain.len() } else { chain.len() - 1 };
        let mut tree = Tree::new(self.grammar, chain[0]);
        chain.iter().take(shown).skip(1).for_each(|&item| tree.apply(Move::AddParent(item)));
        if let Some(token) = token {
            self.expose(&mut tree, token);
        }
        tree.finish(&self.tables.sets)
    }

    fn chain(
        &mut self,
        stack: &[StateId],
        items: &[Item],
        wanted: Option<TokenId>,
    ) -> Option<Vec<Item>> {
        let mut queue = Queue::new();
        for &item in items {
            self.link(item, stack.len() - 1, wanted).into_iter().for_each(|e| queue.offer(None, e));
        }
        while let Some((visit, root)) = queue.pop().filter(|_| !self.work.is_spent()) {
            if root.nonterminal == NonterminalId::ACCEPT {
                return Some(queue.path(visit));
            }
            for item in self.waiting_for(stack[root.start], root.nonterminal).to_vec() {
                if let Some(mut edge) = self.link(item.advanced(), root.start + 1, root.wanted) {
                    edge.label = item;
                    queue.offer(Some(visit), edge);
                }
            }
        }
        None
    }

    /// The step to an item whose dot is at this height of the stack, unless it rules the token out.
    fn link(
        &mut self,
        item: Item,
        height: usize,
        token: Option<TokenId>,
    ) -> Option<Edge<Root, Item>> {
        self.work.spend(1);
        let (sets, after) = (&self.tables.sets, item.after(self.grammar));
        let mut leading = sets.leading(after).iter();
        let supplied = token.and_then(|token| {
            let supplier = *leading.find(|&&symbol| sets.begins_with(symbol, token))?;
            Some(self.corners.of(supplier, &mut self.work)[&token.into()].length)
        });
        let wanted = token.filter(|_| supplied.is_none());
        let start = height.checked_sub(item.dot as usize)?;
        let to = Root { nonterminal: item.lhs(self.grammar), start, wanted };
        let length = if wanted.is_some() { 0 } else { after.len() + supplied.unwrap_or(0) };
        let edge = Edge { to, label: item, cost: 1 + SYMBOL * length, estimate: 0 };
        (wanted.is_none() || sets.all_nullable(after)).then_some(edge)
    }

    /// Derives just enough of what follows the dot to make the token its first leaf.
    fn expose(&mut self, tree: &mut Tree, token: TokenId) {
        while !self.tables.sets.begins_with(tree.next_symbol(), token) {
            tree.apply(Move::Erase);
        }
        let corners = self.corners.of(tree.next_symbol(), &mut self.work);
        let mut corner = Symbol::Token(token);
        tree.apply(Move::Descend(corner));
        while let Some(item) = corners[&corner].parent {
            tree.apply(Move::Project(item));
            item.advanced().after(self.grammar).iter().for_each(|_| tree.apply(Move::Keep));
            corner = item.lhs(self.grammar).into();
        }
        tree.apply(Move::Close);
    }
}
