//! From the steps that each alternative was written with to those that it takes, and the schema.
//!
//! | Step | What holds after it |
//! |---|---|
//! | `prune` | No rule makes a node of nothing, or of just one nonterminal unless it says so. |
//! | `names` | Each kind and field has its name and its number. |
//! | `contents` | It is known what each nonterminal can give, and what each field can hold. |
//! | `views` | Each field has a type, and each rule that gives several kinds a union. |

mod check;
mod contents;
mod names;
#[cfg(test)]
mod tests;
mod views;
mod written;

use ryacc_common::Diagnostic;

pub use self::check::check_names;
use self::contents::Analysis;
use self::names::Naming;
use super::bnf::Bnf;
use super::findings::Findings;
use super::inline::Inlined;
use super::tokens::Tokens;
use crate::front::syntax::Spec;
use crate::grammar::{KindId, NonterminalId, Origin, Rule, ShapeStep, Symbol, TreeSchema};

/// The schema, and the kind of each start symbol's root. The hosts get their final shapes.
pub fn schema(
    spec: &Spec,
    tokens: &Tokens,
    bnf: &Bnf,
    starts: &[NonterminalId],
    rules: &mut Inlined,
    findings: &mut Findings,
) -> Option<(TreeSchema, Vec<KindId>)> {
    let written = check::Written::in_rules(&rules.hosts);
    for rule in rules.hosts.iter_mut().chain(&mut rules.bodies) {
        prune(rule, bnf, starts);
    }
    let fail = |findings: &mut Findings, error: Diagnostic| findings.push(error.at(spec.separator));
    if u16::try_from(tokens.list.len()).is_err() {
        fail(
            findings,
            Diagnostic::error(format!("a tree can have at most {} kinds of token", u16::MAX)),
        );
        return None;
    }
    let naming = Naming::new(bnf, starts, &rules.hosts).map_err(|e| fail(findings, e)).ok()?;
    let analysis = Analysis::new(tokens, bnf, &naming, starts, rules);
    written.check(bnf, &naming, &analysis, findings);
    let schema = views::schema(findings.source, spec, bnf, &naming, &analysis);
    let schema = schema.map_err(|error| fail(findings, error)).ok()?;
    for rule in &mut rules.hosts {
        rule.shape = rule.shape.iter().filter_map(|step| naming.renumbered(step)).collect();
    }
    Some((schema, naming.roots))
}

fn prune(rule: &mut Rule, bnf: &Bnf, starts: &[NonterminalId]) {
    let Rule { lhs, rhs, shape, .. } = rule;
    let origin = |symbol: &Symbol| symbol.nonterminal().map(|id| bnf.drafts[id].origin);
    let counts = |symbol: &&Symbol| origin(symbol) != Some(Origin::MidRule);
    let is_named_after_rule = matches!(
        shape.last(),
        Some(&ShapeStep::Node { kind, .. }) if bnf.nodes[kind].alternative.node.is_none()
    );
    // A short form is not "just one nonterminal": `block : statement*` is a node.
    if is_named_after_rule && rhs.iter().filter(counts).map(origin).eq([Some(Origin::Written)]) {
        shape.pop();
        // Its labels go with the node, or they would be fields of whatever uses the rule.
        while !starts.contains(lhs) && matches!(shape.last(), Some(ShapeStep::Field { .. })) {
            shape.pop();
        }
    }
    shape.retain(|step| rhs[step.extent().clone()].iter().any(|symbol| counts(&symbol)));
}
