%token NUM "number"
%start program exp
%left '+'
%left '*'
%%
program : statement* ;
statement : exp ';' | error ';' { yyerrok(); } ;
exp : exp '+' exp | exp '*' exp | '(' exp ')' | NUM ;
