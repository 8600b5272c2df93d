//! The index of a lexer, in a file of its own or within a grammar.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::{Language, mentions, words};
use ryacc_common::{Source, Span};
use ryacc_lex::Dialect;
use ryacc_lex::tools::Outline;

use super::code_words::{is_returned, qualifier, token_words};
use super::index::{Entity, Index, Kind, Role};

/// Adds the names of the lexer that stands at `whole`.
pub fn add(index: &mut Index, source: &Source, whole: Span, outline: &Outline) {
    let mut names = FxHashMap::default();
    let is_java = matches!(outline.dialect, Dialect::JLex | Dialect::JFlex);
    let initial = if is_java { "YYINITIAL" } else { "INITIAL" };
    let entity = index.entities.push(Entity::new(initial, Kind::StartState));
    names.insert((Kind::StartState, initial), entity);

    let patterns = outline.patterns.iter().map(|&(name, all)| (Kind::Pattern, name, all, None));
    let states = outline.states.iter().map(|&name| (Kind::StartState, name, name, None));
    let fields =
        outline.members.iter().map(|&(name, ty)| (Kind::Field, name, name.to(ty), Some(ty)));
    for (kind, name, extent, ty) in patterns.chain(states).chain(fields) {
        let text = source.slice(name);
        let entity = Entity { extent: Some(extent), ty, ..Entity::new(text, kind) };
        let entity = *names.entry((kind, text)).or_insert_with(|| index.entities.push(entity));
        index.note(source, entity, name, Role::Definition);
    }

    let in_code = outline.code.iter().flat_map(|&code| words(source, code, outline.language));
    let in_code = in_code.filter_map(|word| {
        let before = &source.text()[..word.start()];
        match qualifier(before) {
            Some("yy") => Some((Kind::Field, word)),
            // A token may have the name of a start state.
            None if !is_returned(before) => Some((Kind::StartState, word)),
            _ => None,
        }
    });
    let patterns = outline.pattern_uses.iter().map(|&name| (Kind::Pattern, name));
    let states = outline.state_uses.iter().map(|&name| (Kind::StartState, name));
    let mut own = FxHashSet::default();
    for (kind, name) in patterns.chain(states).chain(in_code) {
        if let Some(&entity) = names.get(&(kind, source.slice(name))) {
            index.note(source, entity, name, Role::Use);
            own.insert(name);
        }
    }

    // C as plain as `return token::NUM;` passes for Rust.
    let is_plain = outline.dialect != Dialect::Native && !mentions(source.text(), "Token");
    let language =
        if is_plain && outline.language == Language::Rust { Language::C } else { outline.language };
    let tokens = token_words(source, &outline.code, language);
    index.token_words.extend(tokens.into_iter().filter(|word| !own.contains(word)));
    index.code.extend(&outline.code);
    index.comments.extend(&outline.comments);
    index.lexer = Some(whole);
    let rules = outline.rules.iter().map(|&(head, action)| (head, head.to(action.unwrap_or(head))));
    index.lexer_rules.extend(rules);
}
