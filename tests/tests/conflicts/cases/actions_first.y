%token DIGIT
%%
sum : { plus(); } sum '+' term | term ;
term : { times(); } term '*' DIGIT | DIGIT ;
