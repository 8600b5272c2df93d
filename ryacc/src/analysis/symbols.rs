//! The index of a grammar. It is made from the spec as written, so that it needs no sound grammar.

use rustc_hash::FxHashMap;
use ryacc_common::code::{Language, is_word_character, words};
use ryacc_common::{Source, Span};
use ryacc_lex::tools::Outline;

use super::code_words::{FieldUse, field_use, token_name, token_words};
use super::index::{Entity, EntityId, Index, Kind, Role};
use super::lexer_names;
use crate::front::syntax::{
    Alternative, Aspect, DeclarationKind, Definition, Dialect, ElementKind, Name, Reference,
    References, Scope, Spec, Spelling, Symbol, Target, Term, TermKind,
};

pub fn index(source: &Source, spec: &Spec) -> Index {
    let mut indexer = Indexer {
        source,
        spec,
        index: Index::default(),
        symbols: FxHashMap::default(),
        parameters: FxHashMap::default(),
    };
    indexer.define_symbols();
    spec.declarations.iter().for_each(|each| indexer.declaration(&each.kind, each.span));
    spec.definitions.iter().for_each(|definition| indexer.definition(definition));
    indexer.skipped_text();
    indexer.index.code.extend(spec.epilogue.as_ref().map(|code| code.span));
    indexer.index.comments.extend(spec.comments.iter().map(|comment| comment.span));
    indexer.tokens_in_code();
    indexer.index.finish()
}

/// All of an alternative: its elements, its `%prec`, its `-> Name` and its action.
pub fn extent(source: &Source, spec: &Spec, alternative: &Alternative) -> Span {
    let action = alternative.action.as_ref().map(|action| {
        let closer = match spec.dialect {
            Dialect::Native | Dialect::Bison | Dialect::Blackboard => "}",
            Dialect::Cup => ":}",
            // The parentheses of a tuple are part of its action.
            Dialect::MlYacc if !source.text()[action.span.end()..].starts_with(')') => "",
            Dialect::MlYacc => ")",
        };
        let rest = &source.text()[action.span.end()..];
        Span::at(action.span.end() + rest.find(closer).map_or(0, |at| at + closer.len()))
    });
    let prec = alternative.prec.as_ref().map(|prec| prec.span);
    let node = alternative.node.as_ref().map(|node| node.span);
    action.into_iter().chain(prec).chain(node).fold(alternative.span, Span::to)
}

struct Indexer<'a> {
    source: &'a Source,
    spec: &'a Spec,
    index: Index,
    symbols: FxHashMap<Spelling, EntityId>,
    /// Those of the rule being indexed.
    parameters: FxHashMap<&'a str, EntityId>,
}

impl<'a> Indexer<'a> {
    /// The symbol so spelt, which is new and of this kind if there is none yet.
    fn symbol(&mut self, spelling: &Spelling, kind: Kind) -> EntityId {
        if let Spelling::Name(name) = spelling
            && let Some(&parameter) = self.parameters.get(name.as_str())
        {
            return parameter;
        }
        if let Some(&known) = self.symbols.get(spelling) {
            return known;
        }
        let kind = match spelling {
            Spelling::Name(name) if name != "error" => kind,
            _ => Kind::Token,
        };
        let entity = self.index.entities.push(Entity::new(spelling.to_string(), kind));
        self.symbols.insert(spelling.clone(), entity);
        entity
    }

    fn note(&mut self, entity: EntityId, span: Span, role: Role) {
        self.index.note(self.source, entity, span, role);
    }

    fn mention(&mut self, symbol: &Symbol, role: Role) -> EntityId {
        let entity = self.symbol(&symbol.spelling, Kind::Undefined);
        self.note(entity, symbol.span, role);
        entity
    }

    fn define(&mut self, symbol: &Symbol, kind: Kind, extent: Span) -> EntityId {
        let entity = self.symbol(&symbol.spelling, kind);
        // A reader may declare a token that is written nowhere, such as CUP's `EOF`.
        if !symbol.span.range().is_empty() {
            self.index.entities[entity].extent.get_or_insert(extent.to(symbol.span));
            self.note(entity, symbol.span, Role::Definition);
        }
        entity
    }

    fn define_symbols(&mut self) {
        for entry in self.spec.token_entries() {
            let alias = entry.alias.as_ref();
            let extent = alias.map_or(entry.symbol.span, |alias| alias.span);
            let token = self.define(&entry.symbol, Kind::Token, extent);
            if let Some(alias) = alias {
                self.index.entities[token].alias.get_or_insert_with(|| alias.spelling.to_string());
                self.symbols.entry(alias.spelling.clone()).or_insert(token);
                self.note(token, alias.span, Role::Declaration);
            }
        }
        for definition in &self.spec.definitions {
            let extent = self.definition_extent(definition);
            self.define(&definition.name.clone().into(), Kind::Nonterminal, extent);
        }
        for declaration in &self.spec.declarations {
            let DeclarationKind::Precedence { symbols, .. } = &declaration.kind else { continue };
            for symbol in symbols {
                if !self.symbols.contains_key(&symbol.spelling) {
                    self.define(symbol, Kind::Token, symbol.span);
                }
            }
        }
    }

