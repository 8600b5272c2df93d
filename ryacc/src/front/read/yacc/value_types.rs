//! Bison's indirect ways to type values, for a Bison file that has Rust in it. Both are turned into
//! what the native notation would say.
//!
//! Under `%union { number: f64 }`, the tag `<number>` stands for `<f64>`. Under
//! `%define api.value.type {T}`, every symbol has the type `T`; but a Rust token with a payload must
//! be given one, so here only the symbols whose values are used get it, and those whose tag names
//! a member of it.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::is_word_character;
use ryacc_common::{Arrange, Comments, Cursor, Source, Span};

use crate::front::read::host::is_primitive;
use crate::front::syntax::{
    Alternative, Aspect, Code, DeclarationKind as Kind, Definition, ElementKind, References, Scope,
    Spec, Spelling, Symbol, Target, TokenEntry,
};

pub fn resolve(source: &Source, spec: &mut Spec) {
    let members = union_members(source, spec);
    if !members.is_empty() {
        replace_tags(source, spec, &members);
    }
    let is_common_type = |head: &str| head.split_whitespace().eq(["%define", "api.value.type"]);
    if let Some((index, block)) = blocks(spec, is_common_type).last() {
        let common = code(source, block);
        let members =
            tags(spec).filter(|tag| is_member(tag)).map(str::to_owned).collect::<Vec<_>>();
        replace_tags(source, spec, &members.iter().map(|tag| (&**tag, common.clone())).collect());
        let typed = spec.declarations.iter().filter_map(|each| each.kind.typed_symbols());
        let typed = typed.flat_map(|(_, symbols)| symbols).map(|symbol| &symbol.spelling);
        let mut typed: FxHashSet<_> = typed.collect();
        for TokenEntry { symbol, alias, .. } in spec.token_entries() {
            if typed.contains(&symbol.spelling) {
                typed.extend(alias.iter().map(|alias| &alias.spelling));
            }
        }
        let mut valued = valued_symbols(source, spec);
        valued.retain(|symbol| !typed.contains(&symbol.spelling));
        let entries = valued.into_iter().map(Into::into).collect();
        spec.declarations[index].kind =
            Kind::Types { ty: Some(common), entries, are_nonterminals: false };
    }
}

fn tags(spec: &Spec) -> impl Iterator<Item = &str> {
    spec.declarations.iter().filter_map(|each| Some(each.kind.typed_symbols()?.0.text.as_str()))
}

/// Whether a tag such as `<list>` names a part of the common type, and no type of its own.
fn is_member(tag: &str) -> bool {
    tag.starts_with(char::is_lowercase) && tag.chars().all(is_word_character) && !is_primitive(tag)
}

/// The type of each member of the `%union`.
pub fn union_members<'s>(source: &'s Source, spec: &Spec) -> FxHashMap<&'s str, Code> {
    let unions = blocks(spec, |head| head.starts_with("%union"));
    unions.flat_map(|(_, block)| members(source, block)).collect()
}

/// The index and the block of each directive `head { block }` that was passed over.
fn blocks(spec: &Spec, is_head: fn(&str) -> bool) -> impl Iterator<Item = (usize, Span)> {
    spec.declarations.iter().enumerate().filter_map(move |(index, declaration)| {
        let Kind::PassedOver(text) = &declaration.kind else { return None };
        let (head, block) = text.strip_suffix('}')?.split_once('{')?;
        let end = declaration.span.end() - 1;
        is_head(head).then(|| (index, Span::new(end - block.len(), end)))
    })
}

fn code(source: &Source, span: Span) -> Code {
    let text = source.slice(span);
    let start = span.end() - text.trim_start().len();
    Code { text: text.trim().to_owned(), span: Span::new(start, start + text.trim().len()) }
}

/// Each member may be written as in Rust, `name: T,`, or as in C, `T name;`.
fn members(source: &Source, block: Span) -> Vec<(&str, Code)> {
    let mut cursor = Cursor::within(source, block);
    let mut members = Vec::new();
    while cursor.skip_trivia(Comments::C).is_ok() && !cursor.at_end() {
        let start = cursor.offset();
        let (mut angles, mut brackets) = (0, 0);
        let text = cursor.eat_while(|next| {
            brackets += i32::from("([".contains(next)) - i32::from(")]".contains(next));
            angles +=
                i32::from(next == '<' && brackets == 0) - i32::from(next == '>' && brackets == 0);
            brackets > 0 || next != ';' && (next != ',' || angles > 0)
        });
        let text = text.trim_end();
        let (name, ty) = match text.split_once(':').filter(|(_, ty)| !ty.starts_with(':')) {
            Some((name, _)) => (name.trim_end(), name.len() + 1..text.len()),
            None => {
                let split = text.trim_end_matches(is_word_character).len();
                (&text[split..], 0..split)
            }
        };
        members.push((name, code(source, Span::new(start + ty.start, start + ty.end))));
        cursor.bump();
    }
    members.retain(|(_, ty)| !ty.text.is_empty());
    members
}

