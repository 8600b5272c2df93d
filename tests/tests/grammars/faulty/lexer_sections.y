%lexer {
digit = [0-9];
{digit} => (continue);
%%
}
%%
s : 'a' ;
