//! Every decision about a generated parser, as data. The printer makes none.
//!
//! | Module | Decides |
//! |---|---|
//! | [`types`] | the Rust types and generic parameters, and which values can nest |
//! | [`needs`] | what each action is given besides its arguments |
//! | [`slots`] | what is kept of each symbol: a value, a span, a height |
//! | [`reduction`], [`effects`] | what each shift and reduction does, and which do the same |
//! | [`pack`] | the compressed tables |
//! | [`threading`] | dense tables of steps, if the grammar is small enough |
//!
//! [`unpacked`] is the tables as they were built, which `ryacc run` parses with.

mod displace;
pub mod effects;
mod extension;
pub mod needs;
pub mod pack;
mod pool;
pub mod reduction;
#[cfg(test)]
mod search_tests;
pub mod slots;
pub mod threading;
pub mod types;
mod unpacked;

use ryacc_common::{IdVec, Source};

use self::effects::Effects;
use self::needs::{Control, Needs};
use self::pack::PackedTables;
use self::slots::{Slots, SlotsByState};
use self::threading::ThreadedCode;
use self::types::Types;
pub use self::unpacked::Unpacked;
use crate::grammar::{ActionId, Grammar, TokenId};
use crate::lr::table::Tables;

/// A parser, short of its text.
pub struct Plan<'g> {
    pub grammar: &'g Grammar,
    pub types: Types,
    pub needs: IdVec<ActionId, Needs>,
    /// Only if a rule has `error`.
    pub slots_by_state: Option<SlotsByState>,
    pub effects: Effects,
    pub packed: PackedTables,
    /// Without it, the fast path reads the packed tables.
    pub threaded: Option<ThreadedCode>,
    /// Only under `%recover repair`.
    pub repair: Option<Repair<'g>>,
}

/// How syntax errors are repaired.
pub struct Repair<'g> {
    pub hints: Unpacked<'g>,
    /// Valid input is parsed once and replayed, which an action that drops tokens rules out.
    pub replays: bool,
}

impl<'g> Plan<'g> {
    /// The actions of `grammar` must be Rust.
    pub fn new(source: &Source, grammar: &'g Grammar, tables: &'g Tables) -> Self {
        let types = Types::new(grammar);
        let needs = grammar.actions.map(|action| Needs::of(action, source, grammar));
        let slots = Slots::new(grammar, &tables.sets, &types, &needs);
        let effects = Effects::new(&reduction::Inputs {
            grammar,
            types: &types,
            needs: &needs,
            slots: &slots,
        });
        let packed = pack::pack(grammar, tables, &effects);
        let recovers = grammar.rules.iter().any(|rule| rule.rhs.contains(&TokenId::ERROR.into()));
        let slots_by_state = recovers.then(|| SlotsByState::new(&slots, &packed.accessing));
        let threaded = threading::thread(grammar, &packed, &effects);
        let repair = grammar.repair.enabled.then(|| Repair {
            hints: Unpacked::new(grammar, tables),
            replays: !needs.iter().any(|needs| needs.controls.contains(&Control::Clearin)),
        });
        Self { grammar, types, needs, slots_by_state, effects, packed, threaded, repair }
    }
}
