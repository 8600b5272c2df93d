//! A real client, set up by the very file that the manual offers.

use std::env;

use ryacc_tests::{Run, Scratch, Tool, project};

use crate::SUM;

#[test]
#[ignore = "needs Neovim"]
fn neovim_mends_a_conflict_and_renames_across_files() {
    let scratch = Scratch::new();
    let grammar = SUM[0].1.replace("sum:a", "/* 😀 */ sum:a").replace('\n', "\r\n");
    scratch.write("sum.y", grammar.replace("%left '+'\r\n", ""));
    scratch.write("sum.lex", SUM[1].1);
    let others = env::var_os("PATH").unwrap();
    let folders = [Tool::Ryacc.path().parent().unwrap().to_owned()]
        .into_iter()
        .chain(env::split_paths(&others));
    let mut neovim = scratch.command("nvim");
    neovim.env("PATH", env::join_paths(folders).unwrap());
    for home in ["XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        neovim.env(home, scratch.path("home"));
    }
    neovim.args(["--headless", "--clean", "-n"]);
    for script in ["editors/neovim.lua", "tests/tests/workbench/neovim.lua"] {
        neovim.arg("-S").arg(project(script));
    }
    neovim.run().succeeds();
    let mended = grammar.replace("%left '+'\r\n%type <u32> sum", "%type <u32> sum\r\n%left '+'");
    assert_eq!(
        scratch.read("sum.y"),
        mended.replace("NUM", "INTEGER").replace(":a", ":left").replace("{ a", "{ left")
    );
    assert_eq!(scratch.read("sum.lex"), SUM[1].1.replace("::NUM", "::INTEGER"));
}
