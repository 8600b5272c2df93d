//! `t:B`, which is a label in the native notation, and to Bison the beginning of a rule for `t`.
//!
//! A label is in doubt if it is the name of a symbol and nothing uses it.

use rustc_hash::FxHashSet;
use ryacc_common::code::mentions;
use ryacc_common::{Diagnostic, Source};

use crate::front::syntax::{Alternative, DeclarationKind, Dialect, Element, Name, Spec, Symbol};

/// A label that is written with a colon.
struct Label<'a> {
    name: &'a Name,
    element: &'a Element,
    alternative: &'a Alternative,
}

fn labels<'a>(source: &Source, spec: &'a Spec) -> Vec<Label<'a>> {
    let mut found = Vec::new();
    for alternative in spec.alternatives() {
        for element in &alternative.elements {
            let has_colon = |name: &&Name| source.text()[..name.span.start()].ends_with(':');
            let name = element.label.as_ref().filter(has_colon);
            found.extend(name.map(|name| Label { name, element, alternative }));
        }
    }
    found
}

impl Label<'_> {
    /// The name before the colon, if the label is used for nothing.
    fn idle_symbol(&self) -> Option<&Symbol> {
        let is_used =
            self.alternative.actions().any(|(_, code)| mentions(&code.text, &self.name.text));
        self.element.symbol().filter(|symbol| symbol.name().is_some() && !is_used)
    }
}

fn begins_line(source: &Source, symbol: &Symbol) -> bool {
    source.text()[..symbol.span.start()].trim_end_matches([' ', '\t']).ends_with('\n')
}

fn token_names(spec: &Spec) -> FxHashSet<&str> {
    let ranked = spec.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Precedence { symbols, .. } => &symbols[..],
        _ => &[],
    });
    let declared = spec.token_entries().map(|entry| &entry.symbol).chain(ranked);
    declared.filter_map(Symbol::name).chain(["error"]).collect()
}

fn rule_names(spec: &Spec) -> FxHashSet<&str> {
    spec.definitions.iter().map(|rule| rule.name.text.as_str()).collect()
}

/// Whether there are such labels, and each is idle and stands where a rule would: first on its
/// line, after a name that is no token.
pub fn all_begin_rules(source: &Source, spec: &Spec) -> bool {
    let (labels, tokens) = (labels(source, spec), token_names(spec));
    let begins_rule = |label: &Label| {
        label.idle_symbol().is_some_and(|symbol| {
            begins_line(source, symbol) && symbol.name().is_some_and(|name| !tokens.contains(name))
        })
    };
    !labels.is_empty() && !spec.has_tree() && labels.iter().all(begins_rule)
}

/// Whether each such label of the `native` reading is a symbol in the `bison` one.
pub fn are_symbols(source: &Source, native: &Spec, bison: &Spec) -> bool {
    let (tokens, rules) = (token_names(bison), rule_names(bison));
    let is_symbol = |name: &str| tokens.contains(name) || rules.contains(name);
    labels(source, native).iter().all(|label| is_symbol(&label.name.text))
}

/// A warning for each label that Bison would read, with good reason, as a rule's first symbol.
pub fn warnings(source: &Source, spec: &Spec) -> Vec<Diagnostic> {
    if spec.dialect != Dialect::Native || spec.has_tree() {
        return Vec::new();
    }
    let (tokens, rules) = (token_names(spec), rule_names(spec));
    let warning = |label: &Label| {
        let (symbol, Name { text, span }) = (label.idle_symbol()?, label.name);
        let name = symbol.name().filter(|name| !tokens.contains(name))?;
        let is_rule = rules.contains(&**text) && text != name && begins_line(source, symbol);
        (tokens.contains(&**text) || is_rule).then(|| {
            Diagnostic::warning(format!(
                "`{text}` is a label here, and no rule for `{name}` begins"
            ))
            .at(symbol.span.to(*span))
            .help(format!("to begin a rule, write `{name} : {text}`, or name `--dialect bison`"))
        })
    };
    labels(source, spec).iter().filter_map(warning).collect()
}
