//! The part of the build script that compiles the runtime, with nothing but `rustc`.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// Leaves `tiger_runtime.o` in `OUT_DIR`. It is empty unless the compiler is being built for x86-64
/// Linux, the only place where it makes executables.
pub fn compile() {
    println!("cargo::rerun-if-changed=runtime");
    let variable = |name| env::var(name).unwrap_or_else(|_| panic!("Cargo sets {name}"));
    let out = PathBuf::from(variable("OUT_DIR"));
    let target = ["CARGO_CFG_TARGET_ARCH", "CARGO_CFG_TARGET_POINTER_WIDTH", "CARGO_CFG_TARGET_OS"];
    if target.map(variable) != ["x86_64", "64", "linux"] {
        return fs::write(out.join("tiger_runtime.o"), []).expect("OUT_DIR can be written");
    }
    // Optimising a static library as a whole puts what it needs of `core` into its one object file.
    let status = Command::new(variable("RUSTC"))
        .args(["runtime/lib.rs", "--crate-name=tiger_runtime", "--edition=2024"])
        .args(["--crate-type=staticlib", "--emit=link,obj", "-Clto", "-Ccodegen-units=1"])
        .args(["-Copt-level=3", "-Cpanic=abort", "-Cforce-unwind-tables", "--cap-lints=allow"])
        .args(["--target", &variable("TARGET"), "--out-dir"])
        .arg(&out)
        .status()
        .expect("rustc can be run");
    assert!(status.success(), "the runtime does not compile");
}
