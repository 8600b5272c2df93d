//! Prints a plan as Rust. Nothing is decided here.
//!
//! A file begins with the spec's own code on the spec's own lines (`mirror`). All else is in a
//! private module, `yy`, which imports nothing from around it, so no name of the user's can reach
//! it: the `Lexer` (`lexer`, `methods`), what it knows of the rules (`rules`, `direct`), and the
//! files of the runtime that it needs.

mod direct;
mod lexer;
mod methods;
mod mirror;
mod names;
mod rules;

use ryacc_common::embed::LexerCode;
use ryacc_common::output::{RuntimeFile, block, splice, unlinted};
use ryacc_common::runtime_files;

use crate::plan::Plan;
use crate::plan::tables::Memo;

const ALWAYS: &[RuntimeFile] = runtime_files![
    "error",
    "matching/rules",
    "matching/table",
    "matching/scan",
    "input/position",
    "input/state_stack",
    "input/cursor",
    "input/scanner",
    "driver/next",
];
const MEMO: &[RuntimeFile] = runtime_files!["matching/memo"];
const SEARCH: &[RuntimeFile] = runtime_files!["matching/trailing_context"];
const DIRECT: &[RuntimeFile] = runtime_files!["direct/runs"];
const KEYWORDS: &[RuntimeFile] = runtime_files!["direct/keywords"];
const IN_MEMORY: &[RuntimeFile] = runtime_files!["input/memory"];
const STREAM: &[RuntimeFile] = runtime_files!["input/stream"];
const QUEUE: &[RuntimeFile] = runtime_files!["driver/queue"];
const TAIL: &[RuntimeFile] = runtime_files!["driver/tail"];
const BLOCKS: &[RuntimeFile] = runtime_files!["direct/sse2", "direct/swar"];

/// The exports pass through a glob, so that a user's item of the same name hides one harmlessly.
const EXPORTS: &str = "\
#[allow(unused_imports, unreachable_pub, clippy::wildcard_imports)]
pub use self::yy::exports::*;
";

const PRELUDE: &str = "\
pub mod exports {
    pub use super::{LexError, LexErrorKind, Lexer, StartState};
}
extern crate alloc;
use self::alloc::{boxed::Box, collections::VecDeque, string::{String, ToString}, vec::Vec};
pub(super) use core::option::Option::{None, Some};
pub(super) use core::result::Result::{Err, Ok};
";

pub fn print(plan: &Plan) -> LexerCode {
    let direct = plan.direct.as_ref().map(direct::items).unwrap_or_default();
    let parts =
        [lexer::items(plan), methods::items(plan), direct, rules::items(plan), runtime(plan)];
    let module =
        unlinted(&format!("#[rustfmt::skip]\nmod yy {{\n{PRELUDE}\n{}}}", parts.join("\n")));
    let machinery = format!("{}{EXPORTS}\n{module}", mirror::unwritten_items(plan));
    LexerCode { mirrored: mirror::pieces(plan), machinery }
}

fn runtime(plan: &Plan) -> String {
    let settings = &plan.spec.settings;
    let parts = [
        (ALWAYS, true),
        (MEMO, plan.tables.memo != Memo::Nothing),
        (SEARCH, plan.tables.memo == Memo::ScansAndSearches),
        (DIRECT, plan.direct.is_some()),
        (KEYWORDS, plan.direct.as_ref().is_some_and(|it| !it.lookups.keywords.is_empty())),
        (if settings.stream { STREAM } else { IN_MEMORY }, true),
        (TAIL, plan.actions.needs.iter().any(|needs| needs.may_be_unit)),
        (QUEUE, plan.interface.has_queue()),
    ];
    let blocks = plan.direct.as_ref().map(|_| blocks(settings.safe));
    splice(parts.into_iter().filter(|part| part.1).flat_map(|part| part.0))
        + &blocks.unwrap_or_default()
}

/// `Block` and `Lanes`: by SSE2 where it is allowed and the target has it, and else by integers.
fn blocks(safe: bool) -> String {
    let [sse2, swar] = [0, 1].map(|index| block("mod blocks", &BLOCKS[index].items(1)));
    let has_sse2 = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;
    let modules = match safe {
        true => swar,
        false => format!(
            "#[cfg({has_sse2})]\n#[allow(unsafe_code)]\n{sse2}#[cfg(not({has_sse2}))]\n{swar}"
        ),
    };
    modules + "use self::blocks::*;\n"
}
