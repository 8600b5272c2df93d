//! Generated parsers, compiled and run.

mod against_bison;
mod cases;
mod descent;
mod documented;
mod general;
mod properties;
mod random;
mod real_grammars;
mod size;
mod skeleton;
mod trees;

use ryacc_tests::{Run, Scratch, Tool};

/// The two forms of output. They must behave alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    /// What a small grammar gets unasked.
    Threaded,
    Packed,
}

impl Form {
    const BOTH: [Self; 2] = [Self::Threaded, Self::Packed];

    /// Generates the module `name`, and returns its declaration.
    #[track_caller]
    fn generate(self, scratch: &Scratch, name: &str, grammar: &str) -> String {
        let setting = if self == Self::Packed { "%define parse.form packed " } else { "" };
        scratch.generate(&format!("{name}.y"), format!("{setting}{grammar}"));
        assert_eq!(Self::of(&scratch.read(format!("{name}_y.rs"))), self, "{name}");
        format!("pub mod {name}_y;\n")
    }

    fn of(code: &str) -> Self {
        if code.contains("mod threaded") { Self::Threaded } else { Self::Packed }
    }
}

/// `grammar`, with whatever conflicts it has declared as expected.
fn expecting_its_conflicts(scratch: &Scratch, grammar: &str) -> String {
    let counts = scratch.tool(Tool::Ryacc).args(["check", "-", "--format=json"]).run_on(grammar);
    let counts = counts.json();
    format!("%expect {} %expect-rr {} {grammar}", counts["shift_reduce"], counts["reduce_reduce"])
}
