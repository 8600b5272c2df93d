//! The names of a grammar or of a lexer, and every place where each stands.

use ryacc_common::{IdVec, Source, Span, define_id};

define_id! {
    /// Something that has a name.
    pub struct EntityId;
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Token,
    Nonterminal,
    /// Of a rule: the `X` of `list(X)`.
    Parameter,
    Label,
    /// A name that is used like a symbol, and is neither declared nor defined.
    Undefined,
    /// A lexer's named pattern.
    Pattern,
    StartState,
    /// A lexer's `%arg` or `%field`.
    Field,
}

#[derive(Clone, Debug)]
pub struct Entity {
    /// For a token that has no name, its literal with the quotes.
    pub name: String,
    pub kind: Kind,
    /// With the quotes.
    pub alias: Option<String>,
    /// The type that it is declared to have.
    pub ty: Option<Span>,
    /// For a label, the term that it is on.
    pub labelled: Option<Span>,
    /// All of its first definition.
    pub extent: Option<Span>,
    /// For a parameter or a label, the text in which the name has this meaning.
    pub scope: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Definition,
    /// It is given a type or a precedence, or named by another directive.
    Declaration,
    Use,
}

/// One place where an entity is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    /// Just the name, so without the `$` of `$left`.
    pub span: Span,
    pub entity: EntityId,
    pub role: Role,
    /// Whether the name is written there, and not an alias or a number.
    pub is_by_name: bool,
}

/// Once it is finished, each list of places is in order.
#[derive(Debug, Default)]
pub struct Index {
    pub entities: IdVec<EntityId, Entity>,
    /// They do not overlap.
    pub mentions: Vec<Mention>,
    /// Actions, items and types.
    pub code: Vec<Span>,
    /// Those outside code.
    pub comments: Vec<Span>,
    /// Where a lexer's notation holds, if anywhere.
    pub lexer: Option<Span>,
    /// The start states and pattern of each of its rules, and all of the rule.
    pub lexer_rules: Vec<(Span, Span)>,
    /// The words of the code that may name tokens of a grammar in another file.
    pub token_words: Vec<Span>,
}

impl Entity {
    pub fn new(name: impl Into<String>, kind: Kind) -> Self {
        let name = name.into();
        Self { name, kind, alias: None, ty: None, labelled: None, extent: None, scope: None }
    }
}

impl Index {
    pub fn note(&mut self, source: &Source, entity: EntityId, span: Span, role: Role) {
        let is_by_name = source.slice(span) == self.entities[entity].name;
        self.mentions.push(Mention { span, entity, role, is_by_name });
    }

    /// Of mentions that overlap, one that defines is kept, or else the first.
    pub fn finish(mut self) -> Self {
        self.mentions.retain(|mention| !mention.span.range().is_empty());
        self.mentions.sort_by_key(|mention| (mention.span.start(), mention.role));
        self.mentions.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
        self.code.sort();
        self.comments.sort();
        self
    }

    /// The mention that a cursor at `offset` is in, or else just after.
    pub fn mention_at(&self, offset: usize) -> Option<Mention> {
        let after = self.mentions.partition_point(|mention| mention.span.start() <= offset);
        self.mentions[..after].last().copied().filter(|mention| offset <= mention.span.end())
    }

    pub fn mentions_of(&self, entity: EntityId) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |mention| mention.entity == entity)
    }
}

/// The one of `spans`, which are in order, that a cursor at `offset` is in or just after.
pub fn span_at(spans: &[Span], offset: usize) -> Option<Span> {
    let after = spans.partition_point(|span| span.start() <= offset);
    spans[..after].last().copied().filter(|span| offset <= span.end())
}
