//! The symbol that a term stands for, made on first use if the term is a short form.

use std::rc::Rc;

use ryacc_common::{Diagnostic, Span};

use super::built_in::{BuiltIn, MENHIR, SEPARATED};
use super::instance::Operand;
use super::{Bindings, Expander, Key, bound, declared};
use crate::front::syntax::{self, Alternative, Code, Term, TermKind};
use crate::grammar::lower::bnf::{Draft, Meaning, Production, Typing};
use crate::grammar::lower::names::wrong_arity;
use crate::grammar::{NonterminalId, Origin, ShortForm, Symbol};

/// Names of expansions are cut to this many bytes, since they can double at each level.
const MAX_NAME_LENGTH: usize = 200;

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn symbol(&mut self, term: &'a Term, bindings: &Bindings<'a>) -> Symbol {
        match self.operand(term, bindings) {
            Operand::Symbol(symbol) => symbol,
            Operand::Template(name) => self.apply(name, Vec::new(), term.span),
        }
    }

    fn operand(&mut self, term: &'a Term, bindings: &Bindings<'a>) -> Operand<'a> {
        Operand::Symbol(match &term.kind {
            TermKind::Symbol(symbol) => return self.look_up(symbol, bindings),
            TermKind::Repeat { item, repetition } => {
                let item = self.symbol(item, bindings);
                self.built_in(BuiltIn::Repeat(item, *repetition), term.span)
            }
            TermKind::Group { ty, alternatives } => {
                self.group(ty.as_ref(), alternatives, term.span, bindings)
            }
            TermKind::Apply { name, arguments } => {
                let operands = arguments.iter().map(|term| self.operand(term, bindings)).collect();
                match bound(Some(&name.text), bindings) {
                    Some(Operand::Template(name)) => self.apply(name, operands, term.span),
                    Some(Operand::Symbol(_)) => self.not_a_template(&name.text, name.span),
                    None => self.apply(&name.text, operands, term.span),
                }
            }
        })
    }

    fn look_up(&mut self, symbol: &'a syntax::Symbol, bindings: &Bindings<'a>) -> Operand<'a> {
        if let Some(operand) = bound(symbol.name(), bindings) {
            return operand;
        }
        if let Some(token) = self.tokens.get(&symbol.spelling) {
            return Operand::Symbol(token.into());
        }
        let name = symbol.name().unwrap_or_default();
        match self.names.get(name).map(|entry| entry.nonterminal) {
            Some(Some(nonterminal)) => Operand::Symbol(nonterminal.into()),
            Some(None) => Operand::Template(name),
            None if SEPARATED.contains(&name) => Operand::Template(name),
            None => Operand::Symbol(self.undefined(name, symbol.span, bindings)),
        }
    }

    fn apply(&mut self, name: &'a str, operands: Vec<Operand<'a>>, span: Span) -> Symbol {
        let Some(entry) = self.names.get(name) else {
            return match operands[..] {
                _ if self.tokens.named(name).is_some() => self.not_a_template(name, span),
                _ if !SEPARATED.contains(&name) => self.undefined_template(name, span),
                [Operand::Symbol(item), Operand::Symbol(separator)] => {
                    let may_be_empty = name == SEPARATED[0];
                    self.built_in(BuiltIn::Separated { item, separator, may_be_empty }, span)
                }
                _ => {
                    let message = format!("`{name}` takes two symbols: an item and a separator");
                    self.mistake(Diagnostic::error(message).at(span))
                }
            };
        };
        if entry.arity() == 0 {
            return self.not_a_template(name, span);
        }
        if entry.arity() != operands.len() {
            return self.mistake(wrong_arity(name, span, operands.len(), entry));
        }
        let key = Key::Instance(name, operands.clone());
        if let Some(&known) = self.shared.get(&key) {
            return known.into();
        }
        let arguments: Vec<_> = operands.iter().map(|&operand| self.name(operand)).collect();
        let title = format!("{name}({})", arguments.join(", "));
        let typing = entry.ty.map_or(Typing::Inferred, |(ty, parameters)| {
            let parameters = parameters.iter().map(|name| name.text.as_str());
            declared(ty, &parameters.zip(operands.iter().copied()).collect::<Vec<_>>())
        });
        let instance = self.expansion(Some(key), title, typing, span);
        self.bnf.drafts[instance].is_inline = entry.is_inline();
        self.bnf.drafts[instance].description = entry.description.map(str::to_owned);
        self.instances.push(instance, name, operands);
        instance.into()
    }

    fn group(
        &mut self,
        ty: Option<&Code>,
        alternatives: &'a [Alternative],
        span: Span,
        bindings: &Bindings<'a>,
    ) -> Symbol {
        let sides: Vec<_> = alternatives.iter().map(|each| self.symbols(each, bindings)).collect();
        for alternative in alternatives.iter().filter(|each| !each.has_action() && !self.has_tree) {
            for label in alternative.labels() {
                let message = format!("no action can see the label `{}`", label.text);
                let help = "a label in a group is for the group's action; label the whole group";
                self.findings.push(Diagnostic::error(message).at(label.span).help(help));
            }
        }
        let is_bare = |each: &Alternative| {
            each.prec.is_none() && each.action.is_none() && each.annotations.is_empty()
        };
        let names = alternatives.iter().flat_map(|each| {
            let names = each.elements.iter().map(|element| &element.label).chain([&each.node]);
            names.map(|name| name.as_ref().map(|name| name.text.as_str()))
        });
        let key = (ty.is_none() && alternatives.iter().all(is_bare))
            .then(|| Key::Group(sides.clone(), names.collect()));
        if let Some(&known) = key.as_ref().and_then(|key| self.shared.get(key)) {
            return known.into();
        }
        let side_text = |side: &Rc<[Symbol]>| {
            side.iter()
                .map(|&symbol| self.name(Operand::Symbol(symbol)))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let title = format!("({})", sides.iter().map(side_text).collect::<Vec<_>>().join(" | "));
        let typing = ty.map_or(Typing::Inferred, |ty| declared(ty, bindings));
        let group = self.expansion(key, title, typing, span);
        self.bnf.drafts[group].short_form = Some(ShortForm::Group);
        for (alternative, rhs) in alternatives.iter().zip(sides) {
            self.productions(group, None, alternative, rhs, bindings);
        }
        group.into()
    }

    fn built_in(&mut self, form: BuiltIn, span: Span) -> Symbol {
        if let Some(&known) = self.shared.get(&Key::BuiltIn(form)) {
            return known.into();
        }
        let title = form.name(|symbol| self.name(Operand::Symbol(symbol)));
        let lhs = self.expansion(Some(Key::BuiltIn(form)), title, form.typing(), span);
        self.bnf.drafts[lhs].short_form = Some(form.short_form());
        if let BuiltIn::Separated { separator, .. } = form {
            self.bnf.drafts[lhs].separator = Some(separator);
        }
        let list = form.non_empty().map_or(lhs.into(), |form| self.built_in(form, span));
        for (rhs, value) in form.productions(list) {
            let (rhs, meaning, shape) = (rhs.into(), Meaning::Fixed(value), Vec::new());
            let (prec, annotations) = Default::default();
            self.bnf.productions.push(Production {
                lhs,
                rhs,
                prec,
                annotations,
                meaning,
                shape,
                span,
            });
        }
        lhs.into()
    }

    fn expansion(
        &mut self,
        key: Option<Key<'a>>,
        mut name: String,
        typing: Typing<'a>,
        span: Span,
    ) -> NonterminalId {
        if name.len() > MAX_NAME_LENGTH {
            name.truncate(name.floor_char_boundary(MAX_NAME_LENGTH));
            name += &format!("…{}", self.bnf.drafts.len());
        }
        let nonterminal = self.bnf.drafts.push(Draft::new(name, Origin::Expansion, typing, span));
        self.shared.extend(key.map(|key| (key, nonterminal)));
        nonterminal
    }

    fn name(&self, operand: Operand<'a>) -> &str {
        match operand {
            Operand::Symbol(Symbol::Token(token)) => &self.tokens.list[token].name,
            Operand::Symbol(Symbol::Nonterminal(nonterminal)) => &self.bnf.drafts[nonterminal].name,
            Operand::Template(name) => name,
        }
    }

    /// Reports an unknown name at its first use.
    fn undefined(&mut self, name: &'a str, span: Span, bindings: &Bindings<'a>) -> Symbol {
        if let Some(&known) = self.shared.get(&Key::Undefined(name)) {
            return known.into();
        }
        if !self.findings.was_skipped(name) {
            let error = Diagnostic::error(format!("`{name}` is not defined"))
                .label(span, "it is neither a declared token nor the name of a rule");
            let parameters = bindings.iter().map(|&(name, _)| name);
            let known =
                parameters.chain(self.names.all()).chain(self.tokens.names()).chain(SEPARATED);
            self.findings.push_misspelt(error, name, known);
        }
        self.expansion(Some(Key::Undefined(name)), name.to_owned(), Typing::Undefined, span).into()
    }

    fn undefined_template(&mut self, name: &'a str, span: Span) -> Symbol {
        match MENHIR.iter().find(|&&(theirs, _)| theirs == name) {
            Some((_, ours)) if !self.findings.was_skipped(name) => {
                let error = Diagnostic::error(format!("`{name}` is not defined")).at(span);
                self.mistake(error.help(format!("the built-in form is `{ours}`")))
            }
            _ => self.undefined(name, span, &[]),
        }
    }

    fn not_a_template(&mut self, name: &str, span: Span) -> Symbol {
        let error = Diagnostic::error(format!("`{name}` has no parameters")).at(span);
        self.mistake(error.help("if a group is meant to follow it, put a space before the `(`"))
    }

    /// Reports `error`, and returns a symbol to go on with.
    fn mistake(&mut self, error: Diagnostic) -> Symbol {
        let span = error.span().unwrap_or_default();
        self.findings.push(error);
        self.expansion(None, String::new(), Typing::Undefined, span).into()
    }
}
