//! `ryacc test` on the samples. Add `--bless` to that command to record them anew.

use ryacc_tests::{Run, Tool};

#[test]
fn the_samples_parse_as_recorded_and_use_every_rule() {
    let mut ryacc = Tool::Ryacc.command();
    ryacc.current_dir(env!("CARGO_MANIFEST_DIR"));
    ryacc.args(["test", "src/json.y", "--lexer", "src/json.lex", "tests/samples"]);
    assert!(ryacc.run().succeeds().contains("the samples use every rule"));
}
