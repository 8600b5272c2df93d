//! `%inline`: each use of such a nonterminal is replaced by each of its right sides.
//!
//! The host rule then holds the inlined tokens itself, so it takes its precedence from them, and
//! the parser need not decide anything before the whole host has been read. The inlined actions run
//! from left to right, just before the host's.

use std::ops::Range;

use ryacc_common::{Diagnostic, IdVec};

use super::bnf::{Bnf, Draft, postorder};
use super::findings::Findings;
use crate::grammar::{Argument, Call, NonterminalId, Rule, Semantics, ShapeStep, Value};

/// The most symbols and calls that inlining may copy. It multiplies rules.
const MAX_WORK: usize = 1_000_000;

type RulesOf = IdVec<NonterminalId, Vec<Rule>>;

/// The `%inline` nonterminals, each after those that it contains. None may contain itself.
pub fn order(bnf: &Bnf, findings: &mut Findings) -> Vec<NonterminalId> {
    let mut needs = bnf.drafts.map(|_| Vec::new());
    for production in bnf.productions.iter().filter(|each| bnf.drafts[each.lhs].is_inline) {
        let inlined = production.rhs.iter().filter(|&&symbol| bnf.is_inline(symbol));
        needs[production.lhs].extend(inlined.filter_map(|symbol| symbol.nonterminal()));
    }
    let mut order = postorder(&needs);
    order.retain(|&id| bnf.drafts[id].is_inline);
    let mut is_placed = bnf.drafts.map(|_| false);
    for &id in &order {
        if !needs[id].iter().all(|&needed| is_placed[needed]) {
            let Draft { name, span, .. } = &bnf.drafts[id];
            let message = format!("`{name}` cannot be `%inline`, because it contains itself");
            findings.push(Diagnostic::error(message).at(*span));
        }
        is_placed[id] = true;
    }
    order
}

/// Rules in which no `%inline` nonterminal is left.
pub struct Inlined {
    /// Those of the other nonterminals.
    pub hosts: Vec<Rule>,
    /// Those of the `%inline` ones, which no parser has.
    pub bodies: Vec<Rule>,
}

/// Puts the rules of the `%inline` nonterminals into those that use them.
pub fn inline(bnf: &Bnf, order: &[NonterminalId], rules: Vec<Rule>) -> Result<Inlined, Diagnostic> {
    let mut inlined: RulesOf = bnf.drafts.map(|_| Vec::new());
    let mut hosts = Vec::new();
    for rule in rules {
        if bnf.drafts[rule.lhs].is_inline { &mut inlined[rule.lhs] } else { &mut hosts }.push(rule);
    }
    let mut work = 0;
    for &id in order {
        inlined[id] = flatten(bnf, std::mem::take(&mut inlined[id]), &inlined, &mut work)?;
    }
    let hosts = flatten(bnf, hosts, &inlined, &mut work)?;
    Ok(Inlined { hosts, bodies: inlined.into_iter().flatten().collect() })
}

fn flatten(
    bnf: &Bnf,
    rules: Vec<Rule>,
    inlined: &RulesOf,
    work: &mut usize,
) -> Result<Vec<Rule>, Diagnostic> {
    let mut flat = Vec::with_capacity(rules.len());
    for rule in rules {
        let uses = rule.rhs.iter().enumerate().filter(|&(_, &symbol)| bnf.is_inline(symbol));
        let uses: Vec<_> =
            uses.filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?))).collect();
        let mut variants = vec![rule];
        // From the right, so that the positions still to be done stay as they are.
        for &(at, nonterminal) in uses.iter().rev() {
            let hosts = std::mem::take(&mut variants);
            let splices = |inner| hosts.iter().map(move |host| splice(host, at, inner));
            for rule in inlined[nonterminal].iter().flat_map(splices) {
                *work += 1 + rule.rhs.len() + rule.semantics.calls.len() + rule.shape.len();
                if *work > MAX_WORK {
                    let name = &bnf.drafts[rule.lhs].name;
                    let message =
                        format!("inlining into `{name}` passes the limit of {MAX_WORK} symbols");
                    return Err(Diagnostic::error(message).at(rule.span));
                }
                variants.push(rule);
            }
        }
        flat.append(&mut variants);
    }
    Ok(flat)
}

