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
//! | [`forks`], [`merges`] | under GLR, the actions of each conflict, and the values that `%merge` shares |
//! | [`vocabulary`], [`brackets`] | what messages say |
//! | [`hints`] | what repairs may do |
//! | [`tree`] | what each rule adds to a syntax tree |
//!
//! Recursive descent has a plan of its own, [`descent`], with the same [`Outline`].
//! [`unpacked`] is the tables as they were built, which `ryacc run` parses with.

pub mod brackets;
pub mod descent;
mod displace;
pub mod effects;
mod extension;
pub mod forks;
pub mod hints;
pub mod merges;
pub mod needs;
mod outline;
pub mod pack;
mod pool;
pub mod reduction;
#[cfg(test)]
mod search_tests;
pub mod slots;
pub mod threading;
pub mod tree;
pub mod types;
#[cfg(any(test, feature = "inspect"))]
mod unpacked;
pub mod vocabulary;

use ryacc_common::{IdVec, Source};

use self::brackets::{Pairs, shows_unclosed};
use self::effects::Effects;
use self::forks::ForkTable;
use self::hints::{HintTables, Outcome, has_error_rules};
use self::merges::Merges;
use self::needs::{Control, Needs};
pub use self::outline::Outline;
use self::pack::PackedTables;
use self::slots::{Slots, SlotsByState};
use self::threading::ThreadedCode;
use self::tree::RootKinds;
use self::types::Types;
#[cfg(any(test, feature = "inspect"))]
pub use self::unpacked::Unpacked;
use self::vocabulary::Vocabulary;
use crate::grammar::{ActionId, Grammar, RuleId};
use crate::lr::table::Tables;
use crate::runtime::tables::ShapeStep;

/// A parser, short of its text.
pub struct Plan<'g> {
    pub grammar: &'g Grammar,
    /// Whether there is a `parse`, and not only a `parse_tree`.
    pub has_values: bool,
    pub types: Types,
    pub needs: IdVec<ActionId, Needs>,
    /// Only if a rule has `error`.
    pub slots_by_state: Option<SlotsByState>,
    pub effects: Effects,
    pub packed: PackedTables,
    /// Without it, the fast path of `parse` reads the packed tables.
    pub threaded: Option<ThreadedCode>,
    pub vocabulary: Vocabulary,
    /// The fields of each state's `BracketRecord`, if errors say where an open bracket began.
    pub brackets: Option<Vec<u32>>,
    /// How `parse` repairs, under `%recover repair`.
    pub repair: Option<Repair>,
    pub trees: Option<Trees>,
    /// Only under `%glr-parser`.
    pub glr: Option<Glr<'g>>,
}

/// How conflicts are followed.
pub struct Glr<'g> {
    pub forks: ForkTable,
    /// Whether the start of a symbol can be known only after that of its first part.
    pub has_empty_openings: bool,
    pub merges: Option<Merges<'g>>,
}

pub struct Repair {
    pub hints: HintTables,
    /// Valid input is parsed once and replayed, unless an action, `%fallback` or a fork can change the moves.
    pub replays: bool,
}

pub struct Trees {
    pub hints: HintTables,
    /// For each start symbol.
    pub roots: Vec<RootKinds>,
    pub shapes: IdVec<RuleId, Vec<ShapeStep>>,
    /// The builder has steps of its own, since other rules are silent to it.
    pub threaded: Option<ThreadedCode>,
}

impl<'g> Plan<'g> {
    /// The actions of `grammar` must be Rust.
    pub fn new(source: &Source, grammar: &'g Grammar, tables: &'g Tables) -> Self {
        let has_values = !grammar.settings.only_tree;
        let types = Types::new(grammar);
        let needs = grammar.actions.map(|action| Needs::of(action, source, grammar));
        let pairs = shows_unclosed(grammar).then(|| Pairs::new(grammar, &tables.sets));
        let openers = pairs
            .iter()
            .flat_map(Pairs::all)
            .filter(|_| has_values)
            .map(|pair| pair.opener.1.into());
        let slots = Slots::new(grammar, &tables.sets, &types, &needs, openers.collect());
        let effects = Effects::new(&reduction::Inputs {
            grammar,
            types: &types,
            needs: &needs,
            slots: &slots,
        });
        let (calls, shapes) = (effects.calls(), grammar.rules.map(tree::shape));
        let is_silent = |rule: RuleId| calls.reductions[rule].is_none() && shapes[rule].is_empty();
        let packed = pack::pack(grammar, tables, &is_silent);
        // Beside trees, a `parse` with no action to run is not worth a dense table of its own.
        let threads_values = has_values && (grammar.tree.is_none() || !grammar.actions.is_empty());

        let is_located =
            |state: usize| packed.accessing[state].is_some_and(|it| slots.slot(it).located);
        let hints = |outcome| HintTables::new(grammar, tables, &packed.kept, outcome);
        let replays = !grammar.settings.glr
            && !needs.iter().any(|it| it.controls.contains(&Control::Clearin) || it.interrupts())
            && grammar.tokens.iter().all(|token| token.fallback.is_none());
        let roots = || grammar.starts.iter().map(|start| RootKinds::new(grammar, start)).collect();
        Self {
            slots_by_state: has_error_rules(grammar)
                .then(|| SlotsByState::new(&slots, &packed.accessing)),
            threaded: threads_values.then(|| threading::thread(grammar, &packed, &calls)).flatten(),
            vocabulary: Vocabulary::new(grammar, &tables.sets),
            brackets: pairs.map(|pairs| pairs.records(tables, &packed.kept, &is_located)),
            repair: (grammar.repair.enabled && has_values)
                .then(|| Repair { hints: hints(Outcome::Values), replays }),
            glr: grammar.settings.glr.then(|| Glr {
                forks: ForkTable::new(grammar, tables, |state| packed.numbers[state]),
                has_empty_openings: forks::has_empty_openings(grammar, tables),
                merges: has_values.then(|| Merges::new(grammar, &slots, &packed)).flatten(),
            }),
            trees: grammar.tree.as_ref().map(|_| Trees {
                hints: hints(Outcome::Tree),
                roots: roots(),
                threaded: threading::thread(grammar, &packed, &tree::calls(grammar, &shapes)),
                shapes,
            }),
            grammar,
            has_values,
            types,
            needs,
            effects,
            packed,
        }
    }

    pub fn outline(&self) -> Outline<'_> {
        let Self { grammar, types, needs, vocabulary, .. } = self;
        Outline { grammar, types, needs, vocabulary, inlines_actions: self.threaded.is_some() }
    }
}
