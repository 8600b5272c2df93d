%tree
%token NAME
%hide program NAME statment
%%
program   : statement* ;
statement : NAME:node '=' NAME[a.b] -> assign
          | NAME:self -> Self
          | '(' -> Open ')'
          | ';' -> Empty -> Nothing
          ;
