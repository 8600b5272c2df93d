// Repair looks back, takes advice, and runs actions only on the repaired input.
%{
use alloc::{format, string::String, vec::Vec};
%}
%recover repair
%param log: &mut Vec<String>
%token <char> NAME "name" DIGIT "digit" QUOTE "quotation"
%value NAME { '_' }
%value DIGIT { '0' }
%prefer DIGIT
%noshift '#'
%type <char> term
%%
program : %empty | program statement ;
statement
    : 'V' NAME:name ':' '=' term:value ';' { log.push(format!("var {name} {value}")); }
    | 'T' NAME:name '=' NAME:other ';'     { log.push(format!("type {name} {other}")); }
    | 'Q' QUOTE ';'                        { Err("quoted")? }
    | '#' '#'
    | error ';'                            { log.push("skipped".into()); }
    ;
term : NAME | DIGIT | '(' term:inner ')' { inner } ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn token(c: char) -> Option<Token> {
        Token::from_char(c).or(match c {
            'a'..='z' => Some(Token::NAME(c)),
            '0'..='9' => Some(Token::DIGIT(c)),
            '"' => Some(Token::QUOTE(c)),
            _ => None,
        })
    }

    fn outcome(text: &str) -> (Vec<String>, String) {
        let mut log = Vec::new();
        let errors = messages!(parse(lex(text, token), &mut log).unwrap_err());
        (errors, log.join(", "))
    }

    #[test]
    fn the_mistake_may_lie_before_the_error() {
        let (errors, log) = outcome("Ta:=1; Tb=c;");
        assert_eq!(errors, ["0..1 syntax error: expected `V`, found `T`; replaced it"]);
        assert_eq!(log, "var a 1, type b c");
    }

    #[test]
    fn an_inserted_token_has_its_value() {
        let (errors, log) = outcome("Va:=; Tb=c; T=d;");
        assert_eq!(errors[0], "4..4 syntax error: expected `digit`; inserted it");
        assert_eq!((errors.len(), log.as_str()), (2, "var a 0, type b c, type _ d"));
    }

    #[test]
    fn open_brackets_are_closed_at_the_end() {
        let (errors, log) = outcome("Va:=(((1");
        assert_eq!(errors, ["8..8 syntax error: expected `)` `)` `)` `;`; inserted them"]);
        assert_eq!(log, "var a 1");
    }

    #[test]
    fn error_productions_take_over() {
        let (errors, log) = outcome("Ta=b; Vx:=(#; Tc=d;");
        assert_eq!(errors, ["11..12 syntax error: expected `name`, `digit` or `(`, found `#`"]);
        assert_eq!(log, "type a b, skipped, type c d");
    }

    #[test]
    fn long_inputs_lose_nothing() {
        let good = "Va:=(1);".repeat(700);
        let (errors, log) = outcome(&format!("{good}Ta:=1;{good}?{good}Q\";{good}"));
        assert_eq!(errors.len(), 3);
        assert_eq!(errors[2], "16807..16810 quoted");
        assert_eq!(log, ["var a 1"; 2101].join(", "));
    }
}
