%{
#include "parse.tab.h"
%}
%option noyywrap stack
%x COMMENT
%%
"if"            return TOK_IF;
a|b             { return TOK_NAME; }
[0-9]+          { yylval.number = atoi(yytext); return TOK_NUMBER; }
";;"            { yyless(yyleng - 1); return TOK_END; }
";"             return TOK_END;
"("             return '(';
"/*"            yy_push_state(COMMENT);
<COMMENT>"*/"   { yy_pop_state(); }
<COMMENT>.|\n   yymore();
[ \n]+          ;
.               return yytext[0];
<<EOF>>         return 0;
