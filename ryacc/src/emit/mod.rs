//! From a grammar and its tables to one file of Rust.
//!
//! | Part of the file | Written by | Holds |
//! |---|---|---|
//! | mirror | [`actions`] | the user's code, each piece on its line of the spec |
//! | interface | [`token`], [`interface`] | `Token`, `parse`, `Parser`, and the stacks of values |
//! | glue | [`routines`], [`steps`], [`arrays`], [`repair`] | the tables, and what each shift and reduction does to the stacks |
//! | run time | [`fixed`] | the files of [`crate::runtime`], in a module `yylr` |
//!
//! Before that, [`layout`] decides what is kept of each symbol, [`pack`] compresses the tables, and
//! [`folding`] and [`threading`] turn them into threaded code if the grammar is small enough.
//!
//! The first three parts share a scope with the user's items. So each name that they define or bind
//! begins with `yy`, and they reach even the prelude through `yylr`. What grows with the rules is
//! written as text, which is many times faster than printing a syntax tree; the rest uses `quote`.

mod actions;
mod arrays;
mod displace;
mod elision;
mod fixed;
mod folding;
mod generics;
mod interface;
mod layout;
mod moves;
mod needs;
mod pack;
mod params;
mod pool;
mod reduction;
mod repair;
mod routines;
mod steps;
mod text;
mod threading;
mod token;
mod unpacked;

use ryacc_common::{IdVec, Source};

use crate::grammar::{ActionId, Grammar};
use crate::lr::table::Tables;
use generics::Generics;
use layout::Layout;
use needs::Needs;
use routines::Routines;
use text::{block, dispatch, indent, tokens};

pub use unpacked::Unpacked;

/// How the tables are run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Threaded,
    Packed,
}

/// What the writers of the parts share.
struct Plan<'g> {
    grammar: &'g Grammar,
    generics: Generics,
    needs: IdVec<ActionId, Needs>,
    layout: Layout,
}

impl Plan<'_> {
    /// Whether valid input takes the short cut of [`crate::runtime::rehearsal`].
    fn rehearses(&self) -> bool {
        self.grammar.repair.enabled && !self.needs.iter().any(Needs::drops_lookahead)
    }
}

/// The parser for `grammar`, whose actions must be Rust.
pub fn emit(source: &Source, grammar: &Grammar, tables: &Tables) -> String {
    let needs = grammar.actions.map(|action| Needs::of(action, source, grammar));
    let layout = Layout::new(grammar, &tables.sets, &needs);
    let plan = Plan { grammar, generics: Generics::new(grammar), needs, layout };
    let routines = Routines::new(&plan);
    let packed = pack::pack(grammar, tables, &routines);
    let threaded = threading::thread(&plan, &packed, &routines);
    let form = if threaded.is_some() { Form::Threaded } else { Form::Packed };
    let repair = grammar.repair.enabled.then(|| Unpacked::new(grammar, tables));
    let repair = repair.map(|tables| repair::implementations(&plan, &tables, form));

    let glue = [
        token::implementations(&plan),
        interface::implementations(&plan, &packed),
        routines.write(&plan, &packed, form),
        threaded.as_ref().map(|code| steps::write(&plan, code)).unwrap_or_default(),
        arrays::write(&packed),
        repair.unwrap_or_default(),
    ];
    [
        actions::mirror(&plan, source, form),
        fixed::unlinted(&token::declaration(&plan)),
        interface::declarations(&plan).iter().map(|item| fixed::unlinted(item)).collect(),
        fixed::unlinted(&format!("const _: () = {{\n{}}};\n", indent(&glue.join("\n")))),
        fixed::unlinted(&fixed::runtime(form, grammar.repair.enabled)),
    ]
    .concat()
}
