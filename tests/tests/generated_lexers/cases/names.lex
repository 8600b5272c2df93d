//! The user may take any name that does not begin with `yy`.

use self::Token::*;

#[derive(Debug)]
#[allow(clippy::upper_case_acronyms)]
enum Token { Ok, Err, Some, None, STRING(usize) }

#[allow(dead_code)]
mod taken {
    pub struct Box; pub struct Vec; pub struct Option; pub struct Result; pub struct Iterator;
    pub mod core {} pub mod alloc {}
}
#[allow(unused_imports)]
use taken::*;

macro_rules! shadow {
    ($($name:ident)*) => { $(#[allow(unused_macros)] macro_rules! $name { () => {} })* };
}
shadow!(matches write vec unreachable panic assert format);

/// What a release has added yields to the spec's own.
impl Lexer<'_, '_> {
    fn emit(&self) -> u8 { 1 }
    fn offset(&self) -> u8 { 2 }
    fn starting_at(&self) -> u8 { 3 }
}
trait Extended {
    fn remainder(&self) -> u8 { 4 }
    fn error(&self) -> u8 { 5 }
}
impl Extended for Lexer<'_, '_> {}
impl Clone for Lexer<'_, '_> {
    fn clone(&self) -> Self { unimplemented!() }
}
impl std::fmt::Debug for Lexer<'_, '_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str("mine") }
}

#[allow(dead_code)]
struct LexError;
#[allow(dead_code, non_upper_case_globals)]
const text: u8 = 0;

pub fn check() {
    let (source, mut seen) = (String::from("o e s n 'ab'"), std::vec::Vec::new());
    let mut lexer = Lexer::new(&source, &mut seen, 3, |word| word.len());
    assert_eq!(crate::show(&mut lexer), "Ok@0..1 Err@2..3 Some@4..5 None@6..7 STRING(8)@9..11");
    assert_eq!((lexer.next, lexer.saved), (6, StartState::STRING));
    assert_eq!([lexer.emit(), lexer.offset(), lexer.starting_at(), lexer.remainder(), lexer.error()], [1, 2, 3, 4, 5]);
    assert_eq!(std::format!("{lexer:?}"), "mine");
    assert_eq!(seen, ["ab"]);
    std::assert!(std::matches!(STRING(1), STRING(length) if length == 1));
}
%%
%type Token
%x STRING comment;
%arg code: &mut std::vec::Vec<&str>
%arg input: usize
%arg measure: fn(&str) -> usize
%field next: usize = input * 2
%field saved: StartState = INITIAL
%%
o   => (Ok);
e   => (Err);
s   => (Some);
n   => (let comment = 1; if comment == 1 { None } else { Some });
" " => (continue);
"'" => (yy.begin(STRING); continue);
"#" => (yy.begin(comment); continue);
<STRING>[a-z]+ => (yy.code.push(yytext); STRING((yy.measure)(yytext) + yy.next));
<STRING>"'"    => (yy.saved = yy.state(); yy.begin(INITIAL); continue);
<comment>.     => (continue);
