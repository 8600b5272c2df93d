%{
// The user's names are also those of the runtime, of its variables and of Rust.
#[derive(Debug, Default, PartialEq)]
pub struct TokenKind(pub u8);
#[allow(non_upper_case_globals)]
const start: u8 = 1;
%}
%define parse.form descent
%define parse.max-depth 3
%generics <T: Default>
%param reads: &core::cell::Cell<usize>
%type <(T, TokenKind)> expect
%type <TokenKind> follow fn
%%
expect : 'a' { assert_eq!(reads.get(), 1); } follow:parser { assert_eq!(@$.start, 0); (T::default(), parser) } ;
follow : fn ;
fn : %empty { TokenKind(start) } | '(' fn:error ')' { TokenKind(error.0 + 1) } ;
%%
#[cfg(test)]
fn run(text: &str) -> Result<(u8, TokenKind), Vec<String>> {
    let reads = core::cell::Cell::new(0);
    let tokens = crate::support::lex(text, Token::from_char).inspect(|_| reads.set(reads.get() + 1));
    parse(tokens, &reads).map_err(|failure| crate::support::messages!(failure))
}

#[test]
fn an_action_runs_before_the_next_token_is_read() {
    assert_eq!(run("a((()))"), Ok((0, TokenKind(4))));
}

#[test]
fn the_limit_counts_levels_of_nesting() {
    assert_eq!(run("a(((())))").unwrap_err(), ["5..5 the input nests more than 3 deep"]);
}
