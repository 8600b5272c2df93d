//! Inherited attributes: proving that `$0`, `$-1` and so on have one type, however their rule is entered.
//!
//! Values lie on one stack for each type. So the symbols between the value and the rule may vary too,
//! as long as the same number of them have its type.

use rustc_hash::FxHashMap;
use ryacc_common::{Diagnostic, Span};

use super::bnf::{Bnf, Meaning};
use super::findings::Findings;
use super::types::surely_differ;
use crate::front::syntax::{Aspect, Code, Target};
use crate::grammar::context::{Contexts, Way};
use crate::grammar::{Argument, Call, Grammar, NonterminalId, TypeId};

/// How many symbols of a stack a message shows.
const MAX_SHOWN: usize = 12;

/// A `$0` or a `@0`, as it is written.
struct Mention<'a> {
    span: Span,
    /// 1 for `$0`.
    distance: usize,
    /// How many symbols of its alternative stand before a mid-rule action.
    passed: usize,
    is_value: bool,
    tag: Option<&'a Code>,
}

/// Gives each inherited argument its type and its place on the stack of that type.
pub fn prove(grammar: &mut Grammar, bnf: &Bnf, findings: &mut Findings) {
    let mentions = mentions(bnf);
    if mentions.is_empty() {
        return;
    }
    let prover = Prover { grammar, contexts: Contexts::new(grammar), text: findings.source.text() };
    let mut proved = FxHashMap::default();
    for rule in &grammar.rules {
        let written = |call: &Call| mentions.get(&grammar.actions[call.action].span);
        for mention in rule.semantics.calls.iter().filter_map(written).flatten() {
            let depth = mention.passed + mention.distance;
            let known = proved.get(&(rule.lhs, depth)).copied();
            let place = known.map_or_else(|| prover.place(rule.lhs, mention), |it| Ok(Some(it)));
            match place.and_then(|place| prover.check_tag(mention, place)) {
                Ok(place) => proved.extend(place.map(|place| ((rule.lhs, depth), place))),
                Err(error) => findings.rust_error(error),
            }
        }
    }
    record(grammar, &proved);
}

/// Those of each action, by its place.
fn mentions<'a>(bnf: &'a Bnf) -> FxHashMap<Span, Vec<Mention<'a>>> {
    let mut all = FxHashMap::default();
    for production in &bnf.productions {
        let Meaning::Action(action) = &production.meaning else { continue };
        let passed = if action.scope.is_mid_rule() { action.scope.visible } else { 0 };
        let found = Vec::from_iter(action.references.found.iter().filter_map(|reference| {
            let (Target::Before(distance), span) = (reference.target, reference.span) else {
                return None;
            };
            let tag = action.references.inherited_types.iter().find(|(at, _)| *at == span);
            let is_value = reference.aspect == Aspect::Value;
            Some(Mention { span, distance, passed, is_value, tag: tag.map(|(_, tag)| tag) })
        }));
        all.extend((!found.is_empty()).then_some((action.code.span, found)));
    }
    all
}

/// A value's type, and how many values of that type lie between it and the rule.
type Place = (TypeId, usize);

/// Completes the arguments, and gives their actions the signatures that they are called at.
fn record(grammar: &mut Grammar, proved: &FxHashMap<(NonterminalId, usize), Place>) {
    let mut untyped = FxHashMap::default();
    for rule in grammar.rules.iter_mut() {
        for call in &mut rule.semantics.calls {
            if !call.arguments.iter().any(|it| matches!(it, Argument::Inherited { .. })) {
                continue;
            }
            let signatures = &mut grammar.actions[call.action].signatures;
            let before = untyped.entry(call.action).or_insert_with(|| std::mem::take(signatures));
            let mut signature = before[call.signature].clone();
            for (argument, ty) in call.arguments.iter_mut().zip(&mut signature.parameters) {
                if let Argument::Inherited { depth, alike } = argument {
                    (*ty, *alike) = proved.get(&(rule.lhs, *depth)).copied().unwrap_or((*ty, 0));
                }
            }
            call.signature =
                signatures.iter().position(|it| *it == signature).unwrap_or_else(|| {
                    signatures.push(signature);
                    signatures.len() - 1
                });
        }
    }
}

