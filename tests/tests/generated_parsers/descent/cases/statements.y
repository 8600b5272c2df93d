%{
use alloc::vec::Vec;
%}
%define parse.form descent
%tree
%token <u32> NUM
%token <&'input str> NAME
%token LET "let" COMMENT
%trivia COMMENT
%fallback NAME "let"
%param names: &mut Vec<&'input str>
%start program exp
%type <Vec<u32>> program
%type <u32> statement exp term atom
%%
program : statement* ;
statement
    : "let" NAME:name { names.push(name); } '=' exp:value ';' { value } -> Let
    | '!' exp:value ';' { value } -> Print
    ;
exp : term
    | exp:a '+' term:b { a + b }
    | exp:a '-' term:b { a.checked_sub(b).ok_or("negative")? }
    ;
term : atom:a ('*' atom)*:more { a * more.iter().product::<u32>() } ;
atom
    : NUM
    | NAME:name { if !names.contains(&name) { yyerror("unknown"); } 0 }
    | '(' exp:inner ')' { inner }
    | '[' separated(exp, ','):items ']' { items.iter().sum() }
    ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::{Stray, lex, messages};

    fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), Stray>> {
        lex(text, |character| match character {
            'L' => Some(Token::LET),
            '#' => Some(Token::COMMENT),
            'x' => Some(Token::NAME("x")),
            _ => character.to_digit(10).map(Token::NUM).or(Token::from_char(character)),
        })
    }

    fn errors(text: &str) -> (Vec<String>, Option<Vec<u32>>) {
        let failure = parse_program(tokens(text), &mut Vec::new()).unwrap_err();
        (messages!(failure), failure.recovered)
    }

    #[test]
    fn values_parameters_trivia_and_fallbacks() {
        let mut names = Vec::new();
        let values = parse_program(tokens("L L = 9-2-1; # ! [1, 2*3*4, L];"), &mut names);
        assert_eq!((values.unwrap(), names), (vec![6, 25], vec!["let"]));
        assert_eq!(parse_exp(tokens("(1+2)*3"), &mut Vec::new()).unwrap(), 9);
    }

    #[test]
    fn panic_mode_finds_each_error() {
        let (said, recovered) = errors("!1+; !2; !(3;");
        assert_eq!(said[0], "3..4 syntax error: expected NUM, NAME, `(` or `[`, found `;`");
        assert_eq!(said[1], "12..13 syntax error: expected `+`, `-`, `*` or `)`, found `;`");
        assert_eq!((said.len(), recovered), (2, None));
        assert_eq!(errors("!(3; !=4;").1, Some(vec![3, 4]));
        assert_eq!(errors("!1+?;").0, ["3..4 stray character"]);
    }

    #[test]
    fn an_open_bracket_is_pointed_at() {
        let failure = parse_exp(tokens("[(1), (2"), &mut Vec::new()).unwrap_err();
        assert_eq!(failure.errors[0].unclosed()[0].span, 6..7);
    }

    #[test]
    fn an_action_can_fail_or_complain() {
        assert_eq!(errors("! 1+1-3; !;"), (vec!["2..7 negative".to_owned()], None));
        assert_eq!(errors("!x;"), (vec!["1..2 unknown".to_owned()], Some(vec![0])));
    }

    #[test]
    fn any_text_gives_a_tree() {
        let text = "L x = = ? 1; # !(2";
        let tree = parse_tree_program(text, tokens(text));
        let skipped = tree.root().descendants().filter(|node| node.kind() == NodeKind::Error);
        assert_eq!(Vec::from_iter(skipped.map(|node| node.text())), ["= ?"]);
        let first = tree.root().children().find_map(ast::Let::cast).unwrap();
        assert_eq!(first.value().unwrap().node().text(), "1");
        assert_eq!(tree.errors().len(), 3);

        let deep = "(".repeat(100_000);
        let tree = parse_tree_exp(&deep, tokens(&deep));
        assert!(matches!(tree.errors(), [ParseError::TooDeep { .. }]));
        assert_eq!(tree.root().tokens().count(), deep.len());
    }
}
