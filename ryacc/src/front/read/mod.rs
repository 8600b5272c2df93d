//! From text to a [`Spec`], in any notation.
//!
//! Two things are unknown at first: the notation, and the language of the actions. The notation
//! shows in the first declarations. The language decides where an action ends, so the file is read
//! as if it were Rust, the code found that way is judged, and if it is not Rust the file is read again.
//!
//! A reader goes on after a mistake, from the next declaration or alternative.

mod arrow;
#[cfg(feature = "inspect")]
mod blackboard;
mod colons;
mod cup;
mod host;
mod ml_yacc;
mod reader;
mod recognise;
mod yacc;

use ryacc_common::{Diagnostic, Diagnostics, Source};

use self::reader::Reader;
#[cfg(feature = "inspect")]
pub use self::yacc::union_members;
use crate::front::syntax::{DeclarationKind, Dialect, Host, Spec};

/// Reads `source` in the `chosen` dialect, or else in the one that it appears to be in.
pub fn read(source: &Source, chosen: Option<Dialect>, diagnostics: &mut Diagnostics) -> Spec {
    let dialect = chosen.unwrap_or_else(|| recognise::dialect(source));
    let as_rust = read_as(source, dialect, Host::Rust);
    let mut reader = if chosen == Some(Dialect::Native) || dialect == Dialect::Blackboard {
        as_rust
    } else {
        settle_host(source, as_rust)
    };
    let spec = &mut reader.spec;
    if (spec.dialect, spec.host) == (Dialect::Native, Host::Unknown) {
        (spec.host, spec.is_rust_by_default) = (Host::Rust, true);
    }
    reader.diagnostics.extend(colons::warnings(source, spec));
    diagnostics.extend(reader.diagnostics);
    reader.spec
}

/// The reading of `source` in the language that its code is in.
fn settle_host<'s>(source: &'s Source, mut as_rust: Reader<'s>) -> Reader<'s> {
    let spec = &mut as_rust.spec;
    let foreign_dialect =
        if spec.dialect == Dialect::Native { Dialect::Bison } else { spec.dialect };
    if has_bison_directives(spec) {
        spec.dialect = foreign_dialect;
    }
    if spec.dialect == Dialect::Native && colons::all_begin_rules(source, spec) {
        let as_bison = read_as(source, Dialect::Bison, Host::Rust);
        if !as_bison.diagnostics.has_errors() && colons::are_symbols(source, spec, &as_bison.spec) {
            return settle_host(source, as_bison);
        }
    }
    spec.host = host::judge(source, spec);
    if let Host::Foreign { .. } = spec.host {
        return read_as(source, foreign_dialect, spec.host);
    }
    let mut errors = as_rust.diagnostics.iter().filter(|each| each.is_error());
    let Some(mistake) = errors.find_map(Diagnostic::span) else { return as_rust };
    // Rust's rules for comments and strings may have hidden the clues, or be the only clue.
    let mut other = read_as(source, foreign_dialect, host::foreign(source, spec, mistake));
    match host::judge(source, &other.spec) {
        _ if other.diagnostics.has_errors() => return as_rust,
        host @ Host::Foreign { .. } => other.spec.host = host,
        _ if spec.host == Host::Unknown && spec.dialect != Dialect::Native => {}
        Host::Unknown if spec.host == Host::Unknown && other.spec.has_actions() => {}
        _ => return as_rust,
    }
    other
}

fn read_as(source: &Source, dialect: Dialect, host: Host) -> Reader<'_> {
    let mut reader = Reader::new(source, dialect, host);
    match dialect {
        Dialect::Native | Dialect::Bison => yacc::read(&mut reader),
        Dialect::Cup => cup::read(&mut reader),
        #[cfg(feature = "inspect")]
        Dialect::Blackboard => blackboard::read(&mut reader),
        // Lowering refuses to generate from it, and there is nothing else to do with it.
        #[cfg(not(feature = "inspect"))]
        Dialect::Blackboard => {}
        Dialect::MlYacc => ml_yacc::read(&mut reader),
    }
    reader
}

fn has_bison_directives(spec: &Spec) -> bool {
    spec.declarations.iter().any(|each| matches!(each.kind, DeclarationKind::PassedOver(_)))
}
