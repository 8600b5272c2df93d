use super::statements_y::Token;
%%
%type Token
%%
[\ \n]+ => (continue);
[0-9]+  => (Token::NUM);
[+*();] => (Token::from_char(yytext.parse()?).unwrap());
