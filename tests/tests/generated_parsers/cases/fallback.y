// A keyword is a name exactly where the parser cannot take it. LALR's lookaheads would not tell.
%{
use alloc::{format, string::String};
%}
%token <String> NAME
%token KEY "key"
%fallback NAME "key"
%type <String> s t names
%%
s     : 'a' t "key" { $2 } | 'b' t ';' { $2 } | 'c' names { $2 } ;
t     : 'x' { "bare".into() } | 'x' NAME:name { name } ;
names : NAME | NAME:first names:rest { if rest.len() < 9 { format!("{first} {rest}") } else { rest } } ;
%%
#[test]
fn the_stack_decides() {
    let token = |letter| if letter == 'k' { Some(Token::KEY) } else { Token::from_char(letter) };
    let value = |text: &str| parse(crate::support::lex(text, token)).unwrap();
    assert_eq!(["axk", "bxk;", "ckk"].map(value), ["bare", "key", "key key"]);
    assert_eq!(value(&format!("c{}", "k".repeat(200_000))), "key key key");
}
