//! What can be told of the rules without rustc: that their actions parse, that references and labels
//! make sense, and that a rule without an action has a value to pass up.

mod values;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::{Fragment, Language, is_rust_keyword, mentions, words};
use ryacc_common::{Diagnostic, Span};

use self::values::Values;
use super::bnf::{Bnf, Meaning, Use};
use super::findings::Findings;
use super::identifier::identifier;
use super::infer::SymbolTypes;
use super::types::Types;
use crate::front::syntax::{Alternative, Aspect, Code, DeclarationKind, Dialect, Name, Spec};
use crate::grammar::{Grammar, Start};

const MAX_RULE_LENGTH: usize = 10_000;

/// Whether there are rules to lower, and none absurdly long.
pub fn shape(spec: &Spec, findings: &mut Findings) -> Option<()> {
    if let Some(long) =
        spec.alternatives().iter().find(|each| each.elements.len() > MAX_RULE_LENGTH)
    {
        let start = long.span.start();
        let name = &spec.definitions.iter().rfind(|each| each.name.span.start() < start)?.name.text;
        let message =
            format!("this rule of `{name}` is over the limit of {MAX_RULE_LENGTH} symbols");
        findings.push(Diagnostic::error(message).at(Span::at(start)));
        return None;
    }
    if spec.definitions.is_empty() && spec.skipped.is_empty() {
        findings.push(Diagnostic::error("the grammar has no rules").at(spec.separator));
    }
    spec.definitions.first().map(drop)
}

/// Checks each production, and each action and label as it is written.
pub fn actions(
    spec: &Spec,
    bnf: &Bnf,
    symbol_types: &SymbolTypes,
    types: &Types,
    findings: &mut Findings,
) {
    let values = Values { bnf, symbol_types, types };
    let mut parsed = FxHashSet::default();
    for production in &bnf.productions {
        values.check(production, findings);
        if let Meaning::Action(action) = &production.meaning
            && parsed.insert(action.code.span)
        {
            syntax(action, findings);
        }
    }
    let params = spec.declarations.iter().filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Param { name, .. } => Some((name.text.as_str(), name.span)),
        _ => None,
    });
    let params = params.collect();
    // A label that is only a field is no variable.
    let has_tree = spec.has_tree();
    for alternative in spec.alternatives().into_iter().filter(|each| !has_tree || each.has_action())
    {
        labels(alternative, &params, spec.dialect, findings);
    }
}

/// `yyaccept` gives the result of the parse, so that must have one type.
pub fn acceptance(spec: &Spec, grammar: &Grammar, findings: &mut Findings) {
    const NAME: &str = "yyaccept";
    let type_of = |start: &Start| grammar.type_of(start.nonterminal);
    let is_uniform = grammar.starts.iter().all(|it| type_of(it) == type_of(&grammar.starts[0]));
    if is_uniform || spec.items().any(|code| mentions(&code.text, NAME)) {
        return;
    }
    let source = findings.source;
    let all = grammar.actions.iter().flat_map(|action| words(source, action.span, Language::Rust));
    for word in all.filter(|&word| source.slice(word) == NAME) {
        let message = format!("`{NAME}` needs all the start symbols to have one type");
        findings.rust_error(Diagnostic::error(message).at(word));
    }
}

fn syntax(Use { code, references, .. }: &Use, findings: &mut Findings) {
    references.unsupported.iter().for_each(|warning| findings.unsupported(warning));
    references.errors.iter().for_each(|error| findings.rust_error(error.clone()));
    if !references.are_sound() || !findings.expects_rust() || code.text.is_empty() {
        return;
    }
    // Each reference turns into a name of the same length, so that places stay right.
    let mut text = code.text.clone();
    for reference in references.found.iter().filter(|each| each.aspect != Aspect::Label) {
        let range =
            reference.span.start() - code.span.start()..reference.span.end() - code.span.start();
        text.replace_range(range.clone(), &"v".repeat(range.len()));
    }
    findings.check_rust(Fragment::Statements, &Code { text, span: code.span });
}

fn labels(
    alternative: &Alternative,
    params: &FxHashMap<&str, Span>,
    dialect: Dialect,
    findings: &mut Findings,
) {
    let mut seen = FxHashMap::default();
    for Name { text, span } in alternative.labels().filter(|label| label.text != "_") {
        // `$[a.b]` reaches a label in brackets, and ML-Yacc's labels are the names of symbols.
        let is_bracketed = findings.source.text()[..span.start()].trim_end().ends_with('[');
        let is_variable = !is_bracketed && dialect != Dialect::MlYacc;
        let error = |reason| Diagnostic::error(format!("the label `{text}` {reason}")).at(*span);
        let error = if let Some(first) = seen.insert(text, *span) {
            error("is used twice").label(first, "the first")
        } else if let Some(&param) = params.get(text.as_str()) {
            error("hides a parameter").label(param, "declared here")
        } else if text.starts_with("yy") {
            error("is reserved").note("names that begin with `yy` belong to the generated code")
        } else if is_variable && is_rust_keyword(text) {
            error("is a Rust keyword")
        } else if is_variable && identifier(text) != *text {
            error("is not a Rust identifier")
        } else {
            continue;
        };
        findings.rust_error(error);
    }
}
