//! What the cursor is on, and every place where that is named, across a grammar and its lexers.

use std::sync::Arc;

use ryacc_common::Span;

use crate::analysis::code_words::token_name;
use crate::analysis::index::{Entity, EntityId, Kind, Mention, Role, span_at};
use crate::tools::lsp::snapshot::{FileKind, Snapshot};
use crate::tools::lsp::workspace::Workspace;

pub struct Target {
    /// The file that has the entity, which for a token in a lexer is the grammar.
    pub home: Arc<Snapshot>,
    pub id: EntityId,
    /// The mention under the cursor, in the cursor's file.
    pub mention: Mention,
}

impl Target {
    pub fn at(workspace: &Workspace, file: &Arc<Snapshot>, offset: usize) -> Option<Self> {
        if let Some(mention) = file.index().mention_at(offset) {
            return Some(Self { home: file.clone(), id: mention.entity, mention });
        }
        let word =
            span_at(&file.index().token_words, offset).filter(|_| file.kind == FileKind::Lexer)?;
        let home = workspace.grammar_of(file)?;
        let mention =
            token_mentions(file, &home).into_iter().find(|it| it.span.end() == word.end())?;
        Some(Self { home, id: mention.entity, mention })
    }

    pub fn entity(&self) -> &Entity {
        &self.home.index().entities[self.id]
    }

    /// Its definitions, or if it has none, such as a literal, the first place where it stands.
    pub fn definitions(&self) -> Vec<Span> {
        let mentions = || self.home.index().mentions_of(self.id);
        let defined: Vec<_> =
            mentions().filter(|it| it.role == Role::Definition).map(|it| it.span).collect();
        let first = mentions().take(1).filter(|_| self.entity().name.starts_with(['\'', '"']));
        if defined.is_empty() { first.map(|mention| mention.span).collect() } else { defined }
    }

    /// By file, its own first.
    pub fn mentions(&self, workspace: &Workspace) -> Vec<(Arc<Snapshot>, Vec<Mention>)> {
        let own = self.home.index().mentions_of(self.id).copied().collect();
        let mut all = vec![(self.home.clone(), own)];
        if self.entity().kind == Kind::Token {
            for lexer in workspace.lexers_of(&self.home) {
                let mut mentions = token_mentions(&lexer, &self.home);
                mentions.retain(|mention| mention.entity == self.id);
                all.extend((!mentions.is_empty()).then_some((lexer, mentions)));
            }
        }
        all
    }
}

/// Where a lexer's code names the grammar's tokens. The entities are the grammar's.
pub fn token_mentions(lexer: &Snapshot, grammar: &Snapshot) -> Vec<Mention> {
    let tokens = grammar.index().entities.entries().filter(|(_, it)| it.kind == Kind::Token);
    let tokens: rustc_hash::FxHashMap<_, _> =
        tokens.map(|(id, it)| (it.name.as_str(), id)).collect();
    let prefix = grammar.analysis().map_or("", |analysis| &analysis.spec().token_prefix);
    let found = lexer.index().token_words.iter().filter_map(|&word| {
        let span = token_name(lexer.source(), word, prefix, |name| tokens.contains_key(name))?;
        Some(Mention {
            span,
            entity: tokens[lexer.source().slice(span)],
            role: Role::Use,
            is_by_name: true,
        })
    });
    found.collect()
}
