%lexer { }
%lexer { " " => (continue); }
%%
s : 'a' ;
