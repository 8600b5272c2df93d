%token NAME "name" NUMBER "number" LE "<="
%%
statement : "while" "name" ">=" "<=" "number" "do" "numbr" "end" ;
