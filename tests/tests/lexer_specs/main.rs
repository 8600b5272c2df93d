//! What rlex makes of a spec, in every notation, before any code is generated.

mod cases;
mod commands;
mod convert;
mod faulty;
mod limits;
mod manual;
mod notation;
mod other_tools;
mod peers;
mod random;
mod rust_actions;
mod splits;
mod textbook;

use std::path::PathBuf;

fn data(name: &str) -> PathBuf {
    ryacc_tests::project("tests/tests/lexer_specs").join(name)
}
