//! The random programs are worth running: they meet every runtime error, and give every pass work.

use ryacc_common::Source;
use tiger::{Limits, Options, Stage};

use super::{general, kernels, loops};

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
    for case in (0..SEEDS).flat_map(|seed| {
        [kernels::generate, general::generate, loops::generate].map(|kind| kind(seed, 64))
    }) {
        let source = Source::new("random.tig", case.text);
        let text = |stage| tiger::emit(&source, options, stage).unwrap();
        idle.retain(|&(before, after)| text(before) == text(after));
        if idle.is_empty() {
            return;
        }
    }
    panic!("idle: {:?}", idle.iter().map(|(_, pass)| pass.name).collect::<Vec<_>>());
}

#[test]
fn every_form_of_vector_loop_is_met_and_the_interpreter_agrees() {
    let optimised = Options { optimise: true, ..Options::default() };
    let mut unmet = vec![
        "@clear",
        "@copy",
        "' sum",
        "' minimum",
        "' maximum",
        "- k]",
        "+ k *",
        " * x",
        ">> ",
        " ? x",
    ];
    for case in (0..SEEDS).map(|seed| loops::generate(seed, 64)) {
        let source = Source::new("loops.tig", case.text);
        let text = tiger::emit(&source, optimised, Stage::named("optimised").unwrap()).unwrap();
        let (vector_loops, _) = text.split_once("\nfunction ").unwrap();
        unmet.retain(|form| {
            !(if form.starts_with('@') { &text } else { vector_loops }).contains(form)
        });
        let [expected, actual] = [Options::default(), optimised].map(|options| {
            let (mut input, mut output) = (case.inputs[0].as_bytes(), Vec::new());
            tiger::interpret(&source, options, Limits::default(), &mut input, &mut output)
                .unwrap()
                .unwrap();
            String::from_utf8(output).unwrap()
        });
        assert_eq!(actual, expected);
        if unmet.is_empty() {
            return;
        }
    }
    panic!("no loop has {unmet:?}");
}
