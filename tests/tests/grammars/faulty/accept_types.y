%start number word
%type <u8> number
%type <char> word
%%
number : 'n' { return yyaccept(1); } ;
word   : 'w' { 'w' } ;
