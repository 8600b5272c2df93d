//! `check`, `show` and `run`.

use ryacc_tests::{Ran, Run, Scratch, Tool, assert_golden};
use serde_json::{Value, json};

fn shown(arguments: &[&str], input: &str) -> Ran {
    Tool::Rlex.command().current_dir(crate::data("shown")).args(arguments).run_on(input)
}

fn run(spec: &str, input: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("spec.lex", spec);
    scratch.tool(Tool::Rlex).args(["run", "spec.lex", "--format=json"]).run_on(input)
}

fn column(ran: &Ran, field: &str) -> Value {
    ran.json().as_array().unwrap().iter().map(|found| found[field].clone()).collect()
}

#[test]
fn check_counts_rules_and_states_and_dumps_even_on_failure() {
    let check = |spec| Tool::Rlex.command().args(["check", "-", "--format=json"]).run_on(spec);
    let textbook =
        check("%%\n%%\n(a|b)*abb => (continue);\n<<EOF>> => (continue);").exits(0).json();
    assert_eq!([&textbook["version"], &textbook["rules"], &textbook["states"]], [1, 2, 4]);
    let faulty = check("%%\n%%\n{x} => (continue);").exits(1).json();
    assert_eq!(faulty["diagnostics"][0]["line"], 3);
    let echoing = check("%%\na { REJECT; }\n").exits(0).says("`REJECT`").says("echoes");
    assert_eq!(echoing.json()["rules"], 1);
}

#[test]
fn what_a_lexer_matches_is_no_sign_of_its_notation() {
    let rules =
        ["import { return 1; }", "package return 1;", "%class { return 1; }", "==> { f(); }"];
    for rule in rules {
        for definitions in ["%option noyywrap", "%{\nimport std;\n%}", "package [a-z.]+\n%x S"] {
            let spec = format!("{definitions}\n%%\n{rule}\n. {{ return 2; }}\n%%\nint f() {{}}\n");
            let checked = Tool::Rlex.command().args(["check", "-", "--format=json"]).run_on(&spec);
            assert_eq!(checked.exits(0).json()["dialect"], "flex", "{spec}");
        }
    }
}

#[test]
fn dialect_overrides_what_is_recognised() {
    let spec = "%%\n%%\n\"ab\"+ => (A);\n";
    let states = |dialect| {
        Tool::Rlex
            .command()
            .args(["show", "dfa", "-", "--dialect", dialect])
            .run_on(spec)
            .succeeds()
    };
    assert!(
        states("native").contains("a -> 2\n\nThis") && states("ml-lex").contains("b -> 3\n\nThis")
    );
}

#[test]
fn every_stage_is_shown_in_every_format() {
    for stage in ["nfa", "subsets", "dfa"] {
        let show = |format| shown(&["show", stage, "tokens.lex", "--format", format], "").exits(0);
        assert_golden(crate::data(&format!("shown/{stage}.txt")), &show("text").stdout);
        assert_golden(crate::data(&format!("shown/{stage}.dot")), &show("dot").stdout);
        let states = show("json").json()["states"].as_array().unwrap().len();
        assert_eq!(show("text").stdout.matches("\nstate ").count(), states);
        ron::from_str::<ron::Value>(&show("ron").stdout).unwrap();
    }
}

#[test]
fn run_lists_tokens_and_names_errors() {
    let ran = shown(&["run", "tokens.lex"], "babbcé\n#\"")
        .exits(1)
        .says("<stdin>:1:6: no rule matches \"é\"")
        .says("<stdin>:2:2: no quotes");
    assert_golden(crate::data("shown/run.txt"), &ran.stdout);
    let dumped = shown(&["run", "tokens.lex", "--format=json"], "cé").exits(1);
    assert_eq!(
        [column(&dumped, "rule"), column(&dumped, "end")],
        [json!([3, null]), json!([1, 3])]
    );
}

#[test]
fn run_follows_the_usual_actions_of_each_language() {
    let rust = "%%\n%%\na => (Token::A(yytext.parse()?));\nb => { yy.count += 1; Word::B { at: yypos } }\n\
                c => (Token::from_char('+').unwrap());\nd => (7);\ne => (return Ok(Token::e));";
    let c = "%%\na { yylval = atoi(yytext); return A; }\nb return (B);\nc return '+';\nd return yytext[0];\n\
             e return yy::parser::make_E(loc);\n.|\\n ;";
    let sml = "fun eof () = ()\n%%\n%%\na => (Tokens.A (yypos, yypos + 1));\nb => (line := !line + 1; B);\n\
               c => (continue ());\nd => (lex ());\ne => (SOME (E yytext));";
    let java = "%%\n%cup\n%%\na { return new Symbol(sym.A, yytext()); }\nb { return symbol(B); }\nc { }\n\
                d { return (int) yycharat(0); }\ne { return Parser.E; }";
    let expected = [
        (rust, json!(["A", "B", "'+'", "7", "e"])),
        (c, json!(["A", "B", "'+'", "'d'", "E"])),
        (sml, json!(["A", "B", "(skip)", "(skip)", "E"])),
        (java, json!(["A", "B", "(skip)", "'d'", "E"])),
    ];
    for (spec, actions) in expected {
        let ran = run(spec, "abcde").exits(0);
        assert_eq!((column(&ran, "action"), ran.stderr.as_str()), (actions, ""), "{spec}");
    }
}

