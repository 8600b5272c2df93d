//! The files that are open, and which grammar, lexer and samples belong together.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use rustc_hash::FxHashSet;
use ryacc_common::Source;
use serde::Deserialize;

use super::snapshot::{FileKind, Snapshot};
use super::text::{self, Text};
use super::uri;
use crate::analysis::index::Kind;

/// What the editor's settings say of one grammar. Paths are from the root of the workspace.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pairing {
    grammar: PathBuf,
    lexer: Option<PathBuf>,
    samples: Option<PathBuf>,
    start: Option<String>,
}

pub struct Document {
    /// As the editor has it.
    raw: String,
    pub current: Arc<Snapshot>,
    /// The last version before it that was prepared for answers.
    pub previous: Option<Arc<Snapshot>>,
}

/// A file's time and length.
type Stamp = (Option<SystemTime>, u64);

#[derive(Default)]
pub struct Workspace {
    pub open: BTreeMap<PathBuf, Document>,
    pairings: Vec<Pairing>,
    saved: RefCell<BTreeMap<PathBuf, (Stamp, Arc<Snapshot>)>>,
}

impl Workspace {
    pub fn configure(&mut self, root: &Path, mut pairings: Vec<Pairing>) {
        for Pairing { grammar, lexer, samples, .. } in &mut pairings {
            let paths = [Some(grammar), lexer.as_mut(), samples.as_mut()];
            paths
                .into_iter()
                .flatten()
                .for_each(|path| *path = root.join(&path).components().collect());
        }
        self.pairings = pairings;
    }

    pub fn open(
        &mut self,
        TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
    ) -> PathBuf {
        let path = uri::path(&uri);
        let by_language =
            if language_id.contains("lex") { FileKind::Lexer } else { FileKind::Grammar };
        let kind = FileKind::of(&path).unwrap_or(by_language);
        let current = edited(uri, &path, version, kind, &text);
        self.open.insert(path.clone(), Document { raw: text, current, previous: None });
        path
    }

    pub fn change(&mut self, change: DidChangeTextDocumentParams) -> Option<PathBuf> {
        let (uri, version) = (change.text_document.uri, change.text_document.version);
        let path = uri::path(&uri);
        let document = self.open.get_mut(&path)?;
        change.content_changes.into_iter().for_each(|each| text::apply(&mut document.raw, each));
        let new = edited(uri, &path, version, document.current.kind, &document.raw);
        let old = std::mem::replace(&mut document.current, new);
        if old.is_prepared() {
            document.previous = Some(old);
        }
        Some(path)
    }

    /// The file as the editor has it, or else as it is saved.
    pub fn snapshot(&self, path: &Path) -> Option<Arc<Snapshot>> {
        self.snapshot_as(path, FileKind::of(path))
    }

    fn snapshot_as(&self, path: &Path, kind: Option<FileKind>) -> Option<Arc<Snapshot>> {
        if let Some(document) = self.open.get(path) {
            return Some(document.current.clone());
        }
        let metadata = fs::metadata(path).ok().filter(|it| it.is_file() && path.is_absolute())?;
        let stamp = (metadata.modified().ok(), metadata.len());
        let mut saved = self.saved.borrow_mut();
        if saved.get(path).is_none_or(|(known, _)| *known != stamp) {
            let (kind, text) = (kind?, Text::of(Source::read(path).ok()?));
            let snapshot = Snapshot::new(uri::of(path)?, path.to_owned(), None, kind, text);
            saved.insert(path.to_owned(), (stamp, Arc::new(snapshot)));
        }
        Some(saved[path].1.clone())
    }

    /// The files of one kind in the folder of `path`, in order.
    fn neighbours(&self, path: &Path, kind: FileKind) -> Vec<PathBuf> {
        let Some(folder) = path.parent().filter(|_| path.is_absolute()) else { return Vec::new() };
        let saved = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let open = self.open.keys().filter(|open| open.parent() == Some(folder)).cloned();
        let mut paths: Vec<_> =
            saved.chain(open).filter(|it| FileKind::of(it) == Some(kind)).collect();
        paths.sort();
        paths.dedup();
        paths
    }

