//! Which nonterminals become functions, and how those call each other.

use ryacc_common::{BitSet, IdVec};

use crate::grammar::sets::postorder;
use crate::grammar::{Grammar, NonterminalId, Origin, RuleId, ShortForm, Symbol, Value};
use crate::ll::{Looped, is_left_recursive};

/// The code that a nonterminal becomes.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    Function,
    /// A group or an option: a choice, in the place of each use.
    Choice,
    /// A loop, in the place of each use.
    List(List),
    /// A mid-rule action: a call, within the rule whose values it borrows.
    Action(RuleId),
}

/// `X*`, `X+`, `separated(X, sep)` or `separated1(X, sep)`.
#[derive(Clone, Copy, Debug)]
pub struct List {
    pub item: Symbol,
    pub separator: Option<Symbol>,
    /// Where the parser chooses between another item and the end.
    pub tail: NonterminalId,
    pub may_be_empty: bool,
}

impl Layout {
    pub fn of(grammar: &Grammar, looped: &Looped, id: NonterminalId) -> Self {
        let nonterminal = &grammar.nonterminals[id];
        match nonterminal.short_form {
            _ if nonterminal.origin == Origin::MidRule => Self::Action(nonterminal.rules[0]),
            Some(ShortForm::Optional | ShortForm::Group) if looped.tails[id].is_none() => {
                Self::Choice
            }
            Some(ShortForm::List | ShortForm::NonEmptyList) => {
                List::of(grammar, looped, id).map_or(Self::Function, Self::List)
            }
            _ => Self::Function,
        }
    }
}

impl List {
    /// `None` if `%inline` has changed the list's rules, or a part of it can be empty.
    fn of(grammar: &Grammar, looped: &Looped, id: NonterminalId) -> Option<Self> {
        let &[first, second] = grammar.rules_of(id) else { return None };
        let [first, second] = [&grammar.rules[first], &grammar.rules[second]];
        let is_plain =
            [first, second].iter().all(|it| it.semantics.calls.is_empty() && it.shape.is_empty());
        let (item, separator) = match (&first.rhs[..], &second.rhs[..]) {
            _ if !is_plain => return None,
            ([], &[Symbol::Nonterminal(inner)]) if inner != id => {
                let is_list =
                    grammar.nonterminals[inner].short_form == Some(ShortForm::NonEmptyList);
                let list = is_list.then(|| Self::of(grammar, looped, inner))??;
                return Some(Self { may_be_empty: true, ..list });
            }
            (&[item], &[_, again]) if item == again => (item, None),
            (&[item], &[_, separator, again]) if item == again => (item, Some(separator)),
            _ => return None,
        };
        let takes_item = match &first.semantics.value {
            Value::Push { item, .. } => **item == Value::Symbol(0),
            value => *value == Value::Unit,
        };
        let is_solid = separator.into_iter().chain([item]).all(|it| !looped.sets.nullable(it));
        let tail = looped.tails[id].filter(|_| takes_item && is_solid)?;
        Some(Self { item, separator, tail, may_be_empty: false })
    }
}

/// The nonterminals that can be empty, or end in one that can.
pub fn open_ended(Looped { grammar, sets, .. }: &Looped) -> BitSet<NonterminalId> {
    let mut ended_by = grammar.nonterminals.map(|_| Vec::new());
    for rule in &grammar.rules {
        if let Some(&Symbol::Nonterminal(last)) = rule.rhs.last() {
            ended_by[last].push(rule.lhs);
        }
    }
    let mut seen = ended_by.map(|_| false);
    let nullable = grammar.nonterminals.ids().filter(|&id| sets.nullable(id));
    BitSet::of(ended_by.len(), nullable.flat_map(|id| postorder(&ended_by, id, &mut seen)))
}

/// The place of each function in a postorder of the calls, from the start symbols.
pub fn finishing_order(
    grammar: &Grammar,
    layouts: &IdVec<NonterminalId, Layout>,
) -> IdVec<NonterminalId, usize> {
    let callees = |function| {
        let (mut found, mut inlined, mut next) = (Vec::new(), vec![function], 0);
        while let Some(&id) = inlined.get(next) {
            next += 1;
            for rule in grammar.rules_of(id).iter().map(|&rule| &grammar.rules[rule]) {
                let called = &rule.rhs[usize::from(is_left_recursive(rule))..];
                for inner in called.iter().filter_map(|symbol| symbol.nonterminal()) {
                    match layouts[inner] {
                        Layout::Function => found.push(inner),
                        _ if inlined.contains(&inner) => {}
                        _ => inlined.push(inner),
                    }
                }
            }
        }
        found
    };
    let calls: IdVec<_, _> = grammar.nonterminals.ids().map(callees).collect();
    let mut places = calls.map(|_| 0);
    let order = postorder(&calls, NonterminalId::ACCEPT, &mut calls.map(|_| false));
    order.into_iter().enumerate().for_each(|(place, id)| places[id] = place);
    places
}
