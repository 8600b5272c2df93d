%token NAME
%lexer {
use std::mem;
%%
%type Token
%%
[a-z]+ => (Token::NAME);
}
%%
s : NAME ;
