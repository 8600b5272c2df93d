//! The random programs are worth running: they meet every runtime error, and give every pass work.

use ryacc_common::Source;
use tiger::{Limits, Options, Stage};

use super::{general, kernels};

/// How many seeds may be tried before something counts as never met.
const SEEDS: u64 = 30;

#[test]
fn every_runtime_error_is_met() {
    let mut unmet = vec!["nil", "index", "negative", "zero", "chr", "substring", "stack", "memory"];
    for case in (0..SEEDS).map(|seed| kernels::generate(seed, 64)) {
        let source = Source::new("kernels.tig", case.text);
        for input in case.inputs {
            let limits = Limits { stack: 1 << 16, heap: 1 << 20 };
            let run = tiger::interpret(
                &source,
                Options::default(),
                limits,
                &mut input.as_bytes(),
                &mut Vec::new(),
            );
            let error = run.unwrap().unwrap().error.unwrap_or_default();
            unmet.retain(|word| !error.contains(word));
        }
        if unmet.is_empty() {
            return;
        }
    }
    panic!("no error mentions {unmet:?}");
}

#[test]
fn every_pass_has_work() {
    let options = Options { optimise: true, ..Options::default() };
    let mut idle: Vec<(Stage, Stage)> =
        Stage::all().filter_map(|pass| Some((pass.before()?, pass))).collect();
    assert!(!idle.is_empty());
    for case in (0..SEEDS)
        .flat_map(|seed| [kernels::generate, general::generate].map(|kind| kind(seed, 64)))
    {
        let source = Source::new("random.tig", case.text);
        let text = |stage| tiger::emit(&source, options, stage).unwrap();
        idle.retain(|&(before, after)| text(before) == text(after));
        if idle.is_empty() {
            return;
        }
    }
    panic!("idle: {:?}", idle.iter().map(|(_, pass)| pass.name).collect::<Vec<_>>());
}
