type lexresult = Tokens.token
fun eof () = Tokens.EOF (0, 0)
%%
%s COMMENT;
%full
%%
<INITIAL>"if"   => (Tokens.IF (yypos, yypos + 2));
<INITIAL>a|b    => (Tokens.NAME (yypos, yypos + size yytext));
<INITIAL>[0-9]+ => (Tokens.NUMBER (valOf (Int.fromString yytext), yypos, yypos));
<INITIAL>"("    => (Tokens.OPEN (yypos, yypos));
<INITIAL>")"    => (Tokens.CLOSE (yypos, yypos));
<INITIAL>","    => (Tokens.COMMA (yypos, yypos));
<INITIAL>";"    => (Tokens.END (yypos, yypos));
<INITIAL>"/*"   => (YYBEGIN COMMENT; continue ());
<COMMENT>"*/"   => (YYBEGIN INITIAL; lex ());
<COMMENT>.      => (continue ());
[\ \n]+         => (lex ());