    fn definition_extent(&self, definition: &Definition) -> Span {
        let last = definition.alternatives.last().map(|last| extent(self.source, self.spec, last));
        last.into_iter().fold(definition.name.span, Span::to)
    }

    fn declaration(&mut self, kind: &'a DeclarationKind, span: Span) {
        if let DeclarationKind::Types { entries, are_nonterminals: true, .. } = kind {
            entries
                .iter()
                .for_each(|each| _ = self.symbol(&each.symbol.spelling, Kind::Nonterminal));
        }
        let named: Vec<Symbol> = match kind {
            DeclarationKind::Types { entries, .. } => {
                entries.iter().map(|entry| entry.symbol.clone()).collect()
            }
            DeclarationKind::Precedence { symbols, .. } => symbols.clone(),
            DeclarationKind::Hint { tokens, .. } | DeclarationKind::Trivia(tokens) => {
                tokens.clone()
            }
            DeclarationKind::Fallback { target, tokens } => {
                tokens.iter().chain([target]).cloned().collect()
            }
            DeclarationKind::Describe { symbol, .. } => vec![symbol.clone()],
            DeclarationKind::Start(names) | DeclarationKind::Hide(names) => {
                names.iter().cloned().map(Symbol::from).collect()
            }
            DeclarationKind::Value { token, .. } => vec![token.clone()],
            DeclarationKind::Change { removed, inserted } => [&removed[..], inserted].concat(),
            DeclarationKind::PassedOver(_) => return self.passed_over(span),
            _ => Vec::new(),
        };
        named.iter().for_each(|symbol| _ = self.mention(symbol, Role::Declaration));
        match kind {
            DeclarationKind::Tokens { ty: Some(code), .. }
            | DeclarationKind::Types { ty: Some(code), .. }
            | DeclarationKind::Param { ty: code, .. }
            | DeclarationKind::Value { code, .. }
            | DeclarationKind::Generics(code)
            | DeclarationKind::Items(code) => self.index.code.push(code.span),
            _ => {}
        }
        if let Some((ty, symbols)) = kind.typed_symbols() {
            for symbol in symbols {
                let entity = self.symbol(&symbol.spelling, Kind::Undefined);
                self.index.entities[entity].ty.get_or_insert(ty.span);
            }
        }
    }

    /// Directives such as Bison's `%destructor { … } exp` end in symbols.
    fn passed_over(&mut self, directive: Span) {
        let text = self.source.slice(directive);
        let code_end = match text.rfind('}') {
            Some(close) => {
                let open = text[..close].find('{').map_or(close, |open| open + 1);
                self.index
                    .code
                    .push(Span::new(directive.start() + open, directive.start() + close));
                close + 1
            }
            None if text.starts_with("%eop") => "%eop".len(),
            None => return,
        };
        self.known_words(
            Span::new(directive.start() + code_end, directive.end()),
            Role::Declaration,
        );
    }

    fn known_words(&mut self, text: Span, role: Role) {
        // Under SML's rules, a stray apostrophe hides nothing.
        for word in words(self.source, text, Language::Sml) {
            let spelling = Spelling::Name(self.source.slice(word).to_owned());
            let before = self.source.text()[..word.start()].chars().next_back();
            if let Some(&entity) = self.symbols.get(&spelling)
                && !matches!(before, Some('%' | '<' | '\''))
            {
                self.note(entity, word, role);
            }
        }
    }

    /// In text that a mistake made the reader pass over, any symbol before the first code counts.
    fn skipped_text(&mut self) {
        for &span in &self.spec.skipped {
            let length = self.source.slice(span).find('{').unwrap_or(span.range().len());
            self.known_words(Span::new(span.start(), span.start() + length), Role::Use);
            let code = span.start() + length + 1;
            self.index.code.extend((code <= span.end()).then(|| Span::new(code, span.end())));
        }
    }

    /// The grammar's own code may name its tokens, and that of its `%lexer` will.
    fn tokens_in_code(&mut self) {
        let Self { source, spec, .. } = *self;
        // The actions of a foreign grammar are many, and name no tokens.
        let language = spec.host.language();
        let items: Vec<_> = spec.items().map(|code| code.span).collect();
        let code = if language == Language::Rust { &self.index.code } else { &items };
        let mut found = token_words(source, code, language);
        for declaration in &spec.declarations {
            if let DeclarationKind::Lexer(body) = &declaration.kind {
                lexer_names::add(
                    &mut self.index,
                    source,
                    body.span,
                    &Outline::of_block(source, body.span),
                );
            }
        }
        found.append(&mut self.index.token_words);
        for word in found {
            let token = |name: &str| {
                let symbol = self.symbols.get(&Spelling::Name(name.to_owned())).copied();
                symbol.filter(|&it| self.index.entities[it].kind == Kind::Token)
            };
            if let Some(name) =
                token_name(source, word, &spec.token_prefix, |it| token(it).is_some())
                && let Some(entity) = token(source.slice(name))
            {
                self.note(entity, name, Role::Use);
            }
        }
    }

