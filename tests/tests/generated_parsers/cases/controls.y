// `yyaccept`, `yyreject`, `yyrecovering` and `%initial-action`.
%param log: &mut Vec<String>
%param limit: u32
%{
use alloc::{format, rc::Rc, string::String, vec::Vec};
%}
%initial-action { log.push(format!("begin {}", core::num::NonZeroU32::try_from(limit)?)); }
%token <Rc<u32>> N
%type <u32> lines line
%%
lines : %empty { 0 } | lines:a line:b { a + b } ;
line  : N:n ';' { if *n > limit { return yyreject("too large"); } *n }
      | N:n '?' { if *n == 0 { return yyreject(format!("{n} is none")); } } ';' { *n }
      | N:n '!' { return yyaccept(100 + *n); }
      | '.' { log.push(format!("recovering {}", yyrecovering())); 0 }
      | error '/' { log.push(format!("skipped {:?}", @1)); 0 } ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn run(text: &str, limit: u32) -> (Result<u32, Vec<String>>, Vec<String>) {
        let (mut log, mut values) = (Vec::new(), Vec::new());
        let token = |character: char| match character.to_digit(10).map(Rc::new) {
            Some(number) => {
                values.push(number.clone());
                Some(Token::N(number))
            }
            None => Token::from_char(character),
        };
        let result = parse(lex(text, token), &mut log, limit).map_err(|failure| messages!(failure));
        assert!(values.iter().all(|value| Rc::strong_count(value) == 1));
        (result, log)
    }

    #[test]
    fn accepting_ends_the_parse_with_a_value() {
        assert_eq!(run("1; 2! ;;;", 5).0, Ok(102));
    }

    #[test]
    fn rejecting_reports_and_starts_recovery() {
        let (result, log) = run("1; 7; 3 / 0? / 2?;", 5);
        assert_eq!(result.unwrap_err(), ["3..5 too large", "12..12 0 is none"]);
        assert_eq!(log, ["begin 5", "skipped 3..7", "skipped 10..12"]);
        assert_eq!(run("1; 7;", 5).0.unwrap_err(), ["3..5 too large"]);
    }

    #[test]
    fn recovery_lasts_for_three_tokens() {
        let log = run(". ; / . .", 5).1;
        assert_eq!(log[1..], ["recovering false", "skipped 2..3", "recovering true", "recovering false"]);
    }

    #[test]
    fn the_initial_action_can_fail() {
        let (result, log) = run("1;", 0);
        assert!(result.unwrap_err()[0].starts_with("0..0 out of range") && log.is_empty());
    }
}
