import java_cup.runtime.*;
%%
%cup
%line
%xstate COMMENT
%%
"if"          { return new Symbol(sym.IF, yyline, yycolumn); }
a | b         { return symbol(sym.NAME); }
[0-9]+        { return new Symbol(sym.NUMBER, Integer.valueOf(yytext())); }
"((" | "(é"   { yypushback(1); return symbol(sym.OPEN); }
"("           { return symbol(sym.OPEN); }
")"           { return symbol(sym.CLOSE); }
","           { return symbol(sym.COMMA); }
";"           { return symbol(sym.END); }
"/*"          { yybegin(COMMENT); }
<COMMENT>"*/" { yybegin(YYINITIAL); }
<COMMENT>[^]  { }
\s+           { }
"#"           { return symbol(sym.UNDECLARED); }
<<EOF>>       { return symbol(sym.EOF); }
