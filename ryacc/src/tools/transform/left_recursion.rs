//! Removal of left recursion, by Paull's algorithm within each strongly connected component of the
//! left-corner relation, so that the rest of the grammar stays as it is.
//!
//! The members of a component are taken in order. Where an alternative begins with an earlier member,
//! that member's alternatives take its place; then `A : A α | β` becomes `A : β A_tail` and
//! `A_tail : α A_tail | ε`. Alternatives that begin alike are factored before the substitution, as
//! Moore (2000) advises, so that their numbers add rather than multiply.
//!
//! The textbook's version needs a grammar without empty rules and cycles. Here a nullable `X` gets a
//! twin `X_nonempty` wherever it would hide recursion, and only there.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::Diagnostic;

use super::bnf::{Alternative, Bnf};
use super::components::recursive_components;
use super::left_factor::rest_of;
use crate::grammar::{NonterminalId, Symbol};

pub fn remove(bnf: &mut Bnf) -> Result<(), Diagnostic> {
    let components = recursive_components(bnf);
    let mut remover = Remover { bnf, twins: FxHashMap::default(), undefined_twins: Vec::new() };
    for mut members in components {
        if remover.hides_recursion(&members) {
            members = remover.expose(&members)?;
        }
        remover.remove_from(&members)?;
    }
    // These wait until now, so that they copy definitions that are free of left recursion.
    while let Some(nullable) = remover.undefined_twins.pop() {
        let twin = remover.twins[&nullable];
        if remover.bnf.definitions[twin].alternatives.is_empty() {
            remover.define_nonempty(twin, nullable)?;
        }
    }
    Ok(())
}

struct Remover<'a, 'g> {
    bnf: &'a mut Bnf<'g>,
    /// For a nullable nonterminal, the one with the same sentences but for the empty one.
    twins: FxHashMap<NonterminalId, NonterminalId>,
    undefined_twins: Vec<NonterminalId>,
}

impl Remover<'_, '_> {
    /// Whether a member is a left corner behind symbols that can vanish.
    fn hides_recursion(&self, members: &[NonterminalId]) -> bool {
        let symbols: FxHashSet<Symbol> = members.iter().map(|&id| id.into()).collect();
        let alternatives = members.iter().flat_map(|&id| &self.bnf.definitions[id].alternatives);
        let mut hidden =
            alternatives.flat_map(|alternative| self.bnf.left_corners(alternative).iter().skip(1));
        hidden.any(|corner| symbols.contains(corner))
    }

    /// Makes each member's alternatives begin with a symbol that cannot vanish. A nullable member
    /// becomes `X : X_nonempty | ε`, and its twin takes its place in the component that is returned.
    fn expose(&mut self, members: &[NonterminalId]) -> Result<Vec<NonterminalId>, Diagnostic> {
        let mut exposed = Vec::new();
        for &member in members {
            let solid = self.nonempty(member);
            self.define_nonempty(solid, member)?;
            if solid != member {
                self.bnf.definitions[member].alternatives = vec![vec![solid.into()], Vec::new()];
            }
            exposed.push(solid);
        }
        Ok(exposed)
    }

    fn nonempty(&mut self, id: NonterminalId) -> NonterminalId {
        if !self.bnf.definitions[id].nullable {
            return id;
        }
        *self.twins.entry(id).or_insert_with(|| {
            self.undefined_twins.push(id);
            self.bnf.add(id, "nonempty", false)
        })
    }

    fn define_nonempty(
        &mut self,
        target: NonterminalId,
        model: NonterminalId,
    ) -> Result<(), Diagnostic> {
        let mut alternatives = Vec::new();
        for alternative in self.bnf.definitions[model].alternatives.clone() {
            alternatives.extend(self.nonempty_forms(target, &alternative)?);
        }
        self.bnf.definitions[target].alternatives = alternatives;
        Ok(())
    }

    /// The nonempty sentences of `symbols`, split by which symbol is the first not to vanish.
    fn nonempty_forms(
        &mut self,
        owner: NonterminalId,
        symbols: &[Symbol],
    ) -> Result<Vec<Alternative>, Diagnostic> {
        let corners = self.bnf.left_corners(symbols).iter().enumerate();
        let form = |(position, &corner): (usize, &Symbol)| {
            let first = corner.nonterminal().map_or(corner, |id| self.nonempty(id).into());
            self.bnf.join(owner, &[first], &symbols[position + 1..])
        };
        corners.map(form).collect()
    }

    fn remove_from(&mut self, members: &[NonterminalId]) -> Result<(), Diagnostic> {
        let ranks: FxHashMap<Symbol, usize> =
            members.iter().map(|&id| id.into()).zip(0..).collect();
        for (rank, &member) in members.iter().enumerate() {
            while let Some(earlier) =
                self.first_leading(member, &ranks).filter(|&other| other < rank)
            {
                self.substitute(member, members[earlier])?;
            }
            self.remove_direct(member)?;
        }
        Ok(())
    }

    /// The lowest rank of a member with which an alternative of `id` begins.
    fn first_leading(&self, id: NonterminalId, ranks: &FxHashMap<Symbol, usize>) -> Option<usize> {
        let alternatives = self.bnf.definitions[id].alternatives.iter();
        alternatives.filter_map(|alternative| ranks.get(alternative.first()?).copied()).min()
    }

    /// Takes the alternatives of `id`: what follows `first` in those that begin with it, and the others.
    fn split(
        &mut self,
        id: NonterminalId,
        first: NonterminalId,
    ) -> (Vec<Alternative>, Vec<Alternative>) {
        let leads = |alternative: &Alternative| alternative.first() == Some(&first.into());
        let (led, others): (Vec<_>, _) = self.bnf.take(id).into_iter().partition(leads);
        (led.iter().map(|alternative| alternative[1..].to_vec()).collect(), others)
    }

    fn substitute(&mut self, id: NonterminalId, earlier: NonterminalId) -> Result<(), Diagnostic> {
        let (rests, mut alternatives) = self.split(id, earlier);
        let rest = rest_of(self.bnf, id, rests);
        for front in self.bnf.definitions[earlier].alternatives.clone() {
            alternatives.push(self.bnf.join(id, &front, &rest)?);
        }
        self.bnf.definitions[id].alternatives = alternatives;
        Ok(())
    }

    fn remove_direct(&mut self, id: NonterminalId) -> Result<(), Diagnostic> {
        let (rests, bases) = self.split(id, id);
        let mut steps = Vec::new();
        for rest in rests {
            if rest.iter().all(|&symbol| self.bnf.nullable(symbol)) {
                // A step that reads nothing would make the tail left-recursive.
                steps.extend(self.nonempty_forms(id, &rest)?);
            } else {
                steps.push(rest);
            }
        }
        if steps.is_empty() || bases.is_empty() {
            self.bnf.definitions[id].alternatives = bases;
            return Ok(());
        }
        // `A : A α | ε` is its own tail.
        let tail =
            if bases.iter().all(Vec::is_empty) { id } else { self.bnf.add(id, "tail", true) };
        self.define_before_tail(id, &bases, tail)?;
        self.define_before_tail(tail, &steps, tail)?;
        self.bnf.definitions[tail].alternatives.push(Vec::new());
        Ok(())
    }

    fn define_before_tail(
        &mut self,
        id: NonterminalId,
        fronts: &[Alternative],
        tail: NonterminalId,
    ) -> Result<(), Diagnostic> {
        let alternatives = fronts.iter().map(|front| self.bnf.join(id, front, &[tail.into()]));
        self.bnf.definitions[id].alternatives = alternatives.collect::<Result<_, _>>()?;
        Ok(())
    }
}
