//! The stages in order: read, lower, build the automaton, lint.

use ryacc_common::{Diagnostics, Source, with_stack};

use crate::automaton::lint;
use crate::automaton::{self, Stages};
use crate::front::dialect::Dialect;
use crate::front::read::read;
use crate::front::syntax::File;
use crate::spec::Spec;
use crate::spec::lower::{Lowered, lower};

/// Enough for every recursion that the limit on nesting allows, in a debug build.
const STACK: usize = 64 << 20;

/// All that could be made of a spec.
pub struct Analysis {
    pub file: File,
    pub spec: Spec,
    /// `None` after a mistake in the rules, or past a limit.
    pub stages: Option<Stages>,
    /// Without the file's `unsupported`, whose severity depends on the command.
    pub diagnostics: Diagnostics,
}

/// Runs work that recurses over patterns, whatever stack the caller has.
pub fn with_room<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    with_stack(STACK, work)
}

pub fn analyse(source: &Source, dialect: Option<Dialect>) -> Analysis {
    let (mut file, mut diagnostics) = read(source, dialect);
    let is_whole = !diagnostics.has_errors();
    let Lowered { spec, has_sound_rules } = lower(source, &file, &mut diagnostics);
    let stages = (is_whole && has_sound_rules).then(|| automaton::build(&spec));
    let stages = stages.and_then(|built| diagnostics.record(built));
    if let Some(stages) = &stages {
        lint::lint(&spec, stages, &mut diagnostics);
        if file.echoes {
            file.unsupported.extend(lint::echo(&spec, &stages.automaton.dfa, file.dialect));
        }
    }
    Analysis { file, spec, stages, diagnostics }
}
