//! Copies a generator's runtime into its output.
//!
//! A runtime is a tree of ordinary modules, `crate::runtime`, which is compiled, linted and tested
//! with the generator. The output gets the same tree, of the files that the spec needs. Each module
//! passes its public names up by a glob, so generated code reaches them all from the root.

use super::text::block;
use crate::distinct;

/// One file of a runtime. [`runtime_files!`](crate::runtime_files) makes these.
#[derive(Clone, Copy, Debug)]
pub struct RuntimeFile {
    /// From the runtime's folder, without `.rs`: `"driver"` or `"repair/search"`.
    pub path: &'static str,
    /// All of the file.
    pub text: &'static str,
}

/// The files at these paths within the calling crate's `src/runtime/`, as a `&[RuntimeFile]`.
#[macro_export]
macro_rules! runtime_files {
    ($($path:literal),* $(,)?) => {
        &[$($crate::output::RuntimeFile {
            path: $path,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/runtime/", $path, ".rs")),
        }),*]
    };
}

impl RuntimeFile {
    /// Its items, for a module that is `depth` levels below the root of the runtime.
    ///
    /// The `//!` header and the tests at the end are left out, and `crate::runtime::` becomes a
    /// relative path.
    pub fn items(&self, depth: usize) -> String {
        let lines = self.text.lines().take_while(|&line| line != "#[cfg(test)]");
        let kept: Vec<_> = lines.filter(|line| !line.starts_with("//!")).collect();
        let root = if depth == 0 { "self::".to_owned() } else { "super::".repeat(depth) };
        kept.join("\n").trim().replace("crate::runtime::", &root) + "\n"
    }
}

/// The modules of `files`, to stand within the module that is the root of the runtime.
///
/// A folder becomes a module too. Its `mod.rs` is not copied, so it must do no more than declare
/// its files and pass their names up.
pub fn splice<'a>(files: impl IntoIterator<Item = &'a RuntimeFile>) -> String {
    modules(&Vec::from_iter(files), 0)
}

/// All of `files` share their first `depth` folders.
fn modules(files: &[&RuntimeFile], depth: usize) -> String {
    let name_of = |file: &RuntimeFile| file.path.split('/').nth(depth);
    let mut text = String::new();
    for name in distinct(files.iter().filter_map(|file| name_of(file))) {
        let within = Vec::from_iter(files.iter().copied().filter(|it| name_of(it) == Some(name)));
        let body = match within[0] {
            file if file.path.matches('/').count() == depth => file.items(depth + 1),
            _ => modules(&within, depth + 1),
        };
        text += &format!("pub use self::{name}::*;\n{}", block(&format!("pub mod {name}"), &body));
    }
    text
}

/// The lints that machinery may trip, in a crate that turns on all it can. `warnings` alone would
/// not cover those that the user denies by name.
const UNLINTED: &str = "\
#[allow(unused, nonstandard_style, rust_2018_idioms, let_underscore, private_interfaces, private_bounds)]
#[allow(missing_docs, missing_debug_implementations, missing_copy_implementations, unreachable_pub)]
#[allow(unnameable_types, unused_lifetimes, single_use_lifetimes, unused_qualifications, unused_results)]
#[allow(trivial_numeric_casts, variant_size_differences, type_alias_bounds, irrefutable_let_patterns)]
#[allow(warnings, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
";

/// An item of machinery, kept from the user's lints.
pub fn unlinted(item: &str) -> String {
    format!("{UNLINTED}{item}\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_of_files_becomes_a_tree_of_modules() {
        let tested = "//! Header.\n\nuse crate::runtime::A;\n\n#[cfg(test)]\nmod tests;\n";
        let files = [
            RuntimeFile { path: "a", text: "pub struct A;" },
            RuntimeFile { path: "layer/b", text: tested },
        ];
        let expected = "\
pub use self::a::*;
pub mod a {
    pub struct A;
}
pub use self::layer::*;
pub mod layer {
    pub use self::b::*;
    pub mod b {
        use super::super::A;
    }
}
";
        assert_eq!(splice(&files), expected);
    }
}
