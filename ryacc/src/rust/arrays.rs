//! Writing the tables, each array in the narrowest type that holds it.

use ryacc_common::output::{Unsigned, block, table};

use super::text::dispatch;
use crate::plan::Plan;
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
pub struct Statics(pub String);

impl Statics {
    /// Writes an array, and returns the field `name` that refers to it.
    pub fn field<const N: usize>(&mut self, name: &str, records: Records<N>) -> String {
        let Records::U32(values) = records else { unreachable!("tables are narrowed only here") };
        let item = format!("YY_{}", name.to_uppercase());
        self.0 += &array(&item, values);
        format!("{name}: yylr::Records::{:?}(&{item}),\n", narrowest(values))
    }
}

/// The implementation of `Stored`, with its arrays.
pub fn packed_tables(plan: &Plan) -> String {
    let packed = plan.packed.packed();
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
    let mut getter = block("#[inline(always)]\nfn packed(&self) -> yylr::Packed<'_>", &constant);
    let fallbacks = plan.grammar.tokens.map(|token| token.fallback);
    if fallbacks.iter().any(Option::is_some) {
        let head = "\n#[inline(always)]\nfn stored_fallback(&self, yyterminal: yylr::Terminal) -> yylr::Option<yylr::Terminal>";
        let arm = |token| format!("yylr::Some(yylr::Terminal({token}))");
        getter += &block(head, &dispatch("yyterminal.0", &fallbacks, "yylr::None", arm));
    }
    if let Some(records) = &plan.brackets {
        statics.0 += &array("YY_BRACKET_RECORDS", records);
        let records = format!("yylr::Records::{:?}(&YY_BRACKET_RECORDS)", narrowest(records));
        statics.0 +=
            &format!("const YY_BRACKETS: yylr::Brackets<'static> = yylr::Brackets({records});\n");
    }
    let forks = if plan.glr.is_some() { "const HAS_FORKS: bool = true;\n\n" } else { "" };
    block("impl yylr::Stored for YyTables", &(forks.to_owned() + &getter)) + "\n" + &statics.0
}
