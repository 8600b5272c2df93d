//! Resolving the symbols of the rules, and making a nonterminal for each mid-rule action, group,
//! postfix operator and use of a rule with parameters.
//!
//! Equal short forms share one nonterminal; otherwise two `X*` in one state would conflict.

mod built_in;
mod instance;
mod shape;
mod term;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use ryacc_common::{Arrange, Span};

use self::built_in::BuiltIn;
use self::instance::{Instances, Operand};
use super::annotations;
use super::bnf::{Bnf, Draft, Meaning, NodeDraft, Production, Typing, Use};
use super::findings::Findings;
use super::names::Names;
use super::tokens::Tokens;
use crate::front::syntax::{Alternative, Code, Definition, ElementKind, References, Scope, Spec};
use crate::grammar::{NonterminalId, Origin, Symbol};

/// What the parameters of the rule being expanded stand for.
type Bindings<'a> = [(&'a str, Operand<'a>)];

/// Adds every production to `bnf`: the user's in order, and then those of the expansions.
pub fn expand<'a>(
    spec: &'a Spec,
    tokens: &Tokens,
    names: &Names<'a>,
    bnf: &mut Bnf<'a>,
    findings: &mut Findings,
) -> Option<()> {
    let mut expander = Expander {
        spec,
        tokens,
        names,
        bnf,
        findings,
        shared: FxHashMap::default(),
        instances: Instances::default(),
        mid_rule_count: 0,
        has_tree: spec.has_tree(),
    };
    for definition in spec.definitions.iter().filter(|each| each.parameters.is_empty()) {
        if let Some(lhs) = names.get(&definition.name.text).and_then(|entry| entry.nonterminal) {
            expander.definition(lhs, definition, &[]);
        }
    }
    while let Some((lhs, name, operands)) = expander.instances.next(expander.bnf, expander.findings)
    {
        for definition in names.get(name).iter().flat_map(|entry| &entry.definitions) {
            let parameters = definition.parameters.iter().map(|name| name.text.as_str());
            let bindings: Vec<_> = parameters.zip(operands.iter().copied()).collect();
            expander.definition(lhs, definition, &bindings);
        }
    }
    if expander.instances.is_too_large() {
        return None;
    }
    let Bnf { drafts, productions, .. } = bnf;
    productions
        .arrange_by_key(|each| (drafts[each.lhs].origin == Origin::Expansion).then_some(each.lhs));
    Some(())
}

/// What makes two short forms the same.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    BuiltIn(BuiltIn),
    /// The symbols of each alternative, and the names that shape the tree.
    Group(Vec<Rc<[Symbol]>>, Vec<Option<&'a str>>),
    Instance(&'a str, Vec<Operand<'a>>),
    Undefined(&'a str),
}

struct Expander<'a, 'e, 'f> {
    spec: &'a Spec,
    tokens: &'e Tokens,
    names: &'e Names<'a>,
    bnf: &'e mut Bnf<'a>,
    findings: &'e mut Findings<'f>,
    shared: FxHashMap<Key<'a>, NonterminalId>,
    instances: Instances<'a>,
    mid_rule_count: usize,
    has_tree: bool,
}

impl<'a> Expander<'a, '_, '_> {
    fn definition(
        &mut self,
        lhs: NonterminalId,
        definition: &'a Definition,
        bindings: &Bindings<'a>,
    ) {
        for alternative in &definition.alternatives {
            let rhs = self.symbols(alternative, bindings);
            self.productions(lhs, Some(definition), alternative, rhs, bindings);
        }
    }

    fn symbols(&mut self, alternative: &'a Alternative, bindings: &Bindings<'a>) -> Rc<[Symbol]> {
        let symbols = alternative.elements.iter().map(|element| match &element.kind {
            ElementKind::Term(term) => self.symbol(term, bindings),
            ElementKind::MidRule { ty, action } => {
                self.mid_rule_count += 1;
                let name = format!("$@{}", self.mid_rule_count);
                let typing = ty.as_ref().map_or(Typing::Unit, |ty| declared(ty, bindings));
                let braces = Span::new(action.span.start() - 1, action.span.end() + 1);
                self.bnf.drafts.push(Draft::new(name, Origin::MidRule, typing, braces)).into()
            }
        });
        symbols.collect()
    }

    /// Adds the empty production of each mid-rule action in `alternative`, and then its own. That of
    /// a group is in no `definition`.
    fn productions(
        &mut self,
        lhs: NonterminalId,
        definition: Option<&'a Definition>,
        alternative: &'a Alternative,
        rhs: Rc<[Symbol]>,
        bindings: &Bindings<'a>,
    ) {
        let (lhs_names, mut meaning) = match definition {
            Some(rule) => ([Some(&rule.name), rule.label.as_ref()], Meaning::First),
            None => ([None; 2], Meaning::Typed),
        };
        for (visible, code) in alternative.actions() {
            let scope = Scope { alternative, visible, lhs: lhs_names };
            let references = References::of(self.findings.source, self.spec, scope, code);
            let action = Box::new(Use { code, scope, references, symbols: rhs.clone() });
            let Some(&Symbol::Nonterminal(lhs)) = rhs.get(visible) else {
                meaning = Meaning::Action(action);
                break;
            };
            let draft = &mut self.bnf.drafts[lhs];
            if let (Typing::Unit, Some(ty)) = (&draft.typing, &action.references.result_type) {
                draft.typing = declared(ty, bindings);
            }
            let (meaning, span) = (Meaning::Action(action), draft.span);
            self.bnf.productions.push(Production {
                lhs,
                rhs: Rc::new([]),
                prec: None,
                annotations: annotations::of(alternative, visible),
                meaning,
                shape: Vec::new(),
                span,
            });
        }
        let prec =
            alternative.prec.as_ref().and_then(|symbol| match bound(symbol.name(), bindings) {
                Some(Operand::Symbol(Symbol::Token(token))) => Some(token),
                _ => self.tokens.resolve(symbol, self.findings),
            });
        let shape = self.shape(NodeDraft { lhs, definition, alternative }, &rhs);
        let span = alternative.span;
        let annotations = annotations::of(alternative, rhs.len());
        self.bnf.productions.push(Production { lhs, rhs, prec, annotations, meaning, shape, span });
    }
}

fn bound<'a>(name: Option<&str>, bindings: &Bindings<'a>) -> Option<Operand<'a>> {
    bindings.iter().find(|&&(parameter, _)| Some(parameter) == name).map(|&(_, operand)| operand)
}

fn declared<'a>(ty: &Code, bindings: &Bindings<'a>) -> Typing<'a> {
    let arguments = bindings.iter().filter_map(|&(name, operand)| match operand {
        Operand::Symbol(symbol) => Some((name, symbol)),
        Operand::Template(_) => None,
    });
    Typing::Declared { ty: ty.clone(), arguments: arguments.collect() }
}
