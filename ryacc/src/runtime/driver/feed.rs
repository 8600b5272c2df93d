//! How tokens reach the driver: at once, through a repair, or by way of several stacks.

use super::lexeme::Lexeme;
use super::moves::Driver;
use super::semantics::Semantics;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{Tables, Terminal};

/// How tokens reach the driver.
pub trait Feed<T: Tables, S: Semantics> {
    /// Takes `tokens`, and reads none once the parse is over. It may put off looking at them.
    fn run(
        &mut self,
        driver: &mut Driver<T, S>,
        tokens: &mut impl Iterator<Item = Lexeme<S::Token>>,
    );

    /// Looks at the tokens taken so far. The questions below are answered only after this.
    fn settle(&mut self, driver: &mut Driver<T, S>);

    /// The lexer has lost some text after the tokens taken so far.
    fn note_gap(&mut self, driver: &mut Driver<T, S>);

    /// Ends the input.
    fn finish(&mut self, driver: &mut Driver<T, S>);

    /// Whether a token that was taken is wrong, and is still waiting to be dealt with.
    fn is_stuck(&self) -> bool;

    /// The terminals that could follow the tokens taken so far, and their repairs.
    fn expected(&self, driver: &Driver<T, S>) -> Vec<Terminal>;

    /// Whether the input could end after them.
    fn could_end(&self, driver: &Driver<T, S>) -> bool;

    /// The end of the last token taken.
    fn end(&self, driver: &Driver<T, S>) -> usize;
}

/// Passes each token on at once.
#[derive(Debug, Default)]
pub struct Immediate;

impl<T: Tables, S: Semantics> Feed<T, S> for Immediate {
    #[inline]
    fn run(
        &mut self,
        driver: &mut Driver<T, S>,
        tokens: &mut impl Iterator<Item = Lexeme<S::Token>>,
    ) {
        driver.run(tokens);
    }

    #[inline]
    fn settle(&mut self, _: &mut Driver<T, S>) {}

    fn note_gap(&mut self, driver: &mut Driver<T, S>) {
        driver.note_gap();
    }

    fn finish(&mut self, driver: &mut Driver<T, S>) {
        driver.finish();
    }

    #[inline]
    fn is_stuck(&self) -> bool {
        false
    }

    fn expected(&self, driver: &Driver<T, S>) -> Vec<Terminal> {
        driver.stack.expected(&driver.tables, &driver.stack.probe())
    }

    fn could_end(&self, driver: &Driver<T, S>) -> bool {
        driver.stack.probe().accepts(&driver.tables, driver.stack.beneath())
    }

    fn end(&self, driver: &Driver<T, S>) -> usize {
        driver.cx.end
    }
}
