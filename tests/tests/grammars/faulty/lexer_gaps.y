%token NAME LET "let" UNUSED
%token <u8> NUMBER "number"
%trivia COMMENT
%lexer {
[a-z]+ => (Token::NAME);
"="    => (continue);
}
%%
s : LET NAME '=' "number" ;
