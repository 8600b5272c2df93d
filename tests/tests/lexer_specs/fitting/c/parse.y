%{
#include <stdio.h>
%}
%union { int number; char *text; }
%define api.token.prefix {TOK_}
%token IF "if" END
%token <text> NAME <number> NUMBER
%%
program : statement | program statement ;
statement : "if" '(' list ')' END ;
list : item | list ',' item ;
item : NAME {} | NUMBER {} ;
