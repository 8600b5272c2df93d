//! The tree of a `%tree` grammar, made by the builder that generated parsers contain.

use ryacc_common::output::dot_string;
use ryacc_common::{Diagnostic, IdVec, Span};

use super::Job;
use super::input::{Input, Word};
use super::tree::{Forest, NodeKind};
use crate::grammar::{FieldId, KindId, RuleId, TreeSchema};
use crate::plan::Unpacked;
use crate::plan::tree::{RootKinds, shape};
use crate::runtime::descent::{Product, Sketch};
use crate::runtime::driver::Span as TokenSpan;
use crate::runtime::tables::{Brackets, Field, Hints, Rule, ShapeStep, State, Terminal};
use crate::runtime::tree::{
    Building, GeneralRecipe, Lexed, MAX_INDENTED, Recipe, Shapes, Storage, StoredToken,
};

/// Its nodes and tokens, in preorder.
#[derive(Debug)]
pub struct SyntaxTree(Vec<Entry>);

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub what: What,
    pub field: Option<FieldId>,
    pub span: Span,
    pub parent: Option<usize>,
    depth: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum What {
    Node(KindId),
    Token(Word),
}

pub struct RuleShapes(pub IdVec<RuleId, Vec<ShapeStep>>);

impl Shapes for RuleShapes {
    fn steps(&self, rule: Rule) -> &[ShapeStep] {
        &self.0[rule.into()]
    }

    fn brackets(&self) -> Option<Brackets<'_>> {
        None
    }
}

/// What the lexer gave, in order.
fn items(input: &Input) -> impl Iterator<Item = Lexed> {
    let words = input.words.iter().enumerate();
    let words = words.map(|(at, it)| (at, it.span, Lexed::Token(it.token.into(), it.span.range())));
    let trivia = input
        .trivia
        .iter()
        .map(|&(at, it)| (at, it.span, Lexed::Trivia(it.token.into(), it.span.range())));
    let refused =
        input.errors.iter().map(|it| (it.position, it.span, Lexed::Refused(it.span.range())));
    let mut items = Vec::from_iter(refused.chain(trivia).chain(words));
    items.sort_by_key(|&(at, span, _)| (at, span.start()));
    items.into_iter().map(|(.., item)| item)
}

fn too_many_nodes() -> Diagnostic {
    Diagnostic::error("the tree has too many nodes")
}

impl SyntaxTree {
    pub fn new(job: &Job, tables: Unpacked, hints: &Hints) -> Result<Self, Diagnostic> {
        let Job { grammar, input, start, .. } = *job;
        let (shapes, kinds) =
            (RuleShapes(grammar.rules.map(shape)), RootKinds::new(grammar, &grammar.starts[start]));
        let recipe =
            Recipe { tables, shapes, hints, start: State(start as u32), root: kinds.root() };
        let items = items(input);
        let built = match grammar.settings.glr {
            true => GeneralRecipe(recipe).build(items, 0),
            false => recipe.build(items, 0),
        };
        let (storage, _) = built.ok_or_else(too_many_nodes)?;
        Ok(Self::listing(&storage, input.source.text().len()))
    }

    /// The tree that recursive descent makes of this derivation.
    pub fn of_forest(job: &Job, forest: &Forest) -> Result<Self, Diagnostic> {
        let Job { grammar, input, start, .. } = *job;
        let mut sketch = Sketch::new(items(input));
        let is_word = |&place: &usize| sketch.tokens[place].terminal() != Terminal::ERROR;
        let places = Vec::from_iter((0..sketch.tokens.len()).filter(is_word));
        // The tokens of each symbol that no rule has taken yet, counting from the end of those before.
        let (mut spans, mut next_word, mut end) = (Vec::<TokenSpan>::new(), 0, 0);
        for node in &forest.nodes {
            let mut from = end;
            match node.kind {
                NodeKind::Word(word) => {
                    places[next_word..word]
                        .iter()
                        .for_each(|&it| sketch.skipped(TokenSpan::new(it, it + 1)));
                    (next_word, end) = (word + 1, places[word] + 1);
                    sketch.tokens[places[word]].terminal =
                        node.symbol.token().map_or(0, |it| it.index() as u16);
                }
                NodeKind::Rule(rule) => {
                    let parts = spans.split_off(spans.len() - grammar.rules[rule].rhs.len());
                    for step in shape(&grammar.rules[rule]) {
                        let to = step.to.map_or(end, |to| parts[to as usize].start);
                        sketch.wrap(
                            step.wrapping,
                            TokenSpan::new(parts[step.from as usize].start, to),
                        );
                    }
                    from = parts.first().map_or(end, |first| first.start);
                }
                NodeKind::Bare | NodeKind::Supplied => {}
            }
            spans.push(TokenSpan::new(from, end));
        }
        let storage = sketch.finish(RootKinds::new(grammar, &grammar.starts[start]).root(), end);
        Ok(Self::listing(&storage.ok_or_else(too_many_nodes)?, input.source.text().len()))
    }