    fn pairing(&self, grammar: &Path) -> Option<&Pairing> {
        self.pairings.iter().find(|pairing| pairing.grammar == grammar)
    }

    /// The grammar whose tokens a lexer yields: the one that the settings name, or the one beside it
    /// that has its stem or whose output it imports, or else that with most tokens in its actions.
    pub fn grammar_of(&self, lexer: &Snapshot) -> Option<Arc<Snapshot>> {
        if let Some(pairing) =
            self.pairings.iter().find(|it| it.lexer.as_ref() == Some(&lexer.path))
        {
            return self.snapshot_as(&pairing.grammar, Some(FileKind::Grammar));
        }
        let grammars = self.neighbours(&lexer.path, FileKind::Grammar);
        let is_imported = |grammar: &&PathBuf| {
            let stem = grammar.file_stem().unwrap_or_default().to_string_lossy();
            ryacc_common::code::mentions(lexer.source().text(), &format!("{stem}_y"))
        };
        let namesake = || grammars.iter().find(|it| it.file_stem() == lexer.path.file_stem());
        if let Some(grammar) = grammars.iter().find(is_imported).or_else(namesake) {
            return self.snapshot(grammar);
        }
        let words = lexer.index().token_words.iter().map(|&word| lexer.source().slice(word));
        let words: FxHashSet<_> = words.collect();
        let rated = grammars.iter().rev().filter_map(|path| self.snapshot(path)).map(|grammar| {
            let tokens = grammar.index().entities.iter().filter(|it| it.kind == Kind::Token);
            let shared = tokens.filter(|token| words.contains(token.name.as_str())).count();
            (if grammar.index().lexer.is_some() { 0 } else { shared }, grammar)
        });
        rated.filter(|(shared, _)| *shared > 0).max_by_key(|(shared, _)| *shared).map(|(_, it)| it)
    }

    /// The lexers whose grammar this is. The best to run it with comes first.
    pub fn lexers_of(&self, grammar: &Snapshot) -> Vec<Arc<Snapshot>> {
        let named = self.pairing(&grammar.path).and_then(|pairing| pairing.lexer.as_ref());
        let mut paths = self.neighbours(&grammar.path, FileKind::Lexer);
        paths.retain(|path| Some(path) != named);
        paths.sort_by_key(|path| path.file_stem() != grammar.path.file_stem());
        let lexers = named.into_iter().chain(&paths);
        let lexers = lexers.filter_map(|path| self.snapshot_as(path, Some(FileKind::Lexer)));
        lexers
            .filter(|lexer| self.grammar_of(lexer).is_some_and(|it| it.path == grammar.path))
            .collect()
    }

    /// The folder of a grammar's samples, and the start symbol for them if it is not the first.
    pub fn samples_of(&self, grammar: &Path) -> Option<(PathBuf, Option<String>)> {
        let pairing = self.pairing(grammar);
        let folder =
            pairing.and_then(|it| it.samples.clone()).or_else(|| self.usual_samples(grammar))?;
        Some((folder, pairing.and_then(|pairing| pairing.start.clone())))
    }

    fn usual_samples(&self, grammar: &Path) -> Option<PathBuf> {
        let homes = grammar.ancestors().skip(1).take(2).filter(|home| home.is_absolute());
        let mut folders = homes.flat_map(|home| [home.join("samples"), home.join("tests/samples")]);
        let folder = folders.find(|folder| folder.is_dir())?;
        let own = folder.join(grammar.file_stem()?);
        if own.is_dir() {
            return Some(own);
        }
        (self.neighbours(grammar, FileKind::Grammar).len() <= 1).then_some(folder)
    }
}

fn edited(uri: Uri, path: &Path, version: i32, kind: FileKind, raw: &str) -> Arc<Snapshot> {
    let text = Text::new(&path.to_string_lossy(), raw);
    Arc::new(Snapshot::new(uri, path.to_owned(), Some(version), kind, text))
}
