//! The part of the output that is the same for every grammar that needs it.

use ryacc_common::output::{RuntimeFile, block, splice};
use ryacc_common::runtime_files;

use crate::plan::Plan;

const ALWAYS: &[RuntimeFile] = runtime_files![
    "tables/lookup",
    "tables/packed",
    "stack/probe",
    "stack/states",
    "driver/lexeme",
    "driver/values",
    "driver/context",
    "driver/semantics",
    "driver/moves",
    "driver/feed",
    "driver/registers",
    "interface/failure",
    "interface/report",
    "interface/parser",
];
const THREADED: &[RuntimeFile] = runtime_files!["driver/threaded_loop"];
const PACKED: &[RuntimeFile] = runtime_files!["driver/packed_loop"];
const REPAIR: &[RuntimeFile] = runtime_files![
    "tables/hints",
    "repair/edit",
    "repair/meter",
    "repair/search",
    "repair/deferred",
];
const REPLAY: &[RuntimeFile] = runtime_files!["repair/replay"];

/// What the glue takes from the standard library. The user's items may have the same names.
const PRELUDE: &str = "\
extern crate alloc;

pub use self::alloc::vec::Vec;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

";

/// The module `yylr`.
pub fn module(plan: &Plan) -> String {
    let parts = [
        (ALWAYS, true),
        (THREADED, plan.threaded.is_some()),
        (PACKED, plan.threaded.is_none()),
        (REPAIR, plan.repair.is_some()),
        (REPLAY, plan.repair.as_ref().is_some_and(|repair| repair.replays)),
    ];
    let files = parts.into_iter().filter(|&(_, is_needed)| is_needed).flat_map(|(files, _)| files);
    block("mod yylr", &(PRELUDE.to_owned() + &splice(files)))
}
