// `%merge`: shared values are computed once and cloned, and only they need `Clone`.
%glr-parser
%expect 1
%expect-rr 1
%start sum either
%param leaves: &mut usize
%{
use alloc::{format, string::String, vec::Vec};

pub struct NoClone(pub String);

fn both(mut first: Vec<String>, second: Vec<String>) -> Vec<String> {
    first.extend(second);
    first.sort();
    first
}

fn join(NoClone(first): NoClone, NoClone(second): NoClone) -> NoClone {
    NoClone(format!("{first}|{second}"))
}
%}
%token <char> N
%type <Vec<String>> sum
%type <NoClone> either left right
%%
sum : N:n { *leaves += 1; alloc::vec![format!("{n}")] }
    | sum:a '+' { for text in &mut a { text.push('+'); } } sum:b %merge <both> {
        let span = @$;
        a.iter().flat_map(|a| b.iter().map(|b| format!("({a}{b}){span:?}")).collect::<Vec<_>>()).collect()
    }
    | '(' sum:inner ')' { inner } ;

either : left ';' %merge <join> | right ';' %merge <join> ;
left   : N:n { NoClone(format!("left {n}")) } ;
right  : N:n { NoClone(format!("right {n}")) } ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn token(character: char) -> Option<Token> {
        Token::from_char(character).or(Some(Token::N(character)))
    }

    #[test]
    fn every_reading_is_merged_and_each_leaf_computed_once() {
        let mut leaves = 0;
        let trees = parse_sum(lex("a+b+c", token), &mut leaves).unwrap();
        assert_eq!(trees, ["((a+b)0..3+c)0..5", "(a+(b+c)2..5)0..5"]);
        assert_eq!(leaves, 3);
        assert_eq!(parse_sum(lex("a+(b+c+d)+e+f", token), &mut 0).unwrap().len(), 10);
    }

    #[test]
    fn the_earlier_rule_gives_the_first_argument() {
        assert_eq!(parse_either(lex("a;", token), &mut 0).ok().unwrap().0, "left a|right a");
    }

    #[test]
    fn a_deep_reading_fits_a_small_thread() {
        let text = format!("a+b+{}c{}", "(".repeat(20_000), ")".repeat(20_000));
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        let parsing = thread.spawn(move || parse_sum(lex(&text, token), &mut 0).unwrap().len());
        assert_eq!(parsing.unwrap().join().unwrap(), 2);
    }
}
