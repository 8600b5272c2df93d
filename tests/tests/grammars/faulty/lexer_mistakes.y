%token NAME NUMBER
%lexer {
digit = [0-9];
%%
{digt}+    => (Token::NUMBER);
[a-z]+     => (Token::NAME +);
<STRING>\" => (continue);
[A-Z       => (continue);
}
%%
s : NAME '=' NUMBER ;
