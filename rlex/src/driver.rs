//! The stages in order: read, lower, build the automaton, lint, plan, print.

use ryacc_common::code::{Fragment, Language, check_rust};
use ryacc_common::{Diagnostic, Diagnostics, Poll, Severity, Source, UNPOLLED, with_stack};

use crate::automaton::lint;
use crate::automaton::{self, Stages};
use crate::front::dialect::Dialect;
use crate::front::read::read;
use crate::front::syntax::File;
use crate::plan::Plan;
use crate::rust;
use crate::spec::Spec;
use crate::spec::lower::{Lowered, lower};

/// Enough for every recursion that the limit on nesting allows, in a debug build.
const STACK: usize = 64 << 20;

/// How to read a spec.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The spec's notation. By default it is recognised from the text.
    pub dialect: Option<Dialect>,
}

/// What came of a spec.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The lexer, as one Rust file; `None` if there are errors.
    pub code: Option<String>,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
}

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
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    with_stack(STACK, work)
}

pub fn analyse(source: &Source, dialect: Option<Dialect>) -> Analysis {
    let (file, diagnostics) = read(source, dialect);
    analyse_file(source, file, diagnostics, UNPOLLED)
}

/// The stages after reading, which gave `file` and `diagnostics`.
pub fn analyse_file(
    source: &Source,
    mut file: File,
    mut diagnostics: Diagnostics,
    poll: Poll,
) -> Analysis {
    let is_whole = !diagnostics.has_errors();
    let Lowered { spec, has_sound_rules } = lower(source, &file, &mut diagnostics);
    let stages = (is_whole && has_sound_rules).then(|| automaton::build(&spec, poll));
    let stages = stages.and_then(|built| diagnostics.record(built));
    if let Some(stages) = &stages {
        lint::lint(&spec, stages, &mut diagnostics);
        if file.echoes {
            file.unsupported.extend(lint::echo(&spec, &stages.automaton.dfa, file.dialect));
        }
    }
    Analysis { file, spec, stages, diagnostics }
}

/// Generates the lexer that `source` specifies.
pub fn generate(source: &Source, options: &Options) -> Generated {
    with_large_stack(|| {
        let Analysis { file, spec, stages, mut diagnostics } = analyse(source, options.dialect);
        if file.language != Language::Rust {
            diagnostics.push(not_rust(source, &file));
        }
        for mut unsupported in file.unsupported {
            unsupported.severity = Severity::Error;
            diagnostics.push(unsupported);
        }
        let automaton = stages.filter(|_| !diagnostics.has_errors()).map(|stages| stages.automaton);
        let code = automaton.map(|it| rust::print(&Plan::new(&spec, &it, &[])).into_file(source));
        Generated { code, diagnostics }
    })
}

fn not_rust(source: &Source, file: &File) -> Diagnostic {
    let message = format!("the actions of this {} spec are not Rust", file.dialect);
    let actions = file.actions().map(|action| (Fragment::Statements, action));
    let mut code = actions.chain(file.user_code.iter().map(|&code| (Fragment::Items, code)));
    let fault = code.find_map(|(fragment, span)| {
        check_rust(fragment, source.slice(span), span.start()).err()?.span()
    });
    let place = fault.or(file.actions().next()).unwrap_or_default();
    let help =
        "`rlex convert` prints the spec in rlex's notation, and translates the simple actions";
    let error =
        Diagnostic::error(message).label(place, format!("taken for {}", file.language)).help(help);
    if fault.is_some() {
        error
    } else {
        error.help("if they are Rust, declare the type of the tokens with `%type`")
    }
}
