//! Any bytes as a Tiger program. It must be refused with an error, or reach assembly.

#![no_main]

use ryacc::{Source, Style};
use tiger::{Options, Target};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("a.tig", bytes);
    let target = [Target::X86_64, Target::Mips][bytes.len() % 2];
    let options = Options { target, optimise: true, ..Options::default() };
    if let Err(diagnostics) = tiger::assemble(&source, options) {
        assert!(diagnostics.render(&source, Style::Plain).contains("error"));
    }
});
