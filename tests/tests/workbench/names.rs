//! Navigation, renaming, hover, the outline and semantic tokens.

use serde_json::{Value, json};

use crate::SUM;
use crate::client::{Editor, each};

impl Editor {
    fn found(&mut self, method: &str, name: &str, marked: &str) -> String {
        let locations = self.ask(method, name, marked);
        self.places(&locations)
    }

    #[track_caller]
    fn hover(&mut self, name: &str, marked: &str) -> String {
        let hover = self.ask("hover", name, marked);
        hover["contents"]["value"]
            .as_str()
            .expect(marked)
            .replace("```ryacc\n", "")
            .replace("\n```", "")
    }

    /// The reason, if it is refused.
    fn rename(&mut self, name: &str, marked: &str, new: &str) -> Option<String> {
        let mut params = self.at(name, marked);
        params["newName"] = new.into();
        let response = self.exchange("textDocument/rename", params);
        let refusal = response["error"]["message"].as_str().map(str::to_owned);
        refusal.or_else(|| {
            self.apply(&response["result"]);
            None
        })
    }
}

#[test]
fn a_token_is_followed_between_a_grammar_and_its_lexer() {
    let mut editor = Editor::new(&SUM);
    let all = "sum.y:1:NUM sum.y:1:\"number\" sum.y:6:NUM sum.lex:7:NUM";
    assert_eq!(editor.found("references", "sum.y", ": ‸NUM"), all);
    editor.open("sum.lex");
    assert_eq!(editor.found("references", "sum.lex", "::NUM‸"), all);
    assert_eq!(editor.found("definition", "sum.lex", "::N‸UM"), "sum.y:1:NUM");
    assert_eq!(editor.rename("sum.lex", "::‸NUM", "INTEGER"), None);
    assert_eq!(editor.text("sum.y"), SUM[0].1.replace("NUM", "INTEGER"));
    assert_eq!(editor.text("sum.lex"), SUM[1].1.replace("::NUM", "::INTEGER"));
}

/// In each, every `OLD` names the token, and no `OlD` does.
#[test]
fn a_token_is_renamed_in_every_notation() {
    let pairs: [&[(&str, &str)]; 6] = [
        &[
            (
                "parse.y",
                "%{\n#include <a.h>\n%}\n%token OLD\n%destructor { free($$); } OLD\n%%\ns : OLD ; /* OlD */",
            ),
            ("scan.l", "%x OlD\n%%\nOlD { BEGIN(OlD); puts(\"OlD\"); }\n<OlD>a return OLD;\n"),
            ("other.y", "%token OTHER\n%%\ns : OTHER ;"),
        ],
        &[
            (
                "a.yy",
                "%skeleton \"lalr1.cc\"\n%define api.token.prefix {TOK_}\n%token OLD\n%%\ns : OLD ;",
            ),
            (
                "a.ll",
                "%option c++\n%%\na return yy::parser::make_OLD(loc);\nb return token::TOK_OLD;\n",
            ),
        ],
        &[
            ("parser.cup", "terminal OLD;\nnon terminal s;\nprecedence left OLD;\ns ::= OLD;"),
            ("lexer.flex", "%%\n%cup\n%%\n\"OlD\" { return new Symbol(sym.OLD); }\n"),
        ],
        &[
            (
                "a.grm",
                "%%\n%term OLD of int | EOF\n%nonterm s of int\n%pos int\n%eop EOF\n%%\ns : OLD OLD (OLD1 + OLD2)",
            ),
            (
                "a.lex",
                "type lexresult = int\nfun eof() = Tokens.EOF(0,0)\n%%\n%%\na => (Tokens.OLD(1,yypos,yypos));\n",
            ),
        ],
        &[(
            "a.y",
            "%token OLD\n%lexer {\na => (f(Kind::OlD); Token::OLD);\n}\n%%\ns : OLD ;\n%%\nconst A: Token = Token::OLD;",
        )],
        &[
            ("a.y", "%token OLD\n%trivia OLD\n%%\ns : 'a' ;"),
            ("words.lex", "use super::a_y::Token::*;\n%%\n%type Token\n%%\na => (OLD);\n"),
        ],
    ];
    for files in pairs {
        let real: Vec<_> =
            files.iter().map(|(name, text)| (*name, text.replace("OlD", "OLD"))).collect();
        let mut editor =
            Editor::new(&real.iter().map(|(name, text)| (*name, &**text)).collect::<Vec<_>>());
        assert_eq!(editor.rename(files[0].0, " O‸LD", "NEW"), None);
        for (name, text) in files {
            assert_eq!(editor.text(name), text.replace("OLD", "NEW").replace("OlD", "OLD"));
        }
    }
}

