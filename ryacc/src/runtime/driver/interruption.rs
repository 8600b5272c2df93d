//! `yyaccept` and `yyreject`: an action that leaves without a value for its rule.
//!
//! Each gives an `Err` for the action to return. The reduction then leaves the stacks of values as they
//! were beneath its rule, and asks the driver to do the rest.

use core::cell::Cell;
use core::fmt::{self, Display, Formatter};

use super::context::{ActionError, Context, Failed, Interruption};
use super::lexeme::Span;
use crate::runtime::alloc::boxed::Box;

/// What an action returns to interrupt the parse.
#[derive(Debug)]
enum Signal {
    Accepted,
    Rejected(ActionError),
}

impl Display for Signal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accepted => f.write_str("the action accepts the input"),
            Self::Rejected(why) => Display::fmt(why, f),
        }
    }
}

impl core::error::Error for Signal {}

/// An action returns this to report `why` and start recovery, as a syntax error would.
pub fn yyreject<T>(why: impl Into<ActionError>) -> Result<T, ActionError> {
    Err(Box::new(Signal::Rejected(why.into())))
}

/// `yyaccept`, which leaves the result of the parse in `place`.
pub fn accept<V, T>(place: &Cell<Option<V>>, value: V) -> Result<T, ActionError> {
    place.set(Some(value));
    Err(Box::new(Signal::Accepted))
}

/// Deals with the `Err` of an action whose rule covers `span`.
#[cold]
pub fn interrupt(cx: &mut Context, span: Span, error: ActionError) -> Result<(), Failed> {
    cx.interruption = Some(match *error.downcast().map_err(|error| cx.fail(span, error))? {
        Signal::Accepted => Interruption::Accept,
        Signal::Rejected(why) => {
            cx.fail(span, why);
            Interruption::Reject(span)
        }
    });
    // This makes a fast path hand over, at no cost to the parsers that are never interrupted.
    cx.errok.set(true);
    Ok(())
}
