//! How tokens reach the driver: at once, or through a repair.

use super::lexeme::Lexeme;
use super::moves::Driver;
use super::semantics::Semantics;
use crate::runtime::stack::Probe;
use crate::runtime::tables::Tables;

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

    /// A probe of the driver's stack as it will be after the tokens taken so far, and their repairs.
    fn probe(&self, driver: &Driver<T, S>) -> Probe;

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

    fn probe(&self, driver: &Driver<T, S>) -> Probe {
        driver.stack.probe()
    }

    fn end(&self, driver: &Driver<T, S>) -> usize {
        driver.cx.end
    }
}
