//! A grammar as it was written: names are not yet resolved, and nothing is expanded.
//!
//! Every reader produces this one tree. The native notation can say all that it holds, so printing
//! the tree is most of converting a grammar.

mod declaration;
#[cfg(feature = "inspect")]
mod print;
mod references;
mod rule;
mod scope;
mod vocabulary;

use ryacc_common::code::Language;
use ryacc_common::{Diagnostic, Span};

pub use declaration::{Declaration, DeclarationKind, Hint, Setting, TokenEntry, TypeEntry};
#[cfg(feature = "inspect")]
pub use print::print;
pub use references::{Aspect, Reference, References};
pub use rule::{
    Alternative, Annotation, AnnotationKind, Definition, Element, ElementKind, Name, Repetition,
    Spelling, Symbol, Term, TermKind,
};
pub use scope::{Scope, Target};
pub use vocabulary::{Associativity, Code, DefaultReduction, Dialect, Form, LrType};

/// The language of a file's actions and types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Host {
    #[default]
    Rust,
    /// Nothing in the file tells. It is Rust if it passes for Rust.
    Unknown,
    /// Another language, as the text at `clue` shows.
    Foreign { language: Language, clue: Span },
}

/// One grammar file.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub dialect: Dialect,
    pub host: Host,
    /// Whether the host is Rust only because nothing in the file tells.
    pub is_rust_by_default: bool,
    /// Whether only the tree's parser is wanted, so that actions and types count for nothing.
    pub only_tree: bool,
    pub declarations: Vec<Declaration>,
    pub definitions: Vec<Definition>,
    /// Bison's `api.token.prefix`, which its lexers put before the name of each token.
    pub token_prefix: String,
    /// Where the rules begin.
    pub separator: Span,
    /// What follows the second `%%`.
    pub epilogue: Option<Code>,
    /// The comments outside code, in order.
    pub comments: Vec<Comment>,
    /// A warning for each feature that the file relies on and ryacc lacks.
    pub unsupported: Vec<Diagnostic>,
    /// What was passed over after a syntax error. Any name might have been declared there.
    pub skipped: Vec<Span>,
}

/// A comment of the grammar's own.
#[derive(Clone, Debug)]
pub struct Comment {
    /// Without its delimiters.
    pub text: String,
    pub span: Span,
    /// Whether it runs to the end of its line, like `//`.
    #[cfg_attr(not(feature = "inspect"), expect(dead_code, reason = "only the printer reads it"))]
    pub is_line: bool,
    /// Whether something stands before it on its line.
    pub is_trailing: bool,
    /// Whether a blank line follows it.
    pub stands_apart: bool,
}

impl Host {
    /// The language by whose rules strings and comments are skipped.
    pub fn language(self) -> Language {
        match self {
            Self::Rust | Self::Unknown => Language::Rust,
            Self::Foreign { language, .. } => language,
        }
    }
}

impl Spec {
    /// Whether the parser is to build syntax trees.
    pub fn has_tree(&self) -> bool {
        let is_tree =
            |each: &Declaration| matches!(each.kind, DeclarationKind::Setting(Setting::Tree));
        self.only_tree || self.declarations.iter().any(is_tree)
    }

    /// Whether any action has code in it.
    pub fn has_actions(&self) -> bool {
        let mut actions = self.alternatives().into_iter().flat_map(Alternative::actions);
        actions.any(|(_, code)| !code.text.trim().is_empty())
    }

    /// Where the grammar asks for a GLR parser, if it does.
    pub fn glr(&self) -> Option<Span> {
        let is_glr =
            |each: &&Declaration| matches!(each.kind, DeclarationKind::Setting(Setting::Glr));
        self.declarations.iter().find(is_glr).map(|declaration| declaration.span)
    }

    /// Every alternative in the file, those of groups included.
    pub fn alternatives(&self) -> Vec<&Alternative> {
        let mut all = Vec::new();
        for alternative in self.definitions.iter().flat_map(|rule| &rule.alternatives) {
            all.push(alternative);
            alternative.walk(&mut |term| {
                if let TermKind::Group { alternatives, .. } = &term.kind {
                    all.extend(alternatives);
                }
            });
        }
        all
    }

    /// Every symbol that the rules mention, `%prec` included.
    pub fn symbols_in_rules(&self) -> Vec<&Symbol> {
        let precs = self.alternatives().into_iter().filter_map(|each| each.prec.as_ref());
        precs.chain(self.symbols_in_terms()).collect()
    }

    /// Every symbol that the right sides are made of, in order.
    pub fn symbols_in_terms(&self) -> Vec<&Symbol> {
        let mut symbols = Vec::new();
        for alternative in self.definitions.iter().flat_map(|rule| &rule.alternatives) {
            alternative.walk(&mut |term| {
                if let TermKind::Symbol(symbol) = &term.kind {
                    symbols.push(symbol);
                }
            });
        }
        symbols
    }

    /// The contents of each `%{ %}`, and what follows the second `%%`, in order.
    pub fn items(&self) -> impl Iterator<Item = &Code> {
        let blocks = self.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Items(code) => Some(code),
            _ => None,
        });
        blocks.chain(&self.epilogue)
    }

    /// Every entry of a `%token`, in order.
    pub fn token_entries(&self) -> impl Iterator<Item = &TokenEntry> {
        self.declarations.iter().flat_map(|declaration| match &declaration.kind {
            DeclarationKind::Tokens { entries, .. } => &entries[..],
            _ => &[],
        })
    }
}

/// The warning for a feature that ryacc lacks. It becomes an error when code is to be generated.
pub fn unsupported(feature: &str, span: Span, consequence: &str) -> Diagnostic {
    Diagnostic::warning(format!("`{feature}` is not supported")).at(span).note(consequence)
}
