//! Syntax trees by recursive descent. To the parser, token `i` spans `i..i + 1`.

use core::ops::Range;

use super::cursor::{Declared, Descent, Product};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Fault, Lexeme, Span};
use crate::runtime::tables::{Field, Kind, Root, Terminal, Wrapping};
use crate::runtime::tree::{
    Building, Labelled, Lexed, Reduced, Storage, StoredToken, StoredTrivia,
};
use crate::runtime::vocabulary::NodeKind;

/// A tree in the making: all the tokens, and ranges of them.
#[derive(Default)]
pub struct Sketch {
    pub tokens: Vec<StoredToken>,
    trivia: Vec<StoredTrivia>,
    nodes: Vec<Reduced>,
    labels: Vec<Labelled>,
    /// The tokens that fit nowhere, in any order.
    strays: Vec<u32>,
}

impl Sketch {
    pub fn new(items: impl Iterator<Item = Lexed>) -> Self {
        let (mut sketch, mut refused) = (Self::default(), None);
        for item in items {
            let (Lexed::Token(_, span) | Lexed::Trivia(_, span) | Lexed::Refused(span)) = &item;
            // An action that complains and goes on has refused nothing: its token follows.
            if let Some(Range { start, end }) = refused.take() {
                sketch.refuse(start..span.start.min(end));
            }
            match item {
                Lexed::Token(terminal, span) => {
                    sketch.tokens.push(StoredToken::new(terminal, span.start, span.end));
                }
                Lexed::Trivia(terminal, span) => {
                    let token = StoredToken::new(terminal, span.start, span.end);
                    sketch.trivia.push(StoredTrivia { token, before: sketch.tokens.len() as u32 });
                }
                Lexed::Refused(span) => refused = Some(span),
            }
        }
        refused.into_iter().for_each(|span| sketch.refuse(span));
        sketch
    }

    fn refuse(&mut self, span: Range<usize>) {
        if !span.is_empty() {
            self.strays.push(self.tokens.len() as u32);
            self.tokens.push(StoredToken::new(Terminal::ERROR, span.start, span.end));
        }
    }

    /// Makes a node or a field of some tokens, unless there are none.
    #[inline]
    pub fn wrap(&mut self, wrapping: Wrapping, span: Span) {
        let (first_token, end_token) = (span.start as u32, span.end as u32);
        match wrapping {
            _ if first_token >= end_token => {}
            Wrapping::Node(kind) => self.nodes.push(Reduced { kind, first_token, end_token }),
            Wrapping::Field(field) => {
                let nodes = self.nodes.len() as u32;
                self.labels.push(Labelled { field, first_token, end_token, nodes });
            }
        }
    }

    /// `end` is the end of the last token that matched. `None` if there is too much to count.
    pub fn finish(mut self, root: Root<'_>, end: usize) -> Option<Storage> {
        let end_token = u32::try_from(self.tokens.len()).ok()?;
        self.strays.extend(end as u32..end_token);
        let errors = self.gather_strays();
        let first = errors.first().filter(|it| it.first_token == 0).map_or(0, |it| it.end_token);
        let own = self.nodes.pop_if(|it| root.own.contains(&it.kind) && it.first_token == first);
        let kind = own.map_or(root.otherwise, |it| it.kind);
        self.nodes.push(Reduced { kind, first_token: 0, end_token });
        // They hold no other node, so they can count as made first.
        self.labels.iter_mut().for_each(|label| label.nodes += errors.len() as u32);
        self.nodes.splice(..0, errors);
        u32::try_from(self.nodes.len()).ok()?;
        Some(Storage::new(&self.nodes, &self.labels, self.tokens, self.trivia))
    }

    /// An `Error` node for each run of strays. Whatever began within one now begins after it.
    fn gather_strays(&mut self) -> Vec<Reduced> {
        self.strays.sort_unstable();
        let runs = self.strays.chunk_by(|a, b| b - a <= 1);
        let errors = Vec::from_iter(runs.map(|run| Reduced {
            kind: Kind::ERROR,
            first_token: run[0],
            end_token: run[run.len() - 1] + 1,
        }));
        let starts = self.nodes.iter_mut().map(|it| &mut it.first_token);
        for start in starts.chain(self.labels.iter_mut().map(|it| &mut it.first_token)) {
            if let Some(run) =
                errors[..errors.partition_point(|it| it.first_token <= *start)].last()
            {
                *start = run.end_token.max(*start);
            }
        }
        errors
    }
}

impl Product for Sketch {
    type Token = ();

    fn fall_back(&mut self, lexeme: &mut Lexeme<()>) {
        self.tokens[lexeme.span.start].terminal = lexeme.terminal.0 as u16;
    }

    fn skipped(&mut self, span: Span) {
        self.strays.push(span.start as u32);
    }
}

/// The terminals of a sketch's tokens, as a parser reads them.
pub struct Terminals {
    all: Vec<u16>,
    position: usize,
    /// Whether an `error` follows the last, to ask what is expected there.
    asks: bool,
}

impl Iterator for Terminals {
    type Item = Option<Lexeme<()>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let span = Span::new(self.position, self.position + 1);
        self.position += 1;
        match self.all.get(span.start).map(|&it| Terminal(it.into())) {
            Some(Terminal::ERROR) => Some(None),
            Some(terminal) => Some(Some(Lexeme::bare(terminal, span))),
            None => {
                core::mem::take(&mut self.asks).then(|| Some(Lexeme::bare(Terminal::ERROR, span)))
            }
        }
    }
}

/// A parse that makes a tree.
pub type TreeDescent = Descent<Sketch, Terminals>;

impl TreeDescent {
    #[inline]
    pub fn node(&mut self, kind: NodeKind, span: Span) {
        self.product.wrap(Wrapping::Node(Kind(kind as u16)), span);
    }

    #[inline]
    pub fn label(&mut self, field: Field, span: Span) {
        self.product.wrap(Wrapping::Field(field), span);
    }
}

/// What a start symbol's tree is built by.
pub struct Descending {
    pub declared: Declared,
    pub root: Root<'static>,
    pub whole: fn(&mut TreeDescent),
}

impl Descending {
    fn parse(self, sketch: Sketch, asks: bool) -> TreeDescent {
        let all = sketch.tokens.iter().map(|token| token.terminal).collect();
        let mut parser = Descent::new(sketch, Terminals { all, position: 0, asks }, self.declared);
        (self.whole)(&mut parser);
        parser
    }

    /// The terminals that could follow `terminals`, once the parser has recovered from their errors.
    pub fn expected_after(self, terminals: &mut dyn Iterator<Item = Terminal>) -> Vec<Terminal> {
        let parser = self.parse(Sketch::new(terminals.map(|it| Lexed::Token(it, 0..0))), true);
        let answer = parser.faults.into_iter().find_map(|fault| match fault {
            Fault::Syntax(fault) if fault.found == Terminal::ERROR => Some(fault.expected),
            _ => None,
        });
        answer.unwrap_or_default()
    }
}

impl Building for Descending {
    fn root_kind(&self) -> Kind {
        self.root.otherwise
    }

    fn build(self, items: impl Iterator<Item = Lexed>, _: usize) -> Option<(Storage, Vec<Fault>)> {
        let root = self.root;
        let parser = self.parse(Sketch::new(items), false);
        Some((parser.product.finish(root, parser.end)?, parser.faults))
    }
}
