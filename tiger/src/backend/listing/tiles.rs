//! The tiles that maximal munch and dynamic programming choose for each statement.

use super::{Listing, label_text};
use crate::backend::select::{Cost, Pattern, TileTrace, Tiles, UsedTile};
use crate::ir::canonical::Body;
use crate::text::table;

fn cost<M: Tiles>(tiles: &[UsedTile<M>]) -> Cost {
    tiles.iter().map(|tile| tile.cost).sum()
}

impl<M: Tiles> Listing<'_, M> {
    /// Where the two differ only in the numbers of their temps, the tiles are shown once.
    pub fn tiles(&self, body: &Body, munch: &TileTrace<M>, dynamic: &TileTrace<M>) -> String {
        let [munch_cost, dynamic_cost] =
            [munch, dynamic].map(|trace| trace.iter().map(|tiles| cost(tiles)).sum::<Cost>());
        let mut rows = vec![vec![format!(
            "function {}: cost {munch_cost} by maximal munch, {dynamic_cost} by dynamic programming",
            self.name
        )]];
        let mut statements = munch.iter().zip(dynamic);
        for (label, block) in body.blocks.entries() {
            rows.push(vec![label_text(label) + ":"]);
            for (line, (munch, dynamic)) in self.printer().lines(block).zip(&mut statements) {
                let costs =
                    |tiles: &[UsedTile<M>]| Vec::from_iter(tiles.iter().map(|tile| tile.cost));
                if dynamic.is_empty() {
                    continue;
                }
                rows.push(vec![format!("  {line}")]);
                if costs(munch) == costs(dynamic) {
                    self.add_tiles(&mut rows, "both", dynamic);
                } else {
                    self.add_tiles(&mut rows, "munch", munch);
                    self.add_tiles(&mut rows, "dynamic", dynamic);
                }
            }
        }
        table(&rows, "    ") + "\n"
    }

    fn add_tiles(&self, rows: &mut Vec<Vec<String>>, method: &str, tiles: &[UsedTile<M>]) {
        let mut heading = format!("{method}, cost {}", cost(tiles));
        for tile in tiles {
            let test = tile.test.iter().map(|test| M::test_text(test, self.printer()));
            let code =
                Vec::from_iter(tile.instrs.iter().map(|instr| self.instr(instr)).chain(test));
            let heading = std::mem::take(&mut heading);
            rows.push(vec![
                heading,
                tile.cost.to_string(),
                self.pattern(&tile.pattern),
                code.join("; "),
            ]);
        }
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        let printer = self.printer();
        match pattern {
            Pattern::Assign(to, value) => format!("{} = {}", self.place(*to), printer.exp(value)),
            Pattern::Store(to, value) => {
                format!("{} = {}", printer.address(to), printer.exp(value))
            }
            Pattern::Initialise(record, field, value) => {
                format!("field {field} of {} = {}", self.place(*record), printer.exp(value))
            }
            Pattern::Test(condition) => printer.condition(condition).to_string(),
        }
    }
}
