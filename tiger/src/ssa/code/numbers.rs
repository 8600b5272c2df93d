//! The numbers by which listings call values and blocks.
//!
//! Passes change the indexes of both freely. A number is given once and never used again, so two
//! listings differ only where the code does.

use super::Body;

#[derive(Clone, Copy, Debug)]
pub struct Number(pub u32);

/// How many numbers a function has given out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Numbers {
    values: u32,
    blocks: u32,
}

impl Body {
    /// Numbers the blocks and the results that have no number yet, in the order of the listing.
    pub fn assign_numbers(&mut self) {
        let assign = |number: &mut Option<Number>, count: &mut u32| {
            number.get_or_insert_with(|| Number(std::mem::replace(count, *count + 1)));
        };
        for block in self.blocks.iter_mut() {
            assign(&mut block.number, &mut self.numbers.blocks);
            for &value in block.params.iter().chain(&block.insts) {
                if self.values[value].kind.is_some() {
                    assign(&mut self.values[value].number, &mut self.numbers.values);
                }
            }
        }
    }
}
