//! The lookahead of a recursive-descent parser, with panic-mode recovery and the limit on depth.
//!
//! A function that can end in a choice is told exactly which tokens can come next. So a wrong token is
//! noticed by the first choice that sees it, and that choice knows all that was expected.

use super::sets::{Sets, Tokens};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{ActionError, Fault, Lexeme, Opening, Span, SyntaxFault};
use crate::runtime::interface::kind_of;
use crate::runtime::tables::Terminal;
use crate::runtime::vocabulary::{TOKEN_KINDS, TokenKind};

/// The limit on depth, unless the grammar sets one.
pub const DEFAULT_DEPTH: usize = 10_000;
/// The bytes of call stack that a parse may use, unless the grammar sets a limit above the default.
const MAX_STACK: usize = if usize::BITS > 16 { 768 << 10 } else { 2 << 10 };

/// What a grammar declares.
pub struct Declared {
    pub max_depth: usize,
    /// Each token that has a `%fallback`, with that.
    pub fallbacks: &'static [(TokenKind, TokenKind)],
}

/// What a parse computes: values, or a tree.
pub trait Product {
    type Token;

    /// `%fallback` has given the lookahead another terminal, and its token may have to follow suit.
    fn fall_back(&mut self, _lexeme: &mut Lexeme<Self::Token>) {}

    /// Recovery has passed over a token.
    fn skipped(&mut self, _span: Span) {}
}

/// What a parse reads. An item that is `None` stands for text that the lexer refused.
pub trait Input<Token>: Iterator<Item = Option<Lexeme<Token>>> {}

impl<Token, I: Iterator<Item = Option<Lexeme<Token>>>> Input<Token> for I {}

/// One parse. The generated code adds a method for each nonterminal.
pub struct Descent<P: Product, I> {
    pub product: P,
    pub input: I,
    pub faults: Vec<Fault>,
    /// The end of the last token that matched.
    pub end: usize,
    /// A value is missing, or the parse has been stopped. No action runs from then on.
    pub is_lost: bool,
    /// The kind of `next`, unless that has been consumed. No token is read before it is needed.
    kind: Option<TokenKind>,
    next: Lexeme<P::Token>,
    has_ended: bool,
    is_stopped: bool,
    /// No token has matched since the last error, so another would be no news.
    is_panicking: bool,
    depth: usize,
    /// The height of the highest value that loops have built within the innermost of them.
    height: usize,
    stack_base: usize,
    brackets: Vec<Opening>,
    declared: Declared,
}

/// An address in the current frame of the call stack.
#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    core::ptr::from_ref(&local).addr()
}

fn terminal_of(kind: TokenKind) -> Terminal {
    Terminal(kind as u32)
}

impl<P: Product, I: Input<P::Token>> Descent<P, I> {
    #[inline]
    pub fn new(product: P, input: I, declared: Declared) -> Self {
        Self {
            product,
            input,
            faults: Vec::new(),
            end: 0,
            is_lost: false,
            kind: None,
            next: Lexeme::bare(Terminal::END, Span::empty(0)),
            has_ended: false,
            is_stopped: false,
            is_panicking: false,
            depth: 0,
            height: 0,
            stack_base: stack_address(),
            brackets: Vec::new(),
            declared,
        }
    }

    #[inline]
    fn lookahead(&mut self) -> TokenKind {
        match self.kind {
            Some(kind) => kind,
            None => self.read(),
        }
    }

    #[inline]
    fn read(&mut self) -> TokenKind {
        self.next = loop {
            match if self.has_ended { None } else { self.input.next() } {
                Some(Some(lexeme)) => break lexeme,
                Some(None) => self.is_panicking = true,
                None => {
                    self.has_ended = true;
                    break Lexeme::bare(Terminal::END, Span::empty(self.end));
                }
            }
        };
        *self.kind.insert(kind_of(self.next.terminal))
    }

    /// The token that chooses among the alternatives of a nonterminal that cannot be empty.
    /// `None` if the nonterminal is missing.
    #[inline]
    pub fn predict(&mut self, sets: &Sets) -> Option<TokenKind> {
        let kind = self.lookahead();
        if sets.first.contains(kind) {
            return Some(kind);
        }
        let kind = self.recover(sets.first, sets.follow);
        self.is_lost |= !sets.first.contains(kind);
        sets.first.contains(kind).then_some(kind)
    }

    /// The same for one that can be empty, where one of `follow` would then come next.
    #[inline]
    pub fn peek(&mut self, sets: &Sets, follow: Tokens) -> TokenKind {
        let kind = self.lookahead();
        if sets.first.contains(kind) || follow.contains(kind) {
            kind
        } else {
            self.recover(sets.first | follow, sets.follow)
        }
    }

    /// Whether something that may be left out is there.
    #[inline]
    pub fn sees(&mut self, sets: &Sets, follow: Tokens) -> bool {
        sets.first.contains(self.peek(sets, follow))
    }

    /// Consumes a token of this kind, and tells whether there was one. If not, it is taken to be missing.
    #[inline]
    pub fn expect(&mut self, kind: TokenKind) -> bool {
        let is_there = self.lookahead() == kind || self.mismatch(kind);
        if is_there {
            self.consume();
        }
        is_there
    }

    /// The same, for a token whose value is needed.
    #[inline]
    pub fn take(&mut self, kind: TokenKind) -> Option<P::Token> {
        if self.expect(kind) {
            return self.next.token.take();
        }
        self.is_lost = true;
        None
    }

    #[inline]
    fn consume(&mut self) {
        (self.kind, self.end, self.is_panicking) = (None, self.next.span.end, false);
    }

    /// Where the next token begins.
    #[inline]
    pub fn offset(&mut self) -> usize {
        self.lookahead();
        self.next.span.start
    }

