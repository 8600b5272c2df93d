%token NAME
%%
list : NAME -> One | list NAME -> More ;
