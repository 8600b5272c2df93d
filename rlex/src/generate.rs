//! The library's one job: from a spec to Rust.

use ryacc_common::code::{Fragment, Language, check_rust};
use ryacc_common::{Diagnostic, Diagnostics, Severity, Source};

use crate::emit;
use crate::front::dialect::Dialect;
use crate::front::syntax::File;
use crate::pipeline::{Analysis, analyse, with_room};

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

/// Generates the lexer that `source` specifies.
pub fn generate(source: &Source, options: &Options) -> Generated {
    with_room(|| {
        let Analysis { file, spec, stages, mut diagnostics } = analyse(source, options.dialect);
        if file.language != Language::Rust {
            diagnostics.push(not_rust(source, &file));
        }
        for mut unsupported in file.unsupported {
            unsupported.severity = Severity::Error;
            diagnostics.push(unsupported);
        }
        let automaton = stages.filter(|_| !diagnostics.has_errors()).map(|stages| stages.automaton);
        let code = automaton.map(|automaton| emit::generate(source, &spec, &automaton));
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
        "`rlex convert` prints the spec in rlex's notation, with each action left to translate";
    let error =
        Diagnostic::error(message).label(place, format!("taken for {}", file.language)).help(help);
    if fault.is_some() {
        error
    } else {
        error.help("if they are Rust, declare the type of the tokens with `%type`")
    }
}