    fn local(&mut self, name: &Name, kind: Kind, scope: Span) -> EntityId {
        let entity = Entity::new(&name.text, kind);
        let entity = self.index.entities.push(Entity {
            extent: Some(name.span),
            scope: Some(scope),
            ..entity
        });
        self.note(entity, name.span, Role::Definition);
        entity
    }

    fn definition(&mut self, definition: &'a Definition) {
        let scope = self.definition_extent(definition);
        let rule = self.symbol(&Spelling::Name(definition.name.text.clone()), Kind::Nonterminal);
        let result = definition.label.as_ref().map(|label| self.local(label, Kind::Label, scope));
        for name in &definition.parameters {
            let parameter = self.local(name, Kind::Parameter, scope);
            self.parameters.insert(&name.text, parameter);
        }
        let lhs = [Some(&definition.name), definition.label.as_ref()];
        for alternative in &definition.alternatives {
            self.alternative(alternative, lhs, result.or(Some(rule)));
        }
        self.parameters.clear();
    }

    /// `result` is what an action may call the value that it makes.
    fn alternative(
        &mut self,
        alternative: &Alternative,
        lhs: [Option<&Name>; 2],
        result: Option<EntityId>,
    ) {
        let whole = extent(self.source, self.spec, alternative);
        // For each element, what an action calls it: its label, or else its symbol.
        let mut called = Vec::new();
        for element in &alternative.elements {
            let symbol = match &element.kind {
                ElementKind::Term(term) => self.term(term),
                ElementKind::MidRule { .. } => None,
            };
            // ML-Yacc's actions use the names of the symbols.
            let label = element.label.as_ref().filter(|_| self.spec.dialect != Dialect::MlYacc);
            let label = label.map(|label| self.local(label, Kind::Label, whole));
            if let (Some(label), ElementKind::Term(term)) = (label, &element.kind) {
                self.index.entities[label].labelled = Some(term.span);
            }
            called.push(label.or(symbol));
        }
        alternative.prec.iter().for_each(|prec| _ = self.mention(prec, Role::Use));
        for (visible, action) in alternative.actions() {
            let scope = Scope { alternative, visible, lhs };
            self.index.code.push(action.span);
            for reference in References::of(self.source, self.spec, scope, action).found {
                let target = match reference.target {
                    _ if field_use(self.source, action.span, reference.span)
                        == Some(FieldUse::Name) =>
                    {
                        None
                    }
                    Target::Element(index) => called[index],
                    Target::Result => result,
                    Target::Before(_) => None,
                };
                target.into_iter().for_each(|entity| self.reference(reference, entity));
            }
        }
    }

    /// The symbol that the term is, or the rule that it applies.
    fn term(&mut self, term: &Term) -> Option<EntityId> {
        match &term.kind {
            TermKind::Symbol(symbol) => return Some(self.mention(symbol, Role::Use)),
            TermKind::Apply { name, arguments } => {
                arguments.iter().for_each(|argument| _ = self.term(argument));
                return Some(self.mention(&name.clone().into(), Role::Use));
            }
            TermKind::Repeat { item, .. } => _ = self.term(item),
            TermKind::Group { alternatives, .. } => {
                alternatives.iter().for_each(|each| self.alternative(each, [None, None], None));
            }
        }
        None
    }

    /// Finds the name within `$[a]`, `aleft`, `exp2` or `"{a}"`. `$1` has none, and `$$` is left out.
    fn reference(&mut self, reference: Reference, entity: EntityId) {
        let (text, name) = (self.source.slice(reference.span), &self.index.entities[entity].name);
        let offsets: Vec<_> = if text.ends_with(['"', '#']) && reference.aspect == Aspect::Label {
            format_arguments(text, name).collect()
        } else if !text.starts_with(['$', '@']) {
            text.starts_with(name.as_str()).then_some(0).into_iter().collect()
        } else {
            let before = text.trim_end_matches(']').strip_suffix(name.as_str());
            before.map(str::len).into_iter().collect()
        };
        let (start, length) = (reference.span.start(), name.len());
        for &offset in &offsets {
            self.note(entity, Span::new(start + offset, start + offset + length), Role::Use);
        }
        if offsets.is_empty() && text.ends_with(|last: char| last.is_ascii_digit()) {
            self.note(entity, reference.span, Role::Use);
        }
    }
}

/// The offsets at which `name` stands whole between the braces of a format string.
fn format_arguments<'t>(literal: &'t str, name: &'t str) -> impl Iterator<Item = usize> {
    literal.match_indices(name).map(|(offset, _)| offset).filter(move |&offset| {
        let (before, after) = (&literal[..offset], &literal[offset + name.len()..]);
        let since_close = before.rsplit('}').next().unwrap_or_default();
        since_close.matches('{').count() % 2 == 1
            && !before.ends_with(is_word_character)
            && !after.starts_with(is_word_character)
            && (before.ends_with('{') || after.starts_with('$'))
    })
}
