%token IF THEN
%%
s : IF THEN ;
