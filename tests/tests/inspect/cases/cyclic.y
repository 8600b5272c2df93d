%token a b
%%
S: %empty | A B;
A: B | b A | a;
B: %empty | S;
