//! What a grammar's syntax trees can hold: each kind of node with its fields, and the enums of kinds.

use std::fmt::Write;

use ryacc_common::Diagnostic;
use ryacc_common::dump::Version;
use serde::Serialize;

use super::{Grid, View};
use crate::grammar::{Grammar, Holds, Kind, KindField, TreeSchema};

#[derive(Serialize)]
pub struct TreeView<'a> {
    version: Version,
    kinds: Vec<KindEntry<'a>>,
    unions: Vec<UnionEntry<'a>>,
    trivia: Vec<&'a str>,
}

#[derive(Serialize)]
struct KindEntry<'a> {
    name: &'a str,
    root: bool,
    alternatives: Vec<&'a str>,
    fields: Vec<FieldEntry<'a>>,
}

#[derive(Serialize)]
struct FieldEntry<'a> {
    method: &'a str,
    repeats: bool,
    holds: &'a str,
}

#[derive(Serialize)]
struct UnionEntry<'a> {
    name: &'a str,
    kinds: Vec<&'a str>,
}

impl<'a> TreeView<'a> {
    pub fn new(grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        let schema = grammar.tree.as_ref().ok_or_else(|| {
            Diagnostic::error("the grammar builds no tree")
                .help("declare `%tree`, or pass `--tree`")
        })?;
        let kinds =
            schema.kinds.entries().map(|(id, Kind { name, alternatives, fields, .. })| KindEntry {
                name,
                root: grammar.starts.iter().any(|start| start.root == Some(id)),
                alternatives: alternatives.iter().map(|each| each.text.as_str()).collect(),
                fields: fields.iter().map(|field| FieldEntry::new(schema, field)).collect(),
            });
        let unions = schema.unions.iter().map(|union| UnionEntry {
            name: &union.name,
            kinds: union.kinds.iter().map(|&kind| schema.kinds[kind].name.as_str()).collect(),
        });
        let trivia = grammar.tokens.iter().filter(|token| token.is_trivia);
        let trivia = trivia.map(|token| token.name.as_str()).collect();
        Ok(Self { version: Version, kinds: kinds.collect(), unions: unions.collect(), trivia })
    }
}

impl<'a> FieldEntry<'a> {
    fn new(schema: &'a TreeSchema, field: &KindField) -> Self {
        let holds = match field.holds {
            Holds::Tokens => "token",
            Holds::Kind(kind) => &schema.kinds[kind].name,
            Holds::Union(union) => &schema.unions[union].name,
            Holds::Nodes => "node",
            Holds::Mixed => "node or token",
        };
        Self { method: &schema.fields[field.field].method, repeats: field.repeats, holds }
    }
}

impl View for TreeView<'_> {
    fn text(&self) -> String {
        let mut paragraphs = Vec::new();
        for KindEntry { name, root, alternatives, fields } in &self.kinds {
            if alternatives.is_empty() && !root {
                continue;
            }
            let mut text = format!("{name}{}\n", if *root { " (root)" } else { "" });
            alternatives.iter().for_each(|alternative| _ = writeln!(text, "  {alternative}"));
            let mut grid = Grid::default();
            for FieldEntry { method, repeats, holds } in fields {
                let count = if *repeats { "many" } else { "one" };
                grid.row([&format!(".{method}()"), count, *holds]);
            }
            paragraphs.push(text + &grid.text("  "));
        }
        let unions =
            self.unions.iter().map(|it| format!("{} = {}\n", it.name, it.kinds.join(" | ")));
        paragraphs.push(unions.collect());
        if !self.trivia.is_empty() {
            paragraphs.push(format!("Trivia: {}\n", self.trivia.join(" ")));
        }
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        paragraphs.join("\n")
    }

    fn data(&self) -> impl Serialize {
        self
    }
}
