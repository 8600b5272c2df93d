//! The semantics that build a syntax tree.
//!
//! To them, token `i` spans `i..i + 1`. They note where each symbol on the stack begins, and a
//! reduction appends a range of tokens to the list of nodes or to that of fields. Nothing else is
//! written while parsing, so a parse can be taken back by shortening the lists.

use super::parts::{Labelled, Reduced};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{
    Context, Failed, FastPath, Handover, Lexeme, Opening, Semantics, Span, openings,
};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Brackets, Field, Kind, Rule, ShapeStep, State, Terminal, Wrapping};

/// What a grammar says of its trees.
pub trait Shapes: Sized {
    fn steps(&self, rule: Rule) -> &[ShapeStep];

    fn brackets(&self) -> Option<Brackets<'_>>;

    /// The builder's [`Semantics::run_fast_path`].
    #[inline(always)]
    fn build(
        _builder: &mut Builder<Self>,
        path: FastPath<'_, (), impl Iterator<Item = Lexeme<()>>>,
    ) -> Handover {
        path.read_one()
    }
}

pub struct Builder<S> {
    shapes: S,
    /// The first token of the symbol at each depth. Those above the top are stale.
    pub starts: Vec<u32>,
    pub nodes: Vec<Reduced>,
    pub labels: Vec<Labelled>,
    /// The tokens that `%fallback` has given another terminal.
    pub fallbacks: Vec<(u32, Terminal)>,
}

impl<S: Shapes> Builder<S> {
    pub fn new(shapes: S) -> Self {
        let (starts, nodes, labels, fallbacks) = Default::default();
        Self { shapes, starts, nodes, labels, fallbacks }
    }

    /// Wraps tokens in an `Error` node, unless there are none.
    #[cold]
    #[inline(never)]
    pub fn wrap_error(&mut self, start: usize, end: usize) {
        let (first_token, end_token) = (start as u32, end as u32);
        // Recovery discards its own `error` again with each token that it drops.
        self.nodes.pop_if(|last| last.kind == Kind::ERROR && last.first_token == first_token);
        if first_token < end_token {
            self.nodes.push(Reduced { kind: Kind::ERROR, first_token, end_token });
        }
    }

    #[cold]
    #[inline(never)]
    fn deepen(&mut self, depth: usize, start: u32) {
        self.starts.resize(2 * depth + 64, start);
    }
}

impl<S: Shapes> Semantics for Builder<S> {
    type Token = ();

    fn halts_at_errors(&self) -> bool {
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin_symbol(&mut self, depth: usize, span: Span, cx: &Context) {
        // The parser never saw what lies between: a repair removed it, or the lexer refused it.
        if span.start > cx.end {
            self.wrap_error(cx.end, span.start);
        }
        match self.starts.get_mut(depth) {
            Some(start) => *start = span.start as u32,
            None => self.deepen(depth, span.start as u32),
        }
    }

    #[inline(always)]
    fn shift(&mut self, _: &mut Lexeme<()>, _: &mut Context) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, rule: Rule, depth: usize, cx: &mut Context) -> Result<(), Failed> {
        for &ShapeStep { wrapping, from, to } in self.shapes.steps(rule) {
            let first_token = self.starts[depth + from as usize];
            let end_token = to.map_or(cx.end as u32, |to| self.starts[depth + to as usize]);
            match wrapping {
                _ if first_token >= end_token => {}
                Wrapping::Node(kind) => self.nodes.push(Reduced { kind, first_token, end_token }),
                Wrapping::Field(field) => {
                    let nodes = self.nodes.len() as u32;
                    self.labels.push(Labelled { field, first_token, end_token, nodes });
                }
            }
        }
        Ok(())
    }

    fn discard(&mut self, _: State, depth: usize, cx: &mut Context) -> Option<Span> {
        Some(Span::new(self.starts[depth] as usize, cx.end))
    }

    fn shifted_error(&mut self, discarded: Span) {
        self.wrap_error(discarded.start, discarded.end);
    }

    fn fall_back(&mut self, lexeme: &mut Lexeme<()>) {
        self.fallbacks.push((lexeme.span.start as u32, lexeme.terminal));
    }

    fn openings(&self, stack: &Stack, cx: &Context) -> Vec<Opening> {
        let Some(brackets) = self.shapes.brackets() else { return Vec::new() };
        let mut open = openings(brackets, stack, |depth| {
            let start = self.starts[depth] as usize;
            let next =
                self.starts[..stack.now.depth].get(depth + 1).map_or(cx.end, |&it| it as usize);
            Span::new(start, next.min(start + 1))
        });
        // One that an earlier repair made up has no place to point at.
        open.retain(|opening| opening.span.start < opening.span.end);
        open
    }

    /// It covers no token, so nothing in the tree comes of it.
    fn inserted(&mut self, terminal: Terminal, span: Span) -> Lexeme<()> {
        Lexeme::bare(terminal, Span::empty(span.end))
    }

    #[inline(always)]
    fn run_fast_path(
        &mut self,
        path: FastPath<'_, (), impl Iterator<Item = Lexeme<()>>>,
    ) -> Handover {
        S::build(self, path)
    }
}