#[test]
fn the_settings_pair_files_that_are_apart() {
    let files = [
        ("cup/a.cup", "terminal A;\nnon terminal s;\ns ::= A;"),
        ("lex/b.flex", "%%\n%cup\n%%\na { return sym.A; }\n"),
    ];
    assert_eq!(Editor::new(&files).found("definition", "lex/b.flex", "sym.‸A"), "");
    let settings = json!({ "grammars": [{ "grammar": "cup/a.cup", "lexer": "./lex/b.flex" }] });
    let mut editor = Editor::with_settings(&files, settings);
    assert_eq!(editor.found("definition", "lex/b.flex", "sym.‸A"), "cup/a.cup:1:A");
}

#[test]
fn a_label_is_renamed_within_its_action() {
    let rule = |name: &str, field: &str| {
        format!(
            "%token <u8> N\n%%\ns : N:{name} {{ f(${name}, @{name}, x.a, P {{ {field} }}, P {{ a: 1 }}, \"a {{{name}}}\"); }}\n  | N:a N {{ g(a); }} ;"
        )
    };
    let mut editor = Editor::new(&[("a.y", &rule("a", "a"))]);
    assert_eq!(editor.found("definition", "a.y", "g(‸a"), "a.y:4:a");
    assert_eq!(editor.rename("a.y", "@‸a", "x").unwrap(), "the action already uses the name `x`");
    assert_eq!(editor.rename("a.y", "@‸a", "first"), None);
    assert_eq!(editor.text("a.y"), rule("first", "a: first"));
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = Editor::new(&SUM);
    let cases = [
        ("‸NUM", "sum", "`sum` is already in use"),
        ("sum:‸a", "b", "`b` is already in use"),
        ("sum:‸a", "type", "`type` is reserved"),
        ("‸sum :", "error", "`error` is reserved"),
        ("‸sum :", "two words", "`two words` is not a name"),
        ("‸'+'", "PLUS", "'+' is a literal, and has no name"),
    ];
    for (marked, new, reason) in cases {
        assert_eq!(editor.rename("sum.y", marked, new).as_deref(), Some(reason));
    }
    assert_eq!(editor.ask("prepareRename", "sum.y", "\"num‸ber")["placeholder"], "NUM");
    assert_eq!(editor.ask("prepareRename", "sum.y", "%‸%"), Value::Null);
}

#[test]
fn a_lexer_has_names_of_its_own() {
    let mut editor = Editor::new(&[SUM[1], SUM[0]]);
    assert_eq!(
        editor.found("references", "sum.lex", "{di‸git}+"),
        "sum.lex:5:digit sum.lex:7:digit"
    );
    assert_eq!(
        editor.found("references", "sum.lex", "<‸NOTE>"),
        "sum.lex:4:NOTE sum.lex:10:NOTE sum.lex:11:NOTE"
    );
    assert_eq!(editor.hover("sum.lex", "{di‸git}+"), "digit = [0-9]\n\nOne of ten.");
    assert_eq!(
        editor.rename("sum.lex", "(‸INITIAL", "A").unwrap(),
        "`INITIAL` is not defined in this file"
    );
    let others = [
        ("a.l", "D [0-9]\nE ^{D}|[{D}]\n%%\n{D}{E} ;\n", "a.l:1:D a.l:2:D a.l:4:D"),
        (
            "a.flex",
            "%%\n%class A\nD = [0-9]\n%%\n[a{D}] {D} { D(); }\n",
            "a.flex:3:D a.flex:5:D a.flex:5:D",
        ),
        (
            "b.y",
            "%lexer {\nD = [0-9];\n%%\n{D} => (continue);\n}\n%%\nD : 'a' ;",
            "b.y:2:D b.y:4:D",
        ),
    ];
    for (name, text, expected) in others {
        editor.scratch.write(name, text);
        assert_eq!(editor.found("references", name, "{‸D}"), expected);
    }
}

