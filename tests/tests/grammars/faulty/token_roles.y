%token <String> NAME
%token LET SPACE
%trivia COMMENT SPACE error
%fallback NAME LET NAME "print" "prnt" SPACE
%fallback "print" "show"
%describe statment "a statement"
%describe NAME "a name" NAME "a word"
%describe sign "a sign" statement ""
%describe LET
%%
statement : LET NAME sign COMMENT | "print" | "show" ;
%inline sign : '+' | '-' ;
