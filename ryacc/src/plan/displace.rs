//! Packing a sparse matrix by row displacement (Tarjan and Yao, 1979).
//!
//! Equal rows are stored once. The others go, fullest first, each to the lowest unused base at which
//! it hits no cell in use. Sixty-four bases are tried at a time, on a bitmap of the cells.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use ryacc_common::Arrange;

/// The entries of a row, as columns in ascending order with their values.
pub type SparseRow = Vec<(u32, u32)>;

/// Rows laid over each other.
#[derive(Debug, Default)]
pub struct Displaced {
    pub bases: Vec<u32>,
    /// Each with its column first.
    pub cells: Vec<[u32; 2]>,
}

impl Displaced {
    /// Packs `rows`, all of whose columns are below `width`.
    pub fn new(rows: &[SparseRow], width: u32) -> Self {
        let mut order: Vec<&SparseRow> = rows.iter().collect();
        order.arrange_by_key(|row| Reverse(row.len()));
        let mut packed = Self::default();
        let mut space = Space::default();
        let mut bases = FxHashMap::default();
        for row in order {
            bases.entry(row).or_insert_with(|| packed.write(row, space.claim(row), width));
        }
        packed.bases = rows.iter().map(|row| bases[row]).collect();
        packed
    }

    fn write(&mut self, row: &SparseRow, base: usize, width: u32) -> u32 {
        // Every column of every row lies inside the arrays, and a free cell names no column.
        let length = self.cells.len().max(base + width as usize);
        self.cells.resize(length, [width, 0]);
        for &(column, value) in row {
            self.cells[base + column as usize] = [column, value];
        }
        base as u32
    }
}

/// The cells and bases in use.
#[derive(Default)]
struct Space {
    cells: Bitmap,
    bases: Bitmap,
    /// Where the search ended for each set of columns. What did not fit below it never will.
    resume: FxHashMap<Vec<u32>, usize>,
}

impl Space {
    fn claim(&mut self, row: &SparseRow) -> usize {
        let columns: Vec<u32> = row.iter().map(|&(column, _)| column).collect();
        let first = self.resume.entry(columns).or_default();
        let base = loop {
            let mut taken = self.bases.window(*first);
            for &(column, _) in row {
                if taken == u64::MAX {
                    break;
                }
                taken |= self.cells.window(*first + column as usize);
            }
            if taken != u64::MAX {
                break *first + taken.trailing_ones() as usize;
            }
            *first += u64::BITS as usize;
        };
        self.bases.set(base);
        row.iter().for_each(|&(column, _)| self.cells.set(base + column as usize));
        base
    }
}

/// An endless string of bits, at first all clear.
#[derive(Default)]
struct Bitmap(Vec<u64>);

impl Bitmap {
    fn set(&mut self, bit: usize) {
        self.0.resize(self.0.len().max(bit / 64 + 1), 0);
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `first` on.
    fn window(&self, first: usize) -> u64 {
        let word = |index| u128::from(self.0.get(index).copied().unwrap_or(0u64));
        ((word(first / 64 + 1) << 64 | word(first / 64)) >> (first % 64)) as u64
    }
}
