//! The names of a grammar or of a lexer, and every place where each stands.

use ryacc_common::{IdVec, Span, define_id};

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
    /// For a label, the symbol that it is on, if that is just a symbol.
    pub labelled: Option<EntityId>,
    /// All of its first definition.
    pub extent: Option<Span>,
    /// For a parameter or a label, the text in which the name has this meaning.
    #[expect(dead_code, reason = "only completion needs it")]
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

#[derive(Debug, Default)]
pub struct Index {
    pub entities: IdVec<EntityId, Entity>,
    /// In the order of their places, which do not overlap.
    mentions: Vec<Mention>,
}

impl Entity {
    pub fn new(name: impl Into<String>, kind: Kind) -> Self {
        let name = name.into();
        Self { name, kind, alias: None, ty: None, labelled: None, extent: None, scope: None }
    }
}

impl Index {
    /// Of mentions that overlap, one that defines is kept, or else the first.
    pub fn new(entities: IdVec<EntityId, Entity>, mut mentions: Vec<Mention>) -> Self {
        mentions.retain(|mention| !mention.span.range().is_empty());
        mentions.sort_by_key(|mention| (mention.span.start(), mention.role));
        mentions.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
        Self { entities, mentions }
    }

    pub fn mentions(&self) -> &[Mention] {
        &self.mentions
    }
}
