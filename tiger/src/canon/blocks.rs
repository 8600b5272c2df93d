//! Cuts a flat list into basic blocks, at each label and after each jump.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::linearize::Item;
use crate::ir::Label;
use crate::ir::canonical::{Block, Exit, Stm};

/// The blocks, which are numbered afresh. Statements between a jump and the next label are dropped.
pub fn split(items: Vec<Item>) -> IdVec<Label, Block> {
    let labels = items.iter().filter_map(|item| match item {
        Item::Label(label) => Some(*label),
        _ => None,
    });
    // Block 0 is the entry, which has no label in the list.
    let block_at: FxHashMap<Label, Label> = labels.zip((1..).map(Label::new)).collect();

    let mut blocks = IdVec::new();
    let mut open = Some(Vec::<Stm>::new());
    let mut site = None;
    for item in items {
        // Blocks will be moved, so under `-g` each must say for itself where its code comes from.
        match (&item, &mut open) {
            (Item::Stm(Stm::At(next)), _) => site = Some(*next),
            (Item::Label(_) | Item::Jump(_), _) => {}
            (_, Some(stms)) if stms.is_empty() => stms.extend(site.map(Stm::At)),
            _ => {}
        }
        let starts_block = matches!(item, Item::Label(_));
        let exit = match item {
            Item::Stm(stm) => {
                if let Some(stms) = &mut open {
                    stms.push(stm);
                }
                continue;
            }
            Item::Label(target) | Item::Jump(target) => Exit::Jump(block_at[&target]),
            Item::Branch { condition, then, otherwise } => {
                Exit::Branch { condition, then: block_at[&then], otherwise: block_at[&otherwise] }
            }
            Item::Return(value) => Exit::Return(value),
        };
        if let Some(stms) = std::mem::replace(&mut open, starts_block.then(Vec::new)) {
            blocks.push(Block { stms, exit });
        }
    }
    blocks
}
