// Choices that stay open: spans, parameters, failures, expected tokens, recovery and pushing.
%glr-parser
%expect 1
%expect-rr 5
%define parse.max-forest 1
%start late sum choice
%param log: &mut Vec<String>
%{
use alloc::{format, string::String, vec::Vec};

pub struct NoClone(pub usize);
%}
%type <NoClone> late items
%type <&'static str> choice
%%
late  : a items:n 'a' { log.push(format!("late {:?}", @$)); n } | b items:n 'b' { n } ;
a     : 'x' { log.push(format!("a {:?}", @1)); } ;
b     : 'x' { log.push("b".into()); } ;
items : %empty { NoClone(0) }
      | items:n '.' { NoClone(n.0 + 1) }
      | items:n '!' { "!".parse::<u8>()?; n }
      | items:n '(' error ')' { log.push(format!("skipped {:?}", @3)); n } ;

sum  : '[' term ']' ;
term : sign 'n' | term '+' term ;
sign : %empty | '-' ;

choice : call ';' %dprec 1 { "call" } | declaration ';' %dprec 2 { "declaration" }
       | call '?' { "call" } | declaration '?' { "declaration" } ;
call        : 't' 'x' ;
declaration : 't' 'x' ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn late(text: &str) -> (Result<usize, Vec<String>>, Vec<String>) {
        let mut log = Vec::new();
        let result = parse_late(lex(text, Token::from_char), &mut log);
        (result.map(|n| n.0).map_err(|failure| messages!(failure)), log)
    }

    #[test]
    fn only_the_actions_of_the_survivor_run() {
        assert_eq!(late(" x .. a"), (Ok(2), vec!["a 1..2".into(), "late 1..7".into()]));
        assert_eq!(late("x...b"), (Ok(3), vec!["b".into()]));
    }

    #[test]
    fn an_error_expects_what_any_stack_would_take() {
        let expected = "syntax error: expected `a`, `b`, `.`, `!` or `(`, found";
        assert_eq!(late("x.x"), (Err(vec![format!("2..3 {expected} `x`")]), vec![]));
        assert_eq!(late("x+").0, Err(vec![format!("1..2 {expected} `+`")]));
        assert_eq!(late("x.").0, Err(vec![format!("2..2 {expected} end of input")]));
    }

    #[test]
    fn a_deferred_action_fails_at_its_own_rule() {
        assert_eq!(late("x.!..b").0, Err(vec!["1..3 invalid digit found in string".into()]));
    }

    #[test]
    fn recovery_keeps_the_choice_open() {
        for (text, first) in [("x.(++).a", "a 0..1"), ("x.(++).b", "b")] {
            let mut log = Vec::new();
            let failure = parse_late(lex(text, Token::from_char), &mut log).err().unwrap();
            assert_eq!((failure.errors.len(), failure.recovered.unwrap().0), (1, 2));
            assert_eq!(log[..2], [first, "skipped 3..5"]);
        }
    }

    #[test]
    fn a_pushed_parser_answers_for_all_its_stacks() {
        let mut log = Vec::new();
        let mut parser = Parser::new_late(&mut log);
        for token in lex("x..", Token::from_char) {
            assert_eq!((parser.is_complete(), parser.push(token)), (false, Progress::Taken));
        }
        assert_eq!(parser.expected(), ["a", "b", ".", "!", "("]);
        parser.extend(lex("b", Token::from_char));
        assert!(parser.is_complete());
        assert_eq!(parser.finish().ok().unwrap().0, 2);
    }

    #[test]
    fn dprec_chooses_and_nothing_else_does() {
        let choice = |text| parse_choice(lex(text, Token::from_char), &mut Vec::new());
        assert_eq!(choice("tx;").unwrap(), "declaration");
        let failure = choice(" t x ?").unwrap_err();
        let message = "1..6 the input is ambiguous: it fits both `choice: call '?'` and `choice: declaration '?'`";
        assert_eq!(messages!(failure), [message]);
        let ParseError::Action { error, .. } = &failure.errors[0] else { panic!() };
        assert_eq!(error.downcast_ref::<Ambiguity>().unwrap().rules[0], "choice: call '?'");
    }

    #[test]
    fn an_ambiguity_begins_at_its_first_token() {
        let failure = parse_sum(lex("[  n + -n + n ]", Token::from_char), &mut Vec::new()).unwrap_err();
        assert_eq!(messages!(failure), ["3..13 the input is ambiguous: it fits `term: term '+' term` in more than one way"]);
    }

    #[test]
    fn the_forest_has_a_limit() {
        let errors = late(&format!("x{}a", ".".repeat(20_000))).0.unwrap_err();
        assert!(errors[0].ends_with("need more than the limit of 1 MiB"), "{errors:?}");
    }
}