    fn listing(Storage { nodes, tokens, trivia }: &Storage, length: usize) -> Self {
        let span = |first: &StoredToken, last: &StoredToken| {
            Span::new(first.start as usize, last.end as usize)
        };
        let mut entries = Vec::new();
        // The entry of each open node, and the token before which it ends.
        let mut open: Vec<(usize, u32)> = Vec::new();
        let mut add = |open: &[(usize, u32)], what, field: Field, span| {
            let field = (field != Field::NONE).then(|| FieldId::new(field.0.into()));
            entries.push(Entry {
                what,
                field,
                span,
                parent: open.last().map(|it| it.0),
                depth: open.len(),
            });
            entries.len() - 1
        };
        let word = |token: &StoredToken| {
            What::Token(Word { token: token.terminal().into(), span: span(token, token) })
        };
        let kind = |index: usize| What::Node(KindId::new(nodes[index].kind.0.into()));
        open.push((add(&open, kind(0), Field::NONE, Span::new(0, length)), u32::MAX));
        let (mut next_node, mut trivia) = (1, trivia.iter().peekable());
        for position in 0..=tokens.len() as u32 {
            while open.pop_if(|&mut (_, end)| end <= position).is_some() {}
            while let Some(it) = trivia.next_if(|it| it.before == position) {
                add(&open, word(&it.token), Field::NONE, span(&it.token, &it.token));
            }
            let Some(token) = tokens.get(position as usize) else { break };
            while let Some(node) = nodes.get(next_node).filter(|node| node.first_token == position)
            {
                let whole = span(token, &tokens[node.end_token as usize - 1]);
                open.push((add(&open, kind(next_node), node.field, whole), node.end_token));
                next_node += 1;
            }
            add(&open, word(token), token.field, span(token, token));
        }
        Self(entries)
    }

    pub fn entries(&self) -> &[Entry] {
        &self.0
    }

    /// As `Debug` shows a generated parser's tree.
    pub fn text(&self, job: &Job) -> String {
        let line = |entry: &Entry| {
            let indent = "  ".repeat(entry.depth.min(MAX_INDENTED));
            let depth = if entry.depth > MAX_INDENTED {
                format!("({}) ", entry.depth)
            } else {
                String::new()
            };
            let label = entry.label(job).map(|label| format!("{label}: ")).unwrap_or_default();
            format!("{indent}{depth}{label}{} {:?}\n", entry.heading(job), entry.span.range())
        };
        self.0.iter().map(line).collect()
    }

    /// The statements of a graph.
    pub fn dot(&self, job: &Job) -> String {
        let statements = self.0.iter().enumerate().map(|(id, entry)| {
            let shape = if let What::Token(_) = entry.what { "box" } else { "plaintext" };
            let label = entry
                .label(job)
                .map(|it| format!(" [label={}]", dot_string(it)))
                .unwrap_or_default();
            let edge = entry
                .parent
                .map(|parent| format!("  {parent} -> {id}{label};\n"))
                .unwrap_or_default();
            format!("  {id} [label={}, shape={shape}];\n{edge}", dot_string(&entry.heading(job)))
        });
        statements.collect()
    }
}

fn schema<'a>(job: &Job<'a>) -> &'a TreeSchema {
    job.grammar.tree.as_ref().expect("only a grammar with trees has one")
}

impl Entry {
    /// The kind of a node, or the token as the rules spell it.
    pub fn name<'a>(&self, job: &Job<'a>) -> &'a str {
        match self.what {
            What::Node(kind) => &schema(job).kinds[kind].name,
            What::Token(word) => job.grammar.name(word.token),
        }
    }

    pub fn label<'a>(&self, job: &Job<'a>) -> Option<&'a str> {
        Some(&schema(job).fields[self.field?].label)
    }

    fn heading(&self, job: &Job) -> String {
        let What::Token(word) = self.what else { return self.name(job).to_owned() };
        let (name, text) =
            (&job.vocabulary.tokens[word.token].name, job.input.source.slice(word.span));
        if name == text { format!("{text:?}") } else { format!("{} {text:?}", name.escape_debug()) }
    }
}