/// `host`, with the right side of `inner` in place of its symbol `at`.
fn splice(host: &Rule, at: usize, inner: &Rule) -> Rule {
    let length = inner.rhs.len();
    let into_host =
        Renumbering { position: &|position| position + at, calls_before: 0, replaced: None };
    let Semantics { mut calls, value } = into_host.semantics(&inner.semantics);
    let around_inner = Renumbering {
        position: &|position| if position > at { position + length - 1 } else { position },
        calls_before: calls.len(),
        replaced: Some((at, &value)),
    };
    let outer = around_inner.semantics(&host.semantics);
    calls.extend(outer.calls);

    // An inlined `%prec` counts as a token at its place would.
    let is_last = host.rhs[at..].iter().all(|symbol| symbol.token().is_none());
    let source = if inner.has_prec && is_last && !host.has_prec { inner } else { host };
    Rule {
        rhs: [&host.rhs[..at], &inner.rhs, &host.rhs[at + 1..]].concat(),
        precedence_token: source.precedence_token,
        has_prec: source.has_prec,
        annotations: host.annotations.clone(),
        semantics: Semantics { calls, value: outer.value },
        shape: into_host.shape(&inner.shape).chain(around_inner.shape(&host.shape)).collect(),
        ..*host
    }
}

/// Moves semantics and shapes to where their symbols and calls stand in a spliced rule.
struct Renumbering<'a> {
    /// Maps the position of a symbol, which is also that of the gap before it.
    position: &'a dyn Fn(usize) -> usize,
    calls_before: usize,
    /// The symbol that has gone, and the value that stands for it.
    replaced: Option<(usize, &'a Value)>,
}

impl Renumbering<'_> {
    fn semantics(&self, Semantics { calls, value }: &Semantics) -> Semantics {
        Semantics {
            calls: calls.iter().map(|call| self.call(call)).collect(),
            value: self.value(value),
        }
    }

    fn shape(&self, steps: &[ShapeStep]) -> impl Iterator<Item = ShapeStep> {
        steps.iter().map(|step| step.over(self.range(step.extent())))
    }

    fn call(&self, call: &Call) -> Call {
        let arguments = call.arguments.iter().map(|argument| match argument {
            Argument::Owned(value) => Argument::Owned(self.value(value)),
            // These reach beneath the rule, which no `%inline` rule may do.
            Argument::Borrowed { .. }
            | Argument::Inherited { .. }
            | Argument::InheritedSpan { .. } => argument.clone(),
            Argument::Span(span) => {
                let Range { start, end } = self.range(&(span.start as usize..span.end as usize));
                Argument::Span(start as isize..end as isize)
            }
        });
        Call { arguments: arguments.collect(), extent: self.range(&call.extent), ..*call }
    }

    fn range(&self, range: &Range<usize>) -> Range<usize> {
        (self.position)(range.start)..(self.position)(range.end)
    }

    fn value(&self, value: &Value) -> Value {
        let boxed = |value| Box::new(self.value(value));
        match value {
            Value::Symbol(index) => match self.replaced {
                Some((at, replacement)) if at == *index => replacement.clone(),
                _ => Value::Symbol((self.position)(*index)),
            },
            Value::Result(call) => Value::Result(call + self.calls_before),
            Value::Some(inner) => Value::Some(boxed(inner)),
            Value::Push { list, item } => Value::Push { list: boxed(list), item: boxed(item) },
            Value::Tuple(values) => {
                Value::Tuple(values.iter().map(|each| self.value(each)).collect())
            }
            Value::Unit | Value::None | Value::EmptyList => value.clone(),
        }
    }
}
