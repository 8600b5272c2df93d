//! Rules and derivations as their author would write them.
//!
//! Lowering makes nonterminals that appear nowhere in the spec: `$@1` for a mid-rule action, and `X+`
//! inside every `X*`. An explanation leaves them out, and gives a list its items as children.

use super::{Counterexample, Derivation, Step};
use crate::grammar::{Dialect, Grammar, NonterminalId, Origin, RuleId, ShortForm, Symbol};
use crate::lr::automaton::Item;

/// Whether the symbol stands for a mid-rule action.
pub fn is_action(grammar: &Grammar, symbol: impl Into<Symbol>) -> bool {
    symbol.into().nonterminal().is_some_and(|id| grammar.nonterminals[id].origin == Origin::MidRule)
}

pub fn short_form(grammar: &Grammar, symbol: impl Into<Symbol>) -> Option<ShortForm> {
    grammar.nonterminals[symbol.into().nonterminal()?].short_form
}

fn spelling(grammar: &Grammar, symbol: Symbol) -> &str {
    if is_action(grammar, symbol) { "{…}" } else { grammar.name(symbol) }
}

/// The leaves and the dot among some steps.
pub fn words(grammar: &Grammar, steps: &[Step]) -> String {
    let words = steps.iter().filter_map(|step| match *step {
        Step::Leaf(symbol) => Some(spelling(grammar, symbol)),
        Step::Dot => Some("•"),
        Step::Open(_) | Step::Close => None,
    });
    words.collect::<Vec<_>>().join(" ")
}

fn leaves(symbols: &[Symbol]) -> Vec<Step> {
    symbols.iter().copied().map(Step::Leaf).collect()
}

/// Symbols as an example of input.
pub fn phrase(grammar: &Grammar, symbols: &[Symbol]) -> String {
    Derivation { steps: leaves(symbols) }.sentence(grammar)
}

/// `stmt: LET {…} ID`.
pub fn rule_text(grammar: &Grammar, rule: RuleId) -> String {
    production(grammar, rule, &leaves(&grammar.rules[rule].rhs))
}

/// `stmt: LET • {…} ID`.
pub fn item_text(grammar: &Grammar, item: Item) -> String {
    let mut body = leaves(&grammar.rules[item.rule].rhs);
    body.insert(item.dot as usize, Step::Dot);
    production(grammar, item.rule, &body)
}

/// A rule with its `%prec`, for its author to copy.
pub fn rule_line(grammar: &Grammar, id: RuleId) -> String {
    let rule = &grammar.rules[id];
    let marker = rule.precedence_token.filter(|_| rule.has_prec);
    let prec = marker.map(|token| format!(" %prec {}", grammar.name(token)));
    rule_text(grammar, id) + &prec.unwrap_or_default()
}

fn production(grammar: &Grammar, rule: RuleId, body: &[Step]) -> String {
    let dialect = grammar.settings.dialect;
    let arrow = match dialect {
        Dialect::Cup => " ::=",
        Dialect::Blackboard => " ->",
        _ => ":",
    };
    let body = match dialect {
        _ if !body.is_empty() => words(grammar, body),
        Dialect::Native | Dialect::Bison => "%empty".into(),
        Dialect::Cup => "/* empty */".into(),
        Dialect::Blackboard => "ε".into(),
        Dialect::MlYacc => "(* empty *)".into(),
    };
    format!("{}{arrow} {body}", grammar.name(grammar.rules[rule].lhs))
}

/// The `X*` that a nonterminal is the `X+` of, if nothing else uses it; otherwise itself.
pub fn whole_list(grammar: &Grammar, list: NonterminalId) -> NonterminalId {
    if short_form(grammar, list) != Some(ShortForm::NonEmptyList) {
        return list;
    }
    let users = grammar.rules.iter().filter(|r| r.lhs != list && r.rhs.contains(&list.into()));
    match users.collect::<Vec<_>>()[..] {
        [only] if short_form(grammar, only.lhs) == Some(ShortForm::List) => only.lhs,
        _ => list,
    }
}

/// Whether a node for the rule adds nothing to its parent.
fn is_helper(grammar: &Grammar, rule: RuleId, parent: NonterminalId) -> bool {
    let rule = &grammar.rules[rule];
    match (short_form(grammar, parent), short_form(grammar, rule.lhs)) {
        (Some(ShortForm::List), _) => true,
        (Some(ShortForm::NonEmptyList), _) => parent == rule.lhs,
        (Some(ShortForm::Optional), Some(ShortForm::Group)) => !rule.rhs.is_empty(),
        _ => false,
    }
}

/// A leaf for a list that cannot be empty becomes a list of one item.
fn with_an_item(grammar: &Grammar, step: Step) -> Vec<Step> {
    match step {
        Step::Leaf(Symbol::Nonterminal(list))
            if short_form(grammar, list) == Some(ShortForm::NonEmptyList) =>
        {
            let shortest = grammar.rules_of(list)[0];
            [vec![Step::Open(shortest)], leaves(&grammar.rules[shortest].rhs), vec![Step::Close]]
                .concat()
        }
        _ => vec![step],
    }
}

/// Which mid-rule actions a tree shows, as leaves.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Actions {
    /// Only the one that the dot is about to run.
    Next,
    All,
}

impl Counterexample {
    /// The two trees to show. They have all their mid-rule actions if only those tell them apart.
    pub fn as_written(&self, grammar: &Grammar) -> [Derivation; 2] {
        let trees = |shown| self.derivations.each_ref().map(|tree| tree.as_written(grammar, shown));
        let brief = trees(Actions::Next);
        let [first, second] =
            brief.each_ref().map(|tree| tree.steps.iter().filter(|&&step| step != Step::Dot));
        if first.eq(second) { trees(Actions::All) } else { brief }
    }
}

impl Derivation {
    /// The tree to show. Its nodes keep their names, but need not have their rules' children.
    fn as_written(&self, grammar: &Grammar, actions: Actions) -> Self {
        let mut steps = Vec::new();
        // Each open node, and whether it is shown.
        let mut open: Vec<(NonterminalId, bool)> = Vec::new();
        let mut previous = None;
        for step in self.steps.iter().flat_map(|&step| with_an_item(grammar, step)) {
            let parent = open.last().map(|&(parent, _)| parent);
            match step {
                Step::Open(rule) => {
                    let lhs = grammar.rules[rule].lhs;
                    let is_shown = !is_action(grammar, lhs)
                        && parent.is_none_or(|parent| !is_helper(grammar, rule, parent));
                    let named = if parent.is_none() { whole_list(grammar, lhs) } else { lhs };
                    steps.extend(is_shown.then(|| Step::Open(grammar.rules_of(named)[0])));
                    open.push((lhs, is_shown));
                }
                Step::Leaf(symbol) if actions == Actions::Next && is_action(grammar, symbol) => {}
                Step::Leaf(_) | Step::Dot => steps.push(step),
                Step::Close => match open.pop() {
                    Some((_, true)) => steps.push(step),
                    Some((lhs, _)) if is_action(grammar, lhs) => {
                        let is_shown = actions == Actions::All || previous == Some(Step::Dot);
                        steps.extend(is_shown.then_some(Step::Leaf(lhs.into())));
                    }
                    _ => {}
                },
            }
            previous = Some(step);
        }
        Self { steps }
    }

    /// The leaves to show, with the dot among them: `exp '+' exp • '+' exp`.
    pub fn sentence(&self, grammar: &Grammar) -> String {
        words(grammar, &self.as_written(grammar, Actions::Next).steps)
    }
}
