//! A spec as it is written, in whatever notation: names are not resolved, and code is only a span.
//!
//! The readers settle how a notation spells things, so that this tree has one meaning.

mod pattern;

use rustc_hash::FxHashSet;
use ryacc_common::code::Language;
use ryacc_common::{Diagnostic, Span};

pub use self::pattern::{Class, Expr, ExprKind, Flag, Pattern, SetOperator, Unit};
use crate::front::dialect::Dialect;
use crate::front::settings::Settings;

#[derive(Debug)]
pub struct File {
    pub dialect: Dialect,
    /// What the user's code is written in.
    pub language: Language,
    pub user_code: Vec<Span>,
    /// The part of `user_code` before the first rule, which flex runs each time its lexer is called.
    pub entry_code: Vec<Span>,
    /// Comments, and directives that mean nothing in Rust: kept only for `convert`.
    pub remarks: Vec<Span>,
    pub token_type: Option<Span>,
    pub members: Vec<Member>,
    pub settings: Settings,
    pub caseless: bool,
    /// Whether `r/s` also matches where `r` is empty, as in flex.
    pub empty_heads: bool,
    pub definitions: Vec<Definition>,
    pub conditions: Vec<Condition>,
    pub rules: Vec<Rule>,
    /// Whether the file's own tool copies unmatched text to its output.
    pub echoes: bool,
    /// A warning for each thing that the file asks for and that rlex does not do.
    pub unsupported: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// `%field name: ty = value`, or without a value `%arg name: ty`.
#[derive(Debug)]
pub struct Member {
    pub name: Name,
    pub ty: Span,
    pub value: Option<Span>,
}

#[derive(Debug)]
pub struct Definition {
    pub name: Name,
    /// `None` if it is faulty, or is not a pattern by itself and was pasted in wherever it is used.
    pub expr: Option<Expr>,
}

#[derive(Debug)]
pub struct Condition {
    pub name: Name,
    pub exclusive: bool,
}

#[derive(Debug)]
pub struct Rule {
    /// The start conditions and the pattern.
    pub span: Span,
    pub scope: Scope,
    pub trigger: Trigger,
    /// `None` for `|`: the action of the next rule.
    pub action: Option<Span>,
}

/// The start conditions in which a rule applies.
#[derive(Clone, Debug)]
pub enum Scope {
    Unnamed,
    /// `<*>`.
    All,
    Named(Vec<Name>),
}

#[derive(Debug)]
pub enum Trigger {
    Pattern(Pattern),
    /// `<<EOF>>`.
    EndOfInput,
    /// A pattern whose error has been reported.
    Faulty,
}

impl File {
    pub fn new(dialect: Dialect, language: Language) -> File {
        File {
            dialect,
            language,
            user_code: Vec::new(),
            entry_code: Vec::new(),
            remarks: Vec::new(),
            token_type: None,
            members: Vec::new(),
            settings: Settings::default(),
            caseless: false,
            empty_heads: false,
            definitions: Vec::new(),
            conditions: Vec::new(),
            rules: Vec::new(),
            echoes: false,
            unsupported: Vec::new(),
        }
    }

    /// Whether an action is statements that `return` a token or else go on, as in C and Java,
    /// rather than an expression whose value is the token.
    pub fn actions_return(&self) -> bool {
        !matches!(self.dialect, Dialect::Native | Dialect::MlLex)
    }

    pub fn actions(&self) -> impl Iterator<Item = Span> {
        self.rules.iter().filter_map(|rule| rule.action)
    }
}

impl Name {
    /// The error for using this name without a definition.
    pub fn undefined(&self) -> Diagnostic {
        Diagnostic::error(format!("`{}` is not defined", self.text)).at(self.span)
    }

    /// The error for using it within its own definition.
    pub fn circular(&self) -> Diagnostic {
        Diagnostic::error(format!("`{}` is defined in terms of itself", self.text))
            .at(self.span)
            .help("for text that nests, use a start state and the stack")
    }
}

impl Scope {
    /// The scope of a rule with `inner` before it, inside a block with `self` before it.
    pub fn and(&self, inner: Scope) -> Scope {
        match (self, inner) {
            (Scope::All, _) | (_, Scope::All) => Scope::All,
            (Scope::Unnamed, inner) => inner,
            (outer, Scope::Unnamed) => outer.clone(),
            (Scope::Named(outer), Scope::Named(mut names)) => {
                let known: FxHashSet<_> = outer.iter().map(|name| &name.text).collect();
                names.retain(|name| !known.contains(&name.text));
                Scope::Named([outer.clone(), names].concat())
            }
        }
    }
}
