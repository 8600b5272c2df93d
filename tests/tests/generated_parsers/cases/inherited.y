// `$0` and `@0`: values beneath the rule, read and changed in place.
%param seen: &mut Vec<String>
%{
use alloc::{format, string::String, vec::Vec};

pub struct Count(usize);
%}
%type <String> kind name
%type <Count> counter
%type <u8> small
%type <u16> large
%%
program : %empty
        | program kind names ';'
        | program '#' counter ticks ';' { seen.push(format!("{} ticks", $3.0)); }
        | program '<' kind small far | program '>' kind large far
        | program '=' kind kind twice ;

kind  : 'i' { "int".into() } | 'f' { "float".into() } ;
name  : 'x' { "x".into() } | 'y' { "y".into() } ;
names : name:n { seen.push(format!("{} {n} {:?}", $0, @0)); }
      | names ',' { $<String>0.push('*'); } name:n { seen.push(format!("{} {n}", $0.trim())); } ;

counter : %empty { Count(0) } ;
ticks   : %empty | ticks '.' { $0.0 += 1; } ;

// What stands between may vary.
small : '1' { 1 } ;
large : '2' { 2 } ;
far   : name:n { seen.push(format!("{} {n} {:?}", $-1, @-1)); } ;

twice : inner ;
inner : name:n { core::mem::swap(&mut $0, &mut $-1); } { seen.push(format!("{} {} {n}", $-1.trim(), $0.trim())); } ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn seen(text: &str) -> Vec<String> {
        let mut seen = Vec::new();
        parse(lex(text, Token::from_char), &mut seen).unwrap();
        seen
    }

    #[test]
    fn a_value_beneath_the_rule_is_read_and_changed() {
        assert_eq!(seen("i x,y,x; f y;"), ["int x 0..1", "int* y", "int** x", "float y 9..10"]);
        assert_eq!(seen("#...;"), ["3 ticks"]);
    }

    #[test]
    fn deeper_values_are_found_past_others() {
        assert_eq!(seen("<i1x >f2y"), ["int x 1..2", "float y 6..7"]);
        assert_eq!(seen("=ifx"), ["float int x"]);
    }
}