#[test]
fn run_follows_the_stack_less_and_more() {
    let native = "%%\n%x C;\n%%\n<*>\"(\" => (yy.push(C); continue);\n<C>\")\" => (yy.pop(); continue);\n\
                  abc => (yy.less(1); A);\nb => (yy.more(); continue);\nc => (B);";
    let flex = "%x C\n%option stack nodefault\n%%\n<*>\"(\" yy_push_state(C);\n<C>\")\" yy_pop_state();\n\
                abc { yyless(1); return A; }\nb yymore();\nc return B;";
    for spec in [native, flex] {
        let ran = run(spec, "(())abc").exits(0);
        assert_eq!(column(&ran, "text"), json!(["(", "(", ")", ")", "a", "b", "bc"]));
    }
}

#[test]
fn run_lists_kept_text_once_and_reports_it_at_the_end() {
    let spec = "%%\n%%\nx => (yy.more(); continue);\ny => (Y);";
    let ran = run(spec, "xxxyxx").exits(1).says("1:5: the input ends within a token");
    assert_eq!(column(&ran, "text"), json!(["x", "x", "x", "xxxy", "x", "x", "xx"]));
    assert_eq!(column(&ran, "start"), json!([0, 0, 0, 0, 4, 4, 4]));
}

#[test]
fn run_follows_emit_and_error() {
    let spec = "%%\n%%\na => (yy.emit(Token::X); yy.error(\"odd\"); Token::A);\n\
                b => (for _ in 0..n() { yy.emit(Token::X) } Token::B);\n\
                <<EOF>> => (yy.emit(Token::Y); continue);";
    let ran = run(spec, "ab").exits(1).says("1:1: odd").says("action of rule 2");
    assert_eq!(column(&ran, "action"), json!(["X", "(error)", "A", "(unknown)", "Y", "(skip)"]));
    assert_eq!(column(&ran, "rule"), json!([1, 1, 1, 2, 3, 3]));
    assert_eq!(column(&ran, "end"), json!([0, 1, 1, 2, 2, 2]));
}

#[test]
fn a_grammar_is_run_on_emitted_tokens_and_told_of_kept_text() {
    let scratch = Scratch::new();
    scratch.write("g.y", "%token X A\n%%\ns: X X A;");
    scratch
        .write("l.lex", "%%\n%%\na => (yy.emit(X); yy.emit(X); A);\nb => (yy.more(); continue);");
    let parse = |text| scratch.tool(Tool::Ryacc).args(["run", "g.y", "--lexer=l.lex"]).run_on(text);
    parse("a").succeeds();
    parse("abb").exits(1).says("the input ends within a token");
}

#[test]
fn run_follows_the_code_before_the_first_rule_and_a_block_with_a_semicolon() {
    let rules =
        "a { return 1; }\n<S>a { BEGIN(0); return 2; }\n<S>b { BEGIN(0); };\n<*>.|\\n return 3;";
    let entering = |code| run(&format!("%x S\n%%\n%{{\n{code}\n%}}\n{rules}"), "aabaa").exits(0);
    assert_eq!(column(&entering("int n = 0; BEGIN(S);"), "rule"), json!([2, 2, 3, 1, 2]));
    entering("if (first) BEGIN(S);").says("cannot follow the code before the first rule");
}

#[test]
fn run_knows_where_the_lexer_is_handed_on() {
    let items = "macro_rules! go { ($l:expr) => { $l.begin(StartState::S) } }
        fn count(seen: &mut Vec<u8>, l: &mut Lexer<'_>) { seen.push(1); l.n += l.line(); }
        fn look(l: &Lexer) -> usize { elsewhere(l) }
        fn outer(n: u8, lx: &mut Lexer) { inner(lx) }
        fn inner(it: &mut Lexer) { it.push(StartState::S) }
        impl Lexer<'_> { fn enter(&mut self) { self.begin(StartState::S) } fn note(&mut self) { self.n += 1 } }";
    let with = |code| {
        run(&format!("{items}\n%%\n%x S;\n%%\nc => ({code}; A);\nx => (A);\n<S>x => (B);"), "cx")
    };
    for code in [
        "go!(yy)",
        "let l = &mut *yy; l.begin(S)",
        "Lexer::begin(yy, S)",
        "outer(1, yy)",
        "yy.enter()",
        "elsewhere(yy)",
        "yy.advance(1)",
    ] {
        with(code).exits(1).says("cannot follow the action of rule 1");
    }
    for code in ["count(&mut v, yy)", "look(yy)", "yy.note()", "yy.seen.push(yy.offset())"] {
        assert_eq!(column(&with(code).exits(0), "action"), json!(["A", "A"]), "{code}");
    }
}

#[test]
fn run_names_what_it_cannot_follow() {
    let unknown_token = run("%%\n%%\na => (if odd() { A } else { B });", "aa")
        .exits(0)
        .says("rule 1")
        .says("which token");
    assert_eq!(column(&unknown_token, "action"), json!(["(unknown)", "(unknown)"]));
    let unknown_states = [
        "%%\n%s S;\n%%\nb => (B);\na => (if odd() { yy.begin(S) } continue);",
        "%s S\n%%\nb return B;\na { if (odd()) return A; BEGIN(S); }",
        "%{\n#define ENTER BEGIN(S)\n%}\n%s S\n%%\nb return B;\na { ENTER; }",
    ];
    for spec in unknown_states {
        assert_eq!(
            column(&run(spec, "bab").exits(1).says("cannot follow the action of rule 2"), "rule"),
            json!([1, 2])
        );
    }
    run("%%\n%%\na => (yy.less(0); continue);", "a").exits(1).says("stuck");
}

#[test]
fn a_flex_action_goes_on_after_a_comment() {
    let spec = "%option nodefault\n%%\na { count(); } /* Then: */ return A;\n";
    let checked = Tool::Rlex.command().args(["check", "-", "--format=json"]).run_on(spec).json();
    assert_eq!(checked["rules"], 1);
}
