//! The tree of a GLR grammar. Nothing is taken back here: the builder sees only the surviving moves.

use super::build::{Input, Recipe, assemble, lexeme};
use super::builder::{Builder, Shapes};
use super::parts::Lexed;
use super::storage::Storage;
use super::whole::Building;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Driver, Fault, Feed, Status};
use crate::runtime::glr::{Generalized, Mending};
use crate::runtime::tables::{Forks, Kind, Terminal};

/// A recipe whose tables fork.
pub struct GeneralRecipe<'t, T, S>(pub Recipe<'t, T, S>);

impl<S: Shapes> Generalized for Builder<S> {
    fn goes_on(&self) -> bool {
        true
    }

    fn start_of(&self, depth: usize) -> Option<usize> {
        Some(self.starts[depth] as usize)
    }
}

impl<T: Forks, S: Shapes> Building for GeneralRecipe<'_, T, S> {
    fn root_kind(&self) -> Kind {
        self.0.root.otherwise
    }

    fn build(
        self,
        items: impl Iterator<Item = Lexed>,
        bytes: usize,
    ) -> Option<(Storage, Vec<Fault>)> {
        let Recipe { tables, shapes, hints, start, root } = self.0;
        let (mut input, mut gaps) = (Input::new(items, bytes), Vec::new());
        while !input.has_ended {
            input.read(&mut |input| _ = input.next(), &mut |position| gaps.push(position));
        }
        let (mut driver, mut feed) =
            (Driver::new(tables, Builder::new(shapes), start), Mending::new(hints));
        let mut position = 0;
        for gap in gaps.into_iter().map(Some).chain([None]) {
            let end = gap.unwrap_or(input.tokens.len());
            feed.run(&mut driver, &mut input.lexemes(core::mem::replace(&mut position, end)..end));
            gap.into_iter().for_each(|_| feed.note_gap(&mut driver));
        }
        feed.finish(&mut driver);
        assemble(driver, input, root)
    }
}

impl<T: Forks, S: Shapes> GeneralRecipe<'_, T, S> {
    /// The terminals that could follow `terminals`; or if the last few have an error, those that fit there.
    pub fn expected_after(self, terminals: &mut dyn Iterator<Item = Terminal>) -> Vec<Terminal> {
        let Recipe { tables, shapes, hints, start, .. } = self.0;
        let (mut driver, mut feed) =
            (Driver::new(tables, Builder::new(shapes), start), Mending::new(hints));
        feed.run(&mut driver, &mut terminals.zip(0..).map(|(terminal, at)| lexeme(terminal, at)));
        if driver.status == Status::Running { feed.expected(&driver) } else { Vec::new() }
    }
}
