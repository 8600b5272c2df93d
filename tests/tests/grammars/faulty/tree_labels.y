%tree
%token NAME
%%
program   : statement* ;
statement : block:inner
          | (NAME:key '=' NAME)+:pairs marker:mark ';'
          ;
block     : '{' statement* '}' ;
marker    : %empty -> Marker ;
