%lexer {
" " => (continue);
%%
s : 'a' ;
