%glr-parser
%%
list : item | list ',' item ;
item : 'x' | sign list ;
sign : %empty | '-' ;
