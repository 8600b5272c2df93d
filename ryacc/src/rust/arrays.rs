//! Writing the tables, each array in the narrowest type that holds it.

use ryacc_common::output::{Unsigned, block, table};

use crate::plan::pack::PackedTables;
use crate::runtime::tables::{Records, Stored};

/// The narrowest type for `values`.
fn narrowest(values: &[u32]) -> Unsigned {
    Unsigned::holding(values.iter().max().map_or(0, |&largest| largest as usize))
}

/// `static NAME: [_; _] = […];`
pub fn array(name: &str, values: &[u32]) -> String {
    table(name, narrowest(values), values)
}

/// The arrays written so far.
#[derive(Default)]
struct Statics(String);

impl Statics {
    /// Writes an array, and returns the field `name` that refers to it.
    fn field<const N: usize>(&mut self, name: &str, records: Records<N>) -> String {
        let Records::U32(values) = records else { unreachable!("tables are narrowed only here") };
        let item = format!("YY_{}", name.to_uppercase());
        self.0 += &array(&item, values);
        format!("{name}: yylr::Records::{:?}(&{item}),\n", narrowest(values))
    }
}

/// The implementation of `Stored`, with its arrays.
pub fn packed_tables(tables: &PackedTables) -> String {
    let packed = tables.packed();
    let mut statics = Statics::default();
    let counts = [
        ("terminals", packed.terminals),
        ("rules", packed.rules),
        ("reading", packed.reading),
        ("states", packed.states),
        ("set_bytes", packed.set_bytes),
    ];
    let fields = [
        counts.map(|(name, count)| format!("{name}: {count},\n")).concat(),
        statics.field("rows", packed.rows),
        statics.field("usual", packed.usual),
        statics.field("sets", packed.sets),
        statics.field("exceptions", packed.exceptions),
        statics.field("reductions", packed.reductions),
        statics.field("gotos", packed.gotos),
    ];
    let constant = block("const", &block("yylr::Packed", &fields.concat()));
    let getter = block("#[inline(always)]\nfn packed(&self) -> yylr::Packed<'_>", &constant);
    block("impl yylr::Stored for YyTables", &getter) + "\n" + &statics.0
}