fn references(
    source: &Source,
    spec: &Spec,
    rule: &Definition,
    alternative: &Alternative,
) -> Vec<(usize, References)> {
    let lhs = [Some(&rule.name), rule.label.as_ref()];
    let scan = |(visible, code)| {
        (visible, References::of(source, spec, Scope { alternative, visible, lhs }, code))
    };
    alternative.actions().map(scan).collect()
}

fn replace_tags(source: &Source, spec: &mut Spec, members: &FxHashMap<&str, Code>) {
    let replace = |ty: &mut Option<Code>| {
        if let Some(member) = ty.as_ref().and_then(|tag| members.get(&*tag.text)) {
            *ty = Some(member.clone());
        }
    };
    for declaration in &mut spec.declarations {
        if let Kind::Tokens { ty, .. } | Kind::Types { ty, .. } = &mut declaration.kind {
            replace(ty);
        }
    }
    let mut definitions = std::mem::take(&mut spec.definitions);
    for rule in &mut definitions {
        for index in 0..rule.alternatives.len() {
            for (visible, found) in references(source, spec, rule, &rule.alternatives[index]) {
                let element = rule.alternatives[index].elements.get_mut(visible);
                if let Some(ElementKind::MidRule { ty, .. }) =
                    element.map(|element| &mut element.kind)
                {
                    *ty = ty.take().or(found.result_type);
                    replace(ty);
                }
            }
        }
    }
    spec.definitions = definitions;
}

fn symbol_at(alternative: &Alternative, index: usize) -> Option<&Symbol> {
    alternative.elements.get(index)?.symbol()
}

/// The symbols that are written `distance` places before a use of `rule`.
fn before<'s>(
    spec: &'s Spec,
    rule: &'s Definition,
    distance: usize,
) -> impl Iterator<Item = &'s Symbol> {
    let windows =
        spec.alternatives().into_iter().flat_map(move |it| it.elements.windows(distance + 1));
    let uses =
        windows.filter(move |window| window[distance].symbol_name() == Some(&rule.name.text));
    uses.filter_map(|window| window[0].symbol())
}

/// The symbols whose values an action reads or sets, and those that pass their values up to them.
fn valued_symbols(source: &Source, spec: &Spec) -> Vec<Symbol> {
    let mut pending = Vec::new();
    let mut passed_up = FxHashMap::<Spelling, Vec<&Symbol>>::default();
    for rule in &spec.definitions {
        let lhs = Symbol::from(rule.name.clone());
        for alternative in &rule.alternatives {
            let found = references(source, spec, rule, alternative)
                .into_iter()
                .flat_map(|(_, each)| each.found);
            for reference in
                found.filter(|each| matches!(each.aspect, Aspect::Value | Aspect::Label))
            {
                match reference.target {
                    Target::Result => pending.push(lhs.clone()),
                    Target::Element(index) => {
                        pending.extend(symbol_at(alternative, index).cloned())
                    }
                    Target::Before(distance) => {
                        pending.extend(before(spec, rule, distance).cloned())
                    }
                }
            }
            match alternative.action.as_ref().map(|action| action.text.trim()) {
                Some(text) if !text.is_empty() && !text.ends_with([';', '}']) => {
                    pending.push(lhs.clone())
                }
                Some(_) => {}
                None => passed_up
                    .entry(lhs.spelling.clone())
                    .or_default()
                    .extend(symbol_at(alternative, 0)),
            }
        }
    }
    let mut seen = FxHashSet::default();
    let mut valued = Vec::new();
    while let Some(symbol) = pending.pop() {
        if seen.insert(symbol.spelling.clone()) {
            pending.extend(passed_up.get(&symbol.spelling).into_iter().flatten().copied().cloned());
            valued.push(symbol);
        }
    }
    // A rule that only passes up such values has one too, as a start symbol often does.
    for rule in spec.definitions.iter().rev() {
        let passes_value = |each: &Alternative| {
            each.action.is_none()
                && symbol_at(each, 0).is_some_and(|first| seen.contains(&first.spelling))
        };
        let lhs = Symbol::from(rule.name.clone());
        if rule.alternatives.iter().all(passes_value) && seen.insert(lhs.spelling.clone()) {
            valued.push(lhs);
        }
    }
    valued.arrange_by_key(|symbol| symbol.span);
    valued
}
