//! Edits of the rules.

use ryacc_common::{Edit, Span};

use super::Editor;
use super::actions::{Fate, Written};
use crate::analysis::symbols::extent;
use crate::front::syntax::{Alternative, Dialect, Element, ElementKind, Host, Spelling, TermKind};
use crate::grammar::{NonterminalId, Origin, RuleId, ShortForm, Symbol, TypeId};
use crate::lr::explain::{Change, Variant};

impl<'a> Editor<'a> {
    pub(super) fn inline(&self, nonterminal: NonterminalId) -> Option<Edit> {
        let name = self.grammar.name(nonterminal);
        let first = self.spec.definitions.iter().find(|rule| rule.name.text == name)?;
        Some(Edit::insert(first.name.span.start(), "%inline "))
    }

    /// Where the rule is written, unless inlining has made it differ from that.
    fn written(&self, id: RuleId) -> Option<Written<'a>> {
        let rule = &self.grammar.rules[id];
        let name = self.grammar.name(rule.lhs);
        let is_inline = |element: &Element| {
            let mut definitions = self.spec.definitions.iter().filter(|each| each.is_inline);
            definitions.any(|each| element.symbol_name() == Some(&each.name.text))
        };
        let mut definitions = self.spec.definitions.iter().filter(|each| each.name.text == name);
        definitions.find_map(|definition| {
            let alternative = definition.alternatives.iter().find(|each| each.span == rule.span)?;
            let elements = &alternative.elements;
            (elements.len() == rule.rhs.len() && !elements.iter().any(is_inline))
                .then_some(Written { definition, alternative })
        })
    }

    /// All of the alternative, without the `:` or `|` that an empty one has for its span.
    fn extent(&self, alternative: &Alternative) -> Span {
        let whole = extent(self.source, self.spec, alternative);
        if self.is_unmarked_empty(alternative) {
            Span::new(alternative.span.end(), whole.end())
        } else {
            whole
        }
    }

    /// Whether writing the alternative anew would lose nothing: it has no comment outside its actions,
    /// and no annotation for a GLR parser.
    fn can_retype(&self, alternative: &Alternative) -> bool {
        let whole = self.extent(alternative);
        let (text, rest) =
            (self.source.slice(whole), self.source.text()[whole.end()..].trim_start());
        !self.spec.comments.iter().any(|comment| whole.range().contains(&comment.span.start()))
            && !["%dprec", "%merge", "%expect"]
                .iter()
                .any(|it| text.contains(it) || rest.starts_with(it))
    }

    fn is_unmarked_empty(&self, alternative: &Alternative) -> bool {
        alternative.elements.is_empty() && self.source.slice(alternative.span) != "%empty"
    }

    /// A token's alias if the rules write that, since a `%lexer` makes its rule from there.
    fn spelling(&self, symbol: Symbol) -> String {
        let alias = symbol.token().and_then(|token| self.grammar.tokens[token].alias.clone());
        let is_written =
            |alias: &Spelling| self.spec.symbols_in_terms().iter().any(|it| it.spelling == *alias);
        let alias = alias.map(Spelling::String).filter(is_written);
        alias.map_or_else(|| self.grammar.name(symbol).to_owned(), |alias| alias.to_string())
    }

    /// The label of an element, spelt as it is after `text`.
    fn with_label(&self, text: &str, element: &Element) -> String {
        match &element.label {
            Some(_) if self.spec.dialect == Dialect::MlYacc => text.to_owned(),
            Some(label) if self.line_before(label.span.start()).trim_end().ends_with('[') => {
                format!("{text}[{}]", label.text)
            }
            Some(label) => format!("{text}:{}", label.text),
            None => text.to_owned(),
        }
    }

    fn join(
        &self,
        old: &Alternative,
        mut words: Vec<String>,
        prec: Option<&str>,
        action: Option<String>,
    ) -> String {
        if words.is_empty() && self.spec.dialect.is_yacc() {
            words.push("%empty".into());
        }
        let mut ending = [
            prec.map(|prec| format!("%prec {prec}")),
            old.node.as_ref().map(|node| format!("-> {}", node.text)),
            action.map(|code| self.block(&code)),
        ];
        if self.spec.dialect == Dialect::Cup {
            ending.reverse();
        }
        words.extend(ending.into_iter().flatten());
        words.join(" ")
    }

    /// Moves mid-rule actions. One that reaches the end joins the last action.
    pub(super) fn reorder(&self, rule: RuleId, rhs: &[Symbol]) -> Option<Edit> {
        let written @ Written { alternative, .. } =
            self.written(rule).filter(|it| self.can_retype(it.alternative))?;
        let old = &self.grammar.rules[rule].rhs;
        let mut order = Vec::new();
        for symbol in rhs {
            order.push((0..old.len()).find(|at| old[*at] == *symbol && !order.contains(at))?);
        }
        let is_action =
            |at: &mut usize| matches!(alternative.elements[*at].kind, ElementKind::MidRule { .. });
        let joined = order.pop_if(is_action);
        let place = |at| order.iter().position(|&each| each == at).map_or(Fate::Hidden, Fate::At);
        let fates: Vec<_> = (0..old.len()).map(place).collect();
        let mut words = Vec::new();
        for &at in &order {
            let element = &alternative.elements[at];
            let text = match &element.kind {
                ElementKind::Term(term) => self.source.slice(term.span).to_owned(),
                ElementKind::MidRule { ty, action } => {
                    let tag = ty.as_ref().map(|ty| format!("<{}>", ty.text)).unwrap_or_default();
                    tag + &self.block(&self.adapt(written, at, action, &fates)?)
                }
            };
            words.push(self.with_label(&text, element));
        }
        let mut action = match &alternative.action {
            Some(last) => Some(self.adapt(written, old.len(), last, &fates)?),
            None => None,
        };
        if let Some(at) = joined {
            let ElementKind::MidRule { ty: None, action: moved } = &alternative.elements[at].kind
            else {
                return None;
            };
            let moved =
                self.adapt(written, at, moved, &fates).filter(|code| !code.contains("$$"))?;
            action = Some(match action {
                Some(last) => format!(" {{{moved}}};{last}"),
                None if self.grammar.type_of(self.grammar.rules[rule].lhs) == TypeId::UNIT => moved,
                None if self.spec.host == Host::Rust => format!(" {{{moved}}}; $1 "),
                None => return None,
            });
        }
        let prec = alternative.prec.as_ref().map(|prec| self.source.slice(prec.span));
        Some(Edit::new(self.extent(alternative), self.join(alternative, words, prec, action)))
    }

    pub(super) fn remove(&self, rule: RuleId) -> Option<Edit> {
        let Written { definition, alternative } = self.written(rule)?;
        // Its action lives on in the rules that used it, which only Rust's can take in.
        let has_code = alternative.action.as_ref().is_some_and(|code| !code.text.trim().is_empty());
        (!has_code || self.spec.host == Host::Rust).then_some(())?;
        let all = &definition.alternatives;
        let index = all.iter().position(|each| each.span == alternative.span)?;
        let own = self.extent(alternative);
        let span = match index.checked_sub(1) {
            Some(previous) => Span::new(self.extent(&all[previous]).end(), own.end()),
            None => Span::new(own.start(), self.extent(all.get(1)?).start()),
        };
        let is_within = |comment: &Span| span.range().contains(&comment.start());
        let comments = self.spec.comments.iter().map(|comment| comment.span).filter(is_within);
        let kept = comments.map(|comment| format!(" {}\n", self.source.slice(comment)));
        Some(Edit::new(span, kept.collect::<String>()))
    }

    pub(super) fn write(&self, variant: &Variant) -> Option<Edit> {
        let written @ Written { alternative, .. } = self.written(variant.host)?;
        let whole = self.extent(alternative);
        let rhs = &self.grammar.rules[variant.host].rhs;
        let is_same = rhs.iter().zip(&variant.parts).all(|(symbol, part)| part[..] == [*symbol]);
        if is_same && variant.replaces_host {
            let prec = variant.prec.as_ref()?;
            let end =
                if self.spec.dialect == Dialect::Cup { whole } else { alternative.span }.end();
            return Some(match &alternative.prec {
                Some(old) => Edit::new(old.span, prec),
                None => Edit::insert(end, format!(" %prec {prec}")),
            });
        }
        let text = self.variant(written, variant).filter(|_| self.can_retype(alternative))?;
        if variant.replaces_host {
            return Some(Edit::new(whole, text));
        }
        let before = self.line_before(whole.start());
        let sign = before.rfind(['|', ':', '=']).map_or("    ", |sign| &before[..sign]);
        let indent: String =
            sign.chars().map(|each| if each == '\t' { each } else { ' ' }).collect();
        Some(Edit::insert(whole.end(), format!("\n{indent}| {text}")))
    }

    /// The text of a variant, whose action first binds the values that its host's action expects.
    fn variant(
        &self,
        written: Written,
        Variant { host, parts, prec, .. }: &Variant,
    ) -> Option<String> {
        let (rule, alternative) = (&self.grammar.rules[*host], written.alternative);
        let passes_first =
            alternative.action.is_none() && self.grammar.type_of(rule.lhs) != TypeId::UNIT;
        let mut mentioned = Vec::from_iter(passes_first.then_some(0));
        if let Some(action) = &alternative.action {
            mentioned
                .extend(self.references(written, parts.len(), action)?.iter().map(|each| each.0));
        }
        let (mut words, mut fates, mut bindings) = (Vec::new(), Vec::new(), String::new());
        for (at, (element, part)) in alternative.elements.iter().zip(parts).enumerate() {
            let ElementKind::Term(term) = &element.kind else { return None };
            if part[..] == [rule.rhs[at]] {
                fates.push(Fate::At(words.len()));
                words.push(self.with_label(self.source.slice(term.span), element));
                continue;
            }
            // The names of a group's symbols do not tell of its actions.
            let mut has_code = false;
            Alternative { elements: vec![element.clone()], ..Default::default() }.walk(
                &mut |term| {
                    if let TermKind::Group { ty, alternatives } = &term.kind {
                        has_code |=
                            ty.is_some() || alternatives.iter().any(Alternative::has_action);
                    }
                },
            );
            (!has_code).then_some(())?;
            let name = element
                .label
                .as_ref()
                .map_or(format!("value{}", at + 1), |label| label.text.clone());
            bindings += &self.binding(
                rule.rhs[at],
                part,
                words.len(),
                mentioned.contains(&at).then_some(&name),
            )?;
            fates.push(Fate::Variable(name));
            let names = part.iter().map(|&symbol| self.spelling(symbol));
            // In a tree, the label is a field as well.
            if self.spec.has_tree() && element.label.is_some() && !part.is_empty() {
                (part.len() == 1 && !mentioned.contains(&at)).then_some(())?;
                words.extend(names.map(|name| self.with_label(&name, element)));
            } else {
                words.extend(names);
            }
        }
        let code = match (&alternative.action, fates.first()) {
            (Some(action), _) => Some(self.adapt(written, parts.len(), action, &fates)?),
            (None, _) if bindings.is_empty() => None,
            (None, Some(Fate::Variable(first))) if passes_first => Some(format!(" {first} ")),
            (None, _) => Some(if passes_first { " $1 " } else { " " }.to_owned()),
        };
        Some(self.join(alternative, words, prec.as_deref(), code.map(|code| bindings + &code)))
    }

    /// The statement that stands in for the reduction of `part`, which follows `before` symbols, to
    /// `old`. `variable` takes the value, if that is wanted.
    fn binding(
        &self,
        old: Symbol,
        part: &[Symbol],
        before: usize,
        variable: Option<&String>,
    ) -> Option<String> {
        let grammar = self.grammar;
        let nonterminal = &grammar.nonterminals[old.nonterminal()?];
        let typed = (before + 1..)
            .zip(part)
            .filter(|&(_, &symbol)| grammar.type_of(symbol) != TypeId::UNIT);
        let values: Vec<_> = typed.map(|(number, _)| format!("${number}")).collect();
        let value = match &values[..] {
            [only] => only.clone(),
            all => format!("({})", all.join(", ")),
        };
        let mut removed = self.changes.iter().filter_map(|change| match change {
            Change::Remove(rule) => Some(*rule),
            _ => None,
        });
        let value = match (nonterminal.short_form, part) {
            (None, _) if nonterminal.origin == Origin::Written => {
                let rule = removed.find(|&rule| {
                    grammar.rules[rule].rhs == part && old == grammar.rules[rule].lhs.into()
                })?;
                match self.unfolded_action(rule, before)? {
                    Some(block) if variable.is_none() => return Some(format!(" let _ = {block};")),
                    Some(block) => block,
                    None if nonterminal.ty == TypeId::UNIT => "()".to_owned(),
                    None => format!("${}", before + 1),
                }
            }
            _ if removed.next().is_some() => return None,
            (Some(ShortForm::Optional), []) => "None".to_owned(),
            (Some(ShortForm::Optional), _) => format!("Some({value})"),
            (Some(ShortForm::List), []) => "Vec::new()".to_owned(),
            (Some(ShortForm::List), [_]) => format!("${}", before + 1),
            _ => return None,
        };
        let Some(variable) = variable else { return Some(String::new()) };
        let ty = &grammar.types[nonterminal.ty].text;
        (self.spec.host == Host::Rust).then(|| format!(" let {variable}: {ty} = {value};"))
    }

    /// The action of a rule, if it has one, as a block for a host in which its symbols follow `before`
    /// others.
    fn unfolded_action(&self, rule: RuleId, before: usize) -> Option<Option<String>> {
        let written @ Written { alternative, .. } = self.written(rule)?;
        let Some(action) = alternative.action.as_ref().filter(|code| !code.text.trim().is_empty())
        else {
            return Some(None);
        };
        let length = alternative.elements.len();
        let references = self.references(written, length, action)?;
        let (mut fates, mut labels) = (Vec::new(), String::new());
        for (at, element) in alternative.elements.iter().enumerate() {
            fates.push(match &element.label {
                Some(label) if references.iter().any(|&(index, _)| index == at) => {
                    labels += &format!(" let {} = ${};", label.text, before + at + 1);
                    Fate::Variable(label.text.clone())
                }
                _ => Fate::At(before + at),
            });
        }
        let code = self.adapt(written, length, action, &fates)?;
        // The host's result and span are not this rule's.
        (!code.contains("$$") && !code.contains("@$")).then(|| Some(format!("{{{labels}{code}}}")))
    }
}