    /// The tokens consumed since `offset()` gave `start`.
    #[inline]
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start.min(self.end), self.end)
    }

    /// Computes a value, unless one has gone missing. So actions only ever see the start of a sentence.
    #[inline]
    pub fn act<T>(&mut self, actions: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.is_lost { None } else { actions(self) }
    }

    /// Makes a call that can lead back to its caller, unless that would go too deep.
    #[inline]
    pub fn nested<T: Default>(&mut self, call: impl FnOnce(&mut Self) -> T) -> T {
        let limit = self.declared.max_depth;
        let is_full =
            stack_address().abs_diff(self.stack_base) > MAX_STACK && limit <= DEFAULT_DEPTH;
        if self.depth >= limit || is_full {
            self.too_deep(self.depth);
            return T::default();
        }
        self.depth += 1;
        let value = call(self);
        self.depth -= 1;
        value
    }

    /// Begins to measure the value of a loop. What it returns is for `end_height`.
    #[inline]
    pub fn start_height(&mut self) -> usize {
        core::mem::take(&mut self.height)
    }

    /// A turn of the loop is to put its value inside another.
    #[inline]
    pub fn rise(&mut self) {
        self.height += 1;
        if self.depth + self.height > self.declared.max_depth {
            self.too_deep(self.declared.max_depth);
        }
    }

    #[inline]
    pub fn end_height(&mut self, beside: usize) {
        self.height = self.height.max(beside);
    }

    /// The token just consumed opens what `closer` is to close.
    pub fn open_bracket(&mut self, opener: TokenKind, closer: TokenKind) {
        // One that was missing has no place to point at.
        let span = if self.kind.is_none() { self.next.span } else { Span::empty(self.end) };
        self.brackets.push(Opening {
            span,
            opener: terminal_of(opener),
            closer: terminal_of(closer),
        });
    }

    pub fn close_bracket(&mut self, closer: TokenKind) {
        if let Some(at) = self.brackets.iter().rposition(|it| it.closer == terminal_of(closer)) {
            self.brackets.remove(at);
        }
    }

    /// Skips to a token that can begin the start symbol: to give that up would be to give up the input.
    #[inline]
    pub fn begin(&mut self, sets: &Sets) {
        if !sets.first.contains(self.lookahead()) {
            self.recover(sets.first, Tokens::of(&[]));
        }
    }

    /// Skips whatever stands after the start symbol.
    #[inline]
    pub fn finish(&mut self) {
        let end = kind_of(Terminal::END);
        if self.lookahead() != end {
            self.recover(Tokens::of(&[end]), Tokens::of(&[]));
        }
    }

    /// Ends the parse at the failure of an action.
    #[cold]
    pub fn fail(&mut self, span: Span, error: ActionError) {
        self.stop(Fault::Action { span, error });
    }

    #[cold]
    fn too_deep(&mut self, limit: usize) {
        self.stop(Fault::TooDeep { span: Span::empty(self.end), limit });
    }

    /// The input now seems to have ended, so every function returns.
    fn stop(&mut self, fault: Fault) {
        if !self.is_stopped {
            self.faults.push(fault);
        }
        (self.kind, self.has_ended, self.is_stopped, self.is_lost) = (None, true, true, true);
    }

    /// Whether the lookahead is a `wanted` after all, by `%fallback`. If not, that is an error.
    #[cold]
    fn mismatch(&mut self, wanted: TokenKind) -> bool {
        let expected = Tokens::of(&[wanted]);
        let is_there = self.read_as(expected) == wanted;
        if !is_there {
            self.report(expected);
        }
        is_there
    }

    /// Skips to a token that is `expected`, one of `stops`, or the end; and returns it.
    #[cold]
    fn recover(&mut self, expected: Tokens, stops: Tokens) -> TokenKind {
        loop {
            let kind = self.read_as(expected);
            if expected.contains(kind) {
                return kind;
            }
            self.report(expected);
            if stops.contains(kind) || self.next.terminal == Terminal::END {
                return kind;
            }
            self.skip();
        }
    }

    fn skip(&mut self) {
        self.product.skipped(self.next.span);
        self.kind = None;
    }

    /// The lookahead, which becomes its fallback if only that is `expected`.
    fn read_as(&mut self, expected: Tokens) -> TokenKind {
        let kind = self.lookahead();
        match self.declared.fallbacks.iter().find(|it| it.0 == kind) {
            Some(&(_, other)) if !expected.contains(kind) && expected.contains(other) => {
                self.next.terminal = terminal_of(other);
                self.product.fall_back(&mut self.next);
                *self.kind.insert(other)
            }
            _ => kind,
        }
    }

    /// No lexer gives `error`. It stands for the question what is expected, which is always answered.
    fn report(&mut self, expected: Tokens) {
        let Lexeme { terminal: found, span, .. } = self.next;
        let is_echo = core::mem::replace(&mut self.is_panicking, true) && found != Terminal::ERROR;
        if is_echo || self.is_stopped {
            return;
        }
        let end_last = TOKEN_KINDS[1..].iter().chain(&TOKEN_KINDS[..1]).copied();
        let expected =
            Vec::from_iter(end_last.filter(|&it| expected.contains(it)).map(terminal_of));
        let is_to_blame = |open: &Opening| {
            open.span.start < open.span.end
                && (found == Terminal::END || expected.contains(&open.closer))
        };
        let unclosed = Vec::from_iter(self.brackets.last().copied().filter(is_to_blame));
        self.faults.push(Fault::Syntax(SyntaxFault {
            span,
            found,
            expected,
            repair: Vec::new(),
            unclosed,
        }));
    }
}