struct Prover<'a> {
    grammar: &'a Grammar,
    contexts: Contexts<'a>,
    text: &'a str,
}

impl Prover<'_> {
    /// Where the value lies. Of a span it is only proved that there is a symbol.
    fn place(&self, lhs: NonterminalId, mention: &Mention) -> Result<Option<Place>, Diagnostic> {
        let (grammar, depth) = (self.grammar, mention.passed + mention.distance);
        let ways = self.contexts.ways(lhs, depth, None);
        if let Some(short) = ways.iter().find(|way| way.symbol.is_none()) {
            let error = self.error(mention, "can be out of range");
            return Err(self.show(error, mention, short, "too few symbols stand before the rule"));
        } else if !mention.is_value {
            return Ok(None);
        }
        let type_of = |way: &Way| way.symbol.map_or(TypeId::UNIT, |it| grammar.type_of(it));
        let ty = type_of(&ways[0]);
        if let Some(other) = ways.iter().find(|way| type_of(way) != ty) {
            let error = self.error(mention, "does not always have the same type");
            let show = |error, way| self.show(error, mention, way, &self.what(way));
            let help = "put a mid-rule action of the right type before the rule, to copy the value";
            return Err([&ways[0], other].into_iter().fold(error, show).help(help));
        } else if ty == TypeId::UNIT {
            let error = self.error(mention, "has no value");
            return Err(self.show(error, mention, &ways[0], &self.what(&ways[0])));
        }
        let ways = self.contexts.ways(lhs, depth, Some(ty));
        if let Some(other) = ways.iter().find(|way| way.alike != ways[0].alike) {
            let error = self.error(mention, "is not always in the same place");
            let show = |error, way: &Way| {
                let count = format!("the values of its type after it number {}", way.alike);
                self.show(error, mention, way, &count)
            };
            let note = "each type has a stack of its own";
            return Err([&ways[0], other].into_iter().fold(error, show).note(note));
        }
        Ok(Some((ty, ways[0].alike)))
    }

    fn check_tag(
        &self,
        mention: &Mention,
        place: Option<Place>,
    ) -> Result<Option<Place>, Diagnostic> {
        let Some((tag, (ty, _))) = mention.tag.zip(place) else { return Ok(place) };
        let proved = &self.grammar.types[ty].text;
        match surely_differ(&tag.text, proved) {
            true => {
                Err(self.error(mention, &format!("has the type `{proved}`, not `{}`", tag.text)))
            }
            false => Ok(place),
        }
    }

    fn error(&self, Mention { span, .. }: &Mention, problem: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` {problem}", &self.text[span.start()..span.end()])).at(*span)
    }

    fn what(&self, way: &Way) -> String {
        let Some(symbol) = way.symbol else { return String::new() };
        let (name, ty) = (self.grammar.name(symbol), self.grammar.type_of(symbol));
        match ty {
            TypeId::UNIT => format!("it is `{name}`, which has no type"),
            _ => format!("it is `{name}`, of type `{}`", self.grammar.types[ty].text),
        }
    }

    /// Labels the rule in which `way` ends with the stack that leads through it.
    fn show(&self, error: Diagnostic, mention: &Mention, way: &Way, fact: &str) -> Diagnostic {
        let stack = self.contexts.prefix(way);
        let stack = &stack[..stack.len() - mention.passed];
        let hidden = stack.len().saturating_sub(MAX_SHOWN.max(mention.distance));
        let names = stack[hidden..].iter().map(|&symbol| self.grammar.name(symbol));
        let names = Vec::from_iter((hidden > 0).then_some("…").into_iter().chain(names));
        let place = match names[..] {
            [] => "at the start of the input".to_owned(),
            _ => format!("after `{}`", names.join(" ")),
        };
        error.label(self.grammar.rules[way.rule].span, format!("{place}, {fact}"))
    }
}