#[test]
fn a_hover_gives_the_type_the_comment_and_the_sets() {
    let mut editor = Editor::new(&SUM);
    let sum = |first| {
        format!(
            "%nterm <u32> sum\n\nNumbers, added up.\n\nFIRST: `{first}`\n\nFOLLOW: `$end '+' ')'`"
        )
    };
    assert_eq!(editor.hover("sum.y", "'(' ‸sum"), sum("NUM '('"));
    assert_eq!(editor.hover("sum.y", "a + ‸b"), "b: u32  // the value of sum");
    assert_eq!(editor.hover("sum.lex", "::‸NUM"), "%token <u32> NUM \"number\"");
    assert_eq!(
        editor.hover("sum.y", "a ‸'+'"),
        "%token '+'\n\nPrecedence level 1, left-associative"
    );
    assert!(editor.hover("sum.y", "%le‸ft").contains("Later lines bind tighter"));
    editor.replace("sum.y", "    ;", "    | '-' { if\n    | = ;\nlater : NUM*:all { all } ;");
    assert_eq!(editor.hover("sum.y", "'(' ‸sum"), sum("NUM '(' '-'"));
    assert_eq!(editor.found("definition", "sum.y", "{ ‸all"), "sum.y:11:all");
}

#[test]
fn rules_that_the_tables_lack_have_sets_too() {
    let mut editor =
        Editor::new(&[("a.y", "%%\ns : op 'a' ;\n%inline op : '+' | %empty ;\nnew : 'n' s ;")]);
    assert_eq!(editor.hover("a.y", "‸op"), "%nterm op\n\nFIRST: `%empty '+'`\n\nFOLLOW: `'a'`");
    assert_eq!(editor.hover("a.y", "‸new"), "%nterm new\n\nFIRST: `'n'`");
}

#[test]
fn a_large_grammar_answers_while_it_is_read_anew() {
    let text =
        format!("%%\ns : t ;\n{}t : 'a' ;\n", "// A line to make the file large.\n".repeat(4000));
    let mut editor = Editor::new(&[("a.y", &text)]);
    editor.diagnostics("a.y");
    editor.replace("a.y", "// A line", "\n\n// A longer line");
    for (marked, line) in [(": ‸t", 1), ("‸t : 'a'", 4004)] {
        let hover = editor.ask("hover", "a.y", marked);
        assert_eq!(
            (&hover["range"]["start"]["line"], &*editor.slice("a.y", &hover["range"])),
            (&line.into(), "t")
        );
    }
    editor.replace("a.y", "t : 'a'", "t : 'b'");
    editor.diagnostics("a.y");
    assert!(editor.hover("a.y", "‸t : 'b'").contains("FIRST: `'b'`"));
}

#[test]
fn the_outline_lists_definitions_in_order() {
    let mut editor = Editor::new(&SUM);
    let outline = editor.ask("documentSymbol", "sum.y", "‸");
    assert_eq!(each(&outline, "name"), ["NUM", "'+'", "sum"]);
    assert!(editor.slice("sum.y", &outline[2]["location"]["range"]).ends_with("{ $2 }"));
    assert_eq!(
        each(&editor.ask("documentSymbol", "sum.lex", "‸"), "name")[..3],
        ["NOTE", "digit", "{digit}+"]
    );
}

#[test]
fn semantic_tokens_say_what_each_name_is() {
    let mut editor = Editor::uninitialized(&SUM);
    let provider =
        editor.request("initialize", json!({}))["capabilities"]["semanticTokensProvider"].take();
    let mut marked_line = |name: &str, wanted: u64| {
        let data = editor.ask("semanticTokens/full", name, "‸")["data"].take();
        let numbers: Vec<_> =
            data.as_array().unwrap().iter().map(|it| it.as_u64().unwrap()).collect();
        let (mut line, mut start, mut found) = (0, 0, Vec::new());
        for &[down, across, length, ty, _] in numbers.as_chunks().0 {
            (line, start) = (line + down, if down == 0 { start + across } else { across });
            let at = |character| json!({ "line": line, "character": character });
            let text =
                editor.slice(name, &json!({ "start": at(start), "end": at(start + length) }));
            let ty = provider["legend"]["tokenTypes"][ty as usize].as_str().unwrap();
            found.extend((line + 1 == wanted).then(|| format!("{text}={ty}")));
        }
        found.join(" ")
    };
    assert_eq!(marked_line("sum.y", 1), "%token=keyword NUM=enumMember \"number\"=string");
    assert_eq!(marked_line("sum.y", 5), "// Numbers, added up.=comment");
    assert_eq!(
        marked_line("sum.y", 7),
        "sum=function a=variable '+'=string sum=function b=variable a=variable b=variable"
    );
    assert_eq!(marked_line("sum.lex", 7), "{=regexp digit=macro }+=regexp NUM=enumMember");
}
