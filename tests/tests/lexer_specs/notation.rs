//! A case as a whole spec, which both rlex and the notation's own tool can read.

use ryacc_tests::{Run, Scratch, Tool};

use crate::cases::{Case, Line, Rule, Token};

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Native,
    Flex,
    MlLex,
    JLex,
    JFlex,
}

const C_MAIN: &str = "int main(int count, char **names) {
    for (int i = 1; i < count; i++) { yyrestart(fopen(names[i], \"rb\")); BEGIN(INITIAL); yylex(); puts(\"@\"); }
}\n";

const JAVA_MAIN: &str = "void say(int rule) {
    System.out.print(rule + \" \" + yytext().getBytes(java.nio.charset.StandardCharsets.UTF_8).length + \" \");
}
static void split(String name) throws Exception {
    new CLASS(new java.io.StringReader(java.nio.file.Files.readString(java.nio.file.Path.of(name)))).yylex();
}\n";

impl Notation {
    pub const FOREIGN: [Self; 4] = [Self::Flex, Self::MlLex, Self::JLex, Self::JFlex];

    pub fn name(self) -> &'static str {
        ["native", "flex", "ml-lex", "jlex", "jflex"][self as usize]
    }

    /// Each action prints its rule's number and its token's length. A last rule, numbered 0, takes
    /// any character. `class` names the lexer in Java.
    pub fn spec(self, case: &Case, class: &str) -> String {
        let mut number = 0;
        let mut line = |line: &Line| match line {
            Line::Other(text) => format!("{text}\n"),
            Line::Bar(text) => {
                number += 1;
                format!("{text}\n")
            }
            Line::Rule(rule) => {
                number += 1;
                self.rule(rule, number)
            }
        };
        let any = ["<*>(?s:.)", "<*>.|\\n", ".|\\n", ".|\\n|\\r", "[^]"][self as usize];
        let any = Rule { pattern: any.to_owned(), ..Rule::default() };
        let rules = case.lines.iter().map(&mut line).collect::<String>() + &self.rule(&any, 0);
        let definitions = &case.definitions;
        match self {
            Self::Native => format!("%%\n{definitions}%%\n{rules}"),
            Self::Flex => format!("%option noyywrap\n{definitions}%%\n{rules}%%\n{C_MAIN}"),
            Self::MlLex => format!(
                "type lexresult = unit\nfun eof () = ()\n\
                 fun say (rule, text) = print (Int.toString rule ^ \" \" ^ Int.toString (size text) ^ \" \")\n\
                 %%\n{definitions}%%\n{rules}"
            ),
            Self::JLex | Self::JFlex => {
                let main = JAVA_MAIN.replace("CLASS", class);
                format!(
                    "%%\n%class {class}\n%integer\n%unicode\n%{{\n{main}%}}\n{definitions}%%\n{rules}"
                )
            }
        }
    }

    fn rule(self, Rule { pattern, next_state, less }: &Rule, number: u64) -> String {
        let call = if self == Self::Flex { "yyless" } else { "yypushback" };
        let less = less.map_or(String::new(), |count| format!("{call}({count}); "));
        let begin = ["yy.begin", "BEGIN", "YYBEGIN ", "yybegin", "yybegin"][self as usize];
        let begin =
            next_state.as_ref().map_or(String::new(), |state| format!("{begin}({state}); "));
        let end = if pattern.ends_with("<<EOF>>") { "return 0; " } else { "" };
        match self {
            Self::Native => format!("{pattern} => ({begin}continue);\n"),
            Self::Flex if end.is_empty() => {
                format!("{pattern} {{ {less}printf(\"{number} %d \", (int) yyleng); {begin}}}\n")
            }
            Self::Flex => format!("{pattern} {{ printf(\"{number} 0 \"); {end}}}\n"),
            Self::MlLex => format!("{pattern} => (say ({number}, yytext); {begin}continue ());\n"),
            Self::JLex | Self::JFlex => {
                format!("{pattern} {{ {less}say({number}); {begin}{end}}}\n")
            }
        }
    }

    /// Writes the spec under a name that tells as little as it can, and returns that.
    pub fn write(self, case: &Case, scratch: &Scratch) -> &'static str {
        let name = if self == Self::JFlex { "case.flex" } else { "case.lex" };
        scratch.write(name, self.spec(case, "Case"));
        name
    }
}

/// How `rlex run` splits `input` by a spec that was written for `case`.
pub fn split_by_rlex(scratch: &Scratch, spec: &str, case: &Case, input: &[u8]) -> Vec<Token> {
    let ran = scratch.tool(Tool::Rlex).args(["run", spec, "--format=json"]).run_on(input).exits(0);
    let token = |found: &serde_json::Value| {
        let [rule, start, end] =
            ["rule", "start", "end"].map(|field| found[field].as_u64().unwrap());
        (case.action_of(rule), end - start)
    };
    ran.json().as_array().unwrap().iter().map(token).collect()
}
