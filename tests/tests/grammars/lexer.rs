//! A grammar's own `%lexer`, through the commands. `running/lexer.y` tries its generated code.

use ryacc_tests::{Run, Scratch, Tool};

const SETTINGS: &str = r#"%token NAME
%lexer {
%option caseless
%%
" "+   => (continue);
[a-z]+ => (Token::NAME);
"!"    => (panic!("at {}", line!()));
}
%%
list : "set" NAME '=' NAME | list ';' list2 ;
list2 : "set" ;
"#;

#[test]
fn run_and_report_need_no_other_file() {
    let scratch = Scratch::new();
    scratch.write("a.y", SETTINGS);
    let run =
        |text| scratch.tool(Tool::Ryacc).args(["run", "a.y", "--format", "json"]).run_on(text);
    assert_eq!(run("SET setting = b; set").exits(0).json()["reductions"].to_string(), "[1,3,2]");
    assert_eq!(run("set set = b").exits(1).json()["errors"][0]["token"], 1);
    let page = scratch.tool(Tool::Ryacc).args(["report", "a.y", "-o", "-"]).run().succeeds();
    assert!(page.contains("\"characters\""));

    scratch.write("b.y", "%%\ns : 'a' ;");
    scratch.tool(Tool::Ryacc).args(["run", "b.y"]).run_on("a").exits(2).says("no `%lexer`");
}

#[test]
fn check_reports_the_lexer() {
    let text = SETTINGS.replace("[a-z]+", "{word}");
    let checked = Tool::Ryacc.command().args(["check", "-"]).run_on(text);
    checked.exits(1).says("`word` is not defined").says("<stdin>:6:");
}

#[test]
fn actions_keep_the_lines_of_the_grammar() {
    let scratch = Scratch::new();
    scratch.generate("a.y", SETTINGS);
    let main = "mod a_y;\nfn main() { _ = a_y::parse(a_y::Lexer::new(\"set !\")); }";
    scratch.compile(main, &[]).run().exits(101).says("a_y.rs:7:").says("at 7");
}

#[test]
fn a_rewritten_grammar_keeps_its_lexer_and_hides_its_new_rules() {
    let text = "%tree\n%token NUM PLUS \"+\"\n%describe exp \"a sum\"\n\
        %lexer { [0-9] => (Token::NUM); }\n%%\n\
        exp : exp:left \"+\" term:right -> Sum | term ;\nterm : NUM:digit -> Number ;";
    let transformed = Tool::Ryacc.command().args(["transform", "-"]).run_on(text);
    let transformed = transformed.exits(0).says("the trees of `exp` change").stdout;
    for kept in
        ["%hide exp_tail", "%describe exp \"a sum\"", "NUM:digit -> Number", "term:right -> Sum"]
    {
        assert!(transformed.contains(kept), "{transformed}");
    }
    let scratch = Scratch::new();
    scratch.write("a.y", transformed);
    scratch.tool(Tool::Ryacc).args(["run", "a.y"]).run_on("1+2+3").succeeds();
}
