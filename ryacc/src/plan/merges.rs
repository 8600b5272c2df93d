//! What `%merge` needs: which values leave their stacks while readings are merged, and which of
//! those must be cloned.
//!
//! Only a symbol within a merged reading can be shared. Even that one is not if it has just one
//! place in the rules there, and its parent fixes where it begins and ends.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, distinct};

use super::pack::PackedTables;
use super::slots::{Slot, Slots, SlotsByState};
use crate::grammar::{Code, Grammar, Rule, RuleId, Symbol, TypeId};

pub struct Merges<'g> {
    /// For each state, those without a row too.
    pub slots: SlotsByState,
    /// The types of the symbols that can stand in a merged reading, or be merged.
    pub held: Vec<TypeId>,
    /// Those that must be `Clone`, each with a `%merge` that can share it.
    pub cloned: Vec<(TypeId, &'g Code)>,
    /// Each function, with a type that it is called at.
    pub functions: Vec<(&'g Code, TypeId)>,
    /// An index into `functions`.
    pub function_of: IdVec<RuleId, Option<usize>>,
}

impl<'g> Merges<'g> {
    /// `None` if no rule has `%merge`.
    pub fn new(grammar: &'g Grammar, slots: &Slots, packed: &PackedTables) -> Option<Self> {
        let (mut functions, mut numbers) = (Vec::new(), FxHashMap::default());
        let function_of = grammar.rules.ids().map(|id| {
            let Rule { lhs, annotations, .. } = &grammar.rules[id];
            let (code, ty) = (annotations.merge.as_ref()?, grammar.type_of(*lhs));
            Some(*numbers.entry((&code.text, ty)).or_insert_with(|| {
                functions.push((code, ty));
                functions.len() - 1
            }))
        });
        let function_of = function_of.collect();
        if functions.is_empty() {
            return None;
        }
        let places = places(grammar);
        let mut cloned = Vec::new();
        for (&symbol, own) in places.iter().filter(|(_, own)| can_be_shared(own, &places)) {
            let ty = grammar.type_of(symbol);
            if cloned.iter().all(|&(other, _)| other != ty) {
                cloned.push((ty, own[0].merge));
            }
        }
        let types = places.keys().map(|&symbol| grammar.type_of(symbol));
        let held = distinct(types.chain(functions.iter().map(|&(_, ty)| ty)));
        let passing = grammar.rules.iter().map(|rule| rule.rhs.last().copied());
        let accessing = Vec::from_iter(packed.accessing.iter().copied().chain(passing));
        let mut slots = SlotsByState::new(slots, &accessing);
        slots
            .slots
            .iter_mut()
            .for_each(|it| *it = it.filter(|slot: &Slot| held.contains(&slot.ty)));
        Some(Self { slots, held, cloned, functions, function_of })
    }
}

/// Where a symbol stands in a rule that a merged reading can use.
struct Place<'g> {
    rule: &'g Rule,
    position: usize,
    /// The `%merge` from which the rule was reached.
    merge: &'g Code,
}

type Places<'g> = BTreeMap<Symbol, Vec<Place<'g>>>;

/// Whether two derivations can have in common the symbol that has these places.
fn can_be_shared(own: &[Place], places: &Places) -> bool {
    let [Place { rule, position, .. }] = own else { return true };
    let mut others = rule.rhs.iter().enumerate().filter(|(at, _)| at != position);
    let is_outermost = !places.contains_key(&rule.lhs.into());
    // A nonterminal is computed anew for each place of its parent, but a token cannot be.
    let is_only_child = rule.rhs.len() == 1 && rule.rhs[0].token().is_none();
    !(is_only_child || is_outermost && others.all(|(_, other)| other.token().is_some()))
}

fn places(grammar: &Grammar) -> Places<'_> {
    let merged = grammar
        .rules
        .entries()
        .filter_map(|(id, rule)| Some((id, rule.annotations.merge.as_ref()?)));
    let mut pending = Vec::from_iter(merged);
    let mut is_done = grammar.rules.map(|_| false);
    let mut places = BTreeMap::<_, Vec<_>>::new();
    while let Some((id, merge)) = pending.pop() {
        if std::mem::replace(&mut is_done[id], true) {
            continue;
        }
        let rule = &grammar.rules[id];
        for (position, &symbol) in rule.rhs.iter().enumerate() {
            let own = places.entry(symbol).or_default();
            if let Some(inner) = symbol.nonterminal().filter(|_| own.is_empty()) {
                pending.extend(grammar.rules_of(inner).iter().map(|&rule| (rule, merge)));
            }
            own.push(Place { rule, position, merge });
        }
    }
    places
}
