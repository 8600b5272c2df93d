//! The items that an action yields ahead of its value, by `yy.emit` and `yy.error`.

use crate::runtime::{Actions, Item, LexError, LexErrorKind, ToString, VecDeque, next_item};

pub struct Queue<Token>(pub VecDeque<Item<Token>>);

/// A lexer whose actions can yield several items.
pub trait Queued: Actions {
    fn queue(&mut self) -> &mut Queue<Self::Token>;
}

#[inline(always)]
pub fn next_queued_item<A: Queued>(lexer: &mut A) -> Option<Item<A::Token>> {
    if !lexer.has_queued() {
        let item = next_item(lexer);
        if !lexer.has_queued() {
            return item;
        }
        if let Some(item) = item {
            lexer.queue().0.push_back(item);
        }
    }
    lexer.queue().0.pop_front()
}

/// The cause of an error cannot be cloned, so the copy has only its message.
impl<Token: Clone> Clone for Queue<Token> {
    fn clone(&self) -> Self {
        let copy = |error: &LexError| {
            let kind = match error.kind {
                LexErrorKind::NoProgress => LexErrorKind::NoProgress,
                _ => LexErrorKind::Action(error.to_string().into()),
            };
            LexError { span: error.span.clone(), kind }
        };
        Queue(self.0.iter().map(|item| item.as_ref().cloned().map_err(copy)).collect())
    }
}
