//! Every whole grammar in the manual's pages on notations generates, without a warning, Rust that compiles.

use std::fs;

use ryacc_tests::{Run, Scratch, Tool, project};

#[test]
fn examples_compile() {
    let scratch = Scratch::new();
    let mut main = "fn main() {}\n".to_owned();
    for page in ["reference/grammars", "moving/from-yacc"] {
        let text = fs::read_to_string(project(format!("docs/{page}.md"))).unwrap();
        let blocks =
            text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
        let examples: Vec<_> = blocks.filter(|&(language, _)| language != "console").collect();
        assert!(!examples.is_empty());
        for (number, (_, example)) in examples.into_iter().enumerate() {
            let name = format!("{}{number}", page.replace(['-', '/'], "_"));
            let file = scratch.write(format!("{name}.y"), example);
            assert_eq!(Tool::Ryacc.command().arg(file).run().exits(0).stderr, "");
            main += &format!("pub mod {name}_y;\n");
        }
    }
    scratch.compile(&main, &["-Dwarnings", "--emit=metadata"]);
}
