//! Forms that Bison reads, and that could be taken for something else.

use ryacc_tests::{Run, Scratch, Tool};

use crate::foreign::{counts, peer_counts};

/// Each with its numbers of rules and of states.
const FORMS: [(&str, [usize; 2]); 12] = [
    ("%{\n#include <stdio.h>\n%}\n%token A\n%%\ns : A { f(); // on \\\n } on\n } ;", [1, 4]),
    ("%token A\n%%\ns : A { f(); // on \\\n } on\n } ;", [1, 4]),
    ("%token A\n%%\ns : A { f(); /* /* */ } | A A ;", [2, 5]),
    ("%%\ns : '\\x041' 'A' '\\101' | 'A' 'A' 'b' ;", [2, 7]),
    ("%token A B C\n%%\n  s : t u\n  t : A\n  u : B C\n  t:B\n", [4, 9]),
    ("%token A B\n%%\n  s:t B { f($1); }\n  t:u A\n  u:A\n", [3, 8]),
    ("%left A\n%%\ns : A ;\n%%\n/*\n%pos int\n*/", [1, 4]),
    ("%token N\n%%\ns : N | YYUNDEF { puts(\"bad\"); } ;", [2, 5]),
    ("%token A B\n%precedence A\n%%\ns : A %prec C | B ;", [2, 5]),
    ("%%\ns : A t %token A ; t : B %left B ;", [2, 6]),
    (
        "%code { use crate::Value; }\n%define api.value.type {Value}\n%token <token> A\n\
        %type <list> s\n%%\ns : A { let v = vec![$1]; $$ = Value::List(v); } ;",
        [1, 4],
    ),
    ("%token <std::function<bool(int)>> A\n%%\ns : A { new Node; } ;", [1, 4]),
];

#[test]
fn each_is_read_as_bison_does() {
    let scratch = Scratch::new();
    for (text, expected) in FORMS {
        let path = scratch.write("form.y", text);
        scratch.tool(Tool::Ryacc).args(["check", "form.y"]).run().exits(0);
        assert_eq!(counts(&path)[..2], expected, "{text}");
    }
}

#[test]
#[ignore = "needs bison"]
fn bison_confirms_the_counts() {
    let scratch = Scratch::new();
    for (text, expected) in FORMS {
        assert_eq!(peer_counts(&scratch.write("form.y", text)), expected, "{text}");
    }
}

#[test]
fn code_for_another_skeleton_is_passed_over() {
    let text = "%code parser_fields { depth: usize, }\n%%\ns : 'a' { let _ = 1; } ;";
    let ryacc = |words: &[&str]| Tool::Ryacc.command().args(words).run_on(text);
    ryacc(&["check", "-"]).exits(0).says("`%code parser_fields` is not supported");
    ryacc(&["-", "-o", "-"]).exits(1).says("`%code parser_fields` is not supported");
}

#[test]
fn the_arrows_of_channels_are_no_brackets() {
    for ty in ["func(int) <-chan int", "chan<- int", "map[string]<-chan int"] {
        let text = format!("%{{\npackage main\n%}}\n%token <{ty}> A B\n%%\ns : A B ;");
        let native = Tool::Ryacc.command().args(["convert", "-"]).run_on(text).succeeds();
        assert!(native.contains(&format!("// {ty}\n")) && native.contains("> A B"), "{native}");
    }
}

#[test]
fn convert_says_when_it_takes_calls_for_rust() {
    let text = "%token A B\n%%\ns : A { note($1); } | B { puts(\"b\"); } ;";
    let convert =
        |flags: &[&str]| Tool::Ryacc.command().args(["convert", "-"]).args(flags).run_on(text);
    convert(&[]).exits(0).says("taken for Rust").says("`--dialect bison`");
    let native = convert(&["--dialect", "bison"]).exits(0).says("2 actions left").stdout;
    assert!(native.contains("{ /* note($1); */ todo!() }"));
}

#[test]
fn convert_translates_what_only_passes_a_value_up() {
    let bison = "%union { int n; char *s; }\n%token <n> N\n%token <s> S\n%type <n> e\n%%\n\
        e[r] : '(' e ')' { $$ = $2; } | '+' e[x] { $r = std::move($x); } | '[' N { yyerrok; $$ = $N; }\n\
        | S { $$ = $1; } | N N { $$ = $1 + $2; } | '-' N { $$ = $<s>2; } | '*' N { $2 = $$; } ;";
    let cup = "terminal L; terminal Integer N; non terminal Integer e;\n\
        e ::= L e:x {: RESULT = x; :} | N:n {: RESULT = nleft; :} ;";
    let ml_yacc = "%%\n%term L | N of int\n%nonterm e of int\n%pos int\n%%\n\
        e : L e e (e2) | N (N) | N L (N + 1)";
    let cases: [(_, &[_], _); 3] = [
        (bison, &["{ $2 }", "{ $2 }", "{ yyerrok(); $2 }"], "4 actions left"),
        (cup, &["{ $2 }"], "1 action left"),
        (ml_yacc, &["{ $3 }", "{ $1 }"], "1 action left"),
    ];
    for (text, translated, left) in cases {
        let native =
            Tool::Ryacc.command().args(["convert", "-"]).run_on(text).exits(0).says(left).stdout;
        let actions = native.lines().filter_map(|line| line.find("{ ").map(|at| &line[at..]));
        let actions: Vec<_> =
            actions.filter(|code| !code.contains("todo") && !code.contains("int n")).collect();
        assert_eq!(actions, translated, "{native}");
    }
}

/// A grammar, and an input on which CUP and yacc recover differently.
const RECOVERY: (&str, &str) = (
    "terminal ID, EQ, SEMI;\nnon terminal list, stmt;\nlist ::= | list stmt ;\n\
    stmt ::= ID EQ ID SEMI | error SEMI {: System.out.println(\"recovered\"); :} ;",
    "ID EQ SEMI EQ SEMI ID EQ ID SEMI",
);

#[test]
fn recovery_that_is_not_cups_is_warned_of_at_its_rule() {
    let words = ["run", "-", "--tokens", RECOVERY.1, "--format", "json"];
    let ran = Tool::Ryacc.command().args(words).run_on(RECOVERY.0).says("not CUP's").says(":4:26");
    assert_eq!(ran.json()["reductions"].to_string(), "[1,4,2,4,2,3,2]");
}

#[test]
#[ignore = "needs cup and a JDK"]
fn cup_recovers_once_there() {
    let scratch = Scratch::new();
    scratch.command("cup").arg(scratch.write("a.cup", RECOVERY.0)).run().exits(0);
    let tokens: Vec<_> = RECOVERY.1.split(' ').map(|name| format!("sym.{name}")).collect();
    let main = format!(
        "class Main {{ static int[] tokens = {{ {} }}; static int at;
            public static void main(String[] none) throws Exception {{
                new parser(() -> new java_cup.runtime.Symbol(at < tokens.length ? tokens[at++] : 0)).parse();
            }}
        }}",
        tokens.join(", ")
    );
    scratch.write("Main.java", main);
    let classes = ["-cp", "/usr/share/java/cup.jar:."];
    scratch
        .command("javac")
        .args(classes)
        .args(["Main.java", "parser.java", "sym.java"])
        .run()
        .exits(0);
    let printed = scratch.command("java").args(classes).arg("Main").run().exits(0).stdout;
    assert_eq!(printed.matches("recovered").count(), 1);
}
