%token NAME LET "let" UNUSED
%token <u8> NUMBER "number"
%trivia COMMENT
%lexer {
[a-z]+ => (Token::NAME);
[0-9]+ => (Token::NUMBR(1));
"="    => (continue);
}
%%
s : LET NAME '=' "number" ;
