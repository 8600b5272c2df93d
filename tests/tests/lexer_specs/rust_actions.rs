//! Every notation generates when its actions are Rust. The specs in `rust_actions/` are one lexer.

use std::fs;

use ryacc_tests::{Run, Scratch, Tool, files_in};

const TEXT: &str = "12 ab+é # note\n300?";
const TOKENS: &str =
    "Number(12) Word(\"ab\") Mark('+') Mark('}') error at 16 error at 19 Lines(1) \n";

#[test]
fn each_notation_and_its_conversion_give_the_same_lexer() {
    let scratch = Scratch::new();
    let mut modules = Vec::new();
    for (number, spec) in
        files_in(crate::data("rust_actions"), &["l", "lex", "jlex", "flex"]).iter().enumerate()
    {
        let extension = spec.extension().unwrap().display();
        scratch.generate(&format!("a{number}.{extension}"), fs::read(spec).unwrap());
        scratch.generate(
            &format!("b{number}.lex"),
            Tool::Rlex.command().arg("convert").arg(spec).run().succeeds(),
        );
        modules.extend([format!("a{number}_lex"), format!("b{number}_lex")]);
    }
    let declarations: String =
        modules.iter().map(|module| format!("#[allow(dead_code)] mod {module};\n")).collect();
    let calls: String =
        modules.iter().map(|module| format!("show({module}::Lexer::new({TEXT:?}));\n")).collect();
    let main = format!(
        "{declarations}
        fn show<T: std::fmt::Debug, E>(lexer: impl Iterator<Item = Result<(usize, T, usize), E>>)
        where for<'e> &'e E: Into<std::ops::Range<usize>> {{
            for item in lexer {{
                match item {{
                    Ok((_, token, _)) => print!(\"{{token:?}} \"),
                    Err(error) => print!(\"error at {{}} \", (&error).into().start),
                }}
            }}
            println!();
        }}
        fn main() {{ {calls} }}"
    );
    assert_eq!(
        scratch.compile(&main, &["-Dwarnings"]).run().succeeds(),
        TOKENS.repeat(modules.len())
    );
}

#[test]
fn an_empty_token_is_yielded_and_an_endless_run_of_them_is_an_error() {
    let scratch = ryacc_tests::Scratch::new();
    let rules = "%type u8\n%x LINE\n%%\n\"#\" yy.begin(LINE);\n<LINE>a*/b+ { yy.begin(INITIAL); return 1; }\n\
        ^\" \"*$\n<*>.|\\n return 9;\n";
    let mut main = String::new();
    for (name, option) in [("direct", "nodefault"), ("tables", "tables")] {
        scratch.generate(&format!("{name}.l"), format!("%option {option}\n{rules}"));
        main += &format!(
            "mod {name}_lex; fn {name}() {{ for item in {name}_lex::Lexer::new(\"#b\\n\\n\") {{ \
             print!(\"{{:?}} \", item.map_err(|error| error.kind)) }} }}\n"
        );
    }
    let printed =
        scratch.compile(&(main + "fn main() { direct(); tables() }"), &[]).run().succeeds();
    assert_eq!(printed, "Ok((1, 1, 1)) Ok((1, 9, 2)) Ok((2, 9, 3)) Err(NoProgress) ".repeat(2));
}
