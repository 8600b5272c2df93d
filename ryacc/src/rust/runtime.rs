//! The part of the output that is the same for every grammar that needs it.

use ryacc_common::output::{RuntimeFile, block, splice};
use ryacc_common::runtime_files;

use super::vocabulary;
use crate::plan::descent::DescentPlan;
use crate::plan::needs::Control;
use crate::plan::{Outline, Plan};

const ALWAYS: &[RuntimeFile] = runtime_files![
    "tables/lookup",
    "tables/phrases",
    "driver/lexeme",
    "driver/values",
    "driver/context",
    "interface/token_kind",
    "interface/failure",
    "interface/message",
    "interface/lines",
    "interface/report"
];
const LR: &[RuntimeFile] = runtime_files![
    "tables/packed",
    "stack/pushed",
    "stack/probe",
    "stack/gap",
    "stack/memo",
    "stack/states",
    "driver/semantics",
    "driver/moves",
    "driver/feed",
    "driver/registers"
];
const VALUES: &[RuntimeFile] = runtime_files!["interface/parser"];
const THREADED: &[RuntimeFile] = runtime_files!["driver/threaded_loop"];
const PACKED: &[RuntimeFile] = runtime_files!["driver/packed_loop"];
const BRACKETS: &[RuntimeFile] = runtime_files!["tables/brackets", "driver/openings"];
const REPAIR: &[RuntimeFile] = runtime_files![
    "tables/hints",
    "repair/edit",
    "repair/meter",
    "repair/search",
    "repair/completion",
    "repair/skip",
    "repair/strategy",
    "repair/deferred",
];
const REPLAY: &[RuntimeFile] = runtime_files!["repair/replay"];
const TREES: &[RuntimeFile] = runtime_files![
    "tables/shapes",
    "tree/storage",
    "tree/whole",
    "tree/node",
    "tree/token",
    "tree/walk",
    "tree/parts"
];
const LR_TREES: &[RuntimeFile] = runtime_files!["tree/builder", "tree/build"];
const INTERRUPTION: &[RuntimeFile] = runtime_files!["driver/interruption"];
const GLR: &[RuntimeFile] = runtime_files![
    "tables/forks",
    "glr/arena",
    "glr/forest",
    "glr/memo",
    "glr/graph",
    "glr/trial",
    "glr/choice",
    "glr/faults",
    "glr/starts",
    "glr/playback",
    "glr/forking",
];
const MERGE: &[RuntimeFile] = runtime_files!["glr/merge"];
const MENDING: &[RuntimeFile] = runtime_files!["glr/mending"];
const DESCENT: &[RuntimeFile] = runtime_files!["descent/sets", "descent/cursor"];
const DESCENT_VALUES: &[RuntimeFile] = runtime_files!["descent/valued"];
const DESCENT_TREES: &[RuntimeFile] = runtime_files!["descent/sketch"];
const GLR_TREES: &[RuntimeFile] = runtime_files!["tree/general"];

/// What the glue takes from the standard library. The user's items may have the same names.
const PRELUDE: &str = "\
pub extern crate alloc;

pub use self::alloc::vec::Vec;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

";

/// The module `yylr`.
pub fn module(plan: &Plan) -> String {
    let mut controls = plan.needs.iter().flat_map(|needs| &needs.controls);
    let are_threaded = || {
        let values = plan.has_values.then_some(&plan.threaded).into_iter();
        values.chain(plan.trees.iter().map(|trees| &trees.threaded)).map(Option::is_some)
    };
    let parts = [
        (ALWAYS, true),
        (LR, true),
        (THREADED, are_threaded().any(|is_threaded| is_threaded)),
        (PACKED, are_threaded().any(|is_threaded| !is_threaded)),
        (VALUES, plan.has_values),
        (BRACKETS, plan.brackets.is_some() || plan.trees.is_some()),
        (REPAIR, plan.repair.is_some() || plan.trees.is_some()),
        (TREES, plan.trees.is_some()),
        (LR_TREES, plan.trees.is_some()),
        (REPLAY, plan.repair.as_ref().is_some_and(|repair| repair.replays)),
        (INTERRUPTION, controls.any(|it| matches!(it, Control::Accept | Control::Reject))),
        (GLR, plan.glr.is_some()),
        (MENDING, plan.glr.is_some() && (plan.repair.is_some() || plan.trees.is_some())),
        (GLR_TREES, plan.glr.is_some() && plan.trees.is_some()),
        (MERGE, plan.glr.as_ref().is_some_and(|glr| glr.merges.is_some())),
    ];
    assemble(&plan.outline(), &parts, plan.brackets.is_some())
}

/// The same, for recursive descent.
pub fn descent_module(plan: &DescentPlan) -> String {
    let has_trees = plan.grammar.tree.is_some();
    let parts = [
        (ALWAYS, true),
        (DESCENT, true),
        (DESCENT_VALUES, !plan.grammar.settings.only_tree),
        (TREES, has_trees),
        (DESCENT_TREES, has_trees),
    ];
    assemble(&plan.outline(), &parts, plan.pairs.is_some())
}

fn assemble(plan: &Outline, parts: &[(&[RuntimeFile], bool)], shows_unclosed: bool) -> String {
    let files = parts.iter().filter(|&&(_, is_needed)| is_needed).flat_map(|&(files, _)| files);
    let mut fixed = splice(files);
    if !shows_unclosed {
        fixed = fixed.replace("#[cfg(true)]", "#[cfg(false)]");
    }
    block("mod yylr", &(PRELUDE.to_owned() + &vocabulary::module(plan) + &fixed))
}
