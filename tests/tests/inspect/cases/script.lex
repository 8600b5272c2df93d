use super::script_y::Token;
%%
%type Token<'input>
%x COMMENT STRING;
%%
[\ \r\n]+            => (continue);
^"#".*               => (continue);
\p{L}+/[\ ]*"("      => (Token::CALL(yytext));
\p{L}+               => (Token::ID(yytext));
[0-9]+               => (Token::NUM(yytext.parse()?));
".."                 => (Token::RANGE);
[-=;+(),]            => (Token::from_char(yytext.chars().next().unwrap()).unwrap());
"@"                  => (if yypos == 0 { Token::RANGE } else { Token::NUM(0) });
"%"                  => (Token::RANGF);
\"                   => (yy.begin(STRING); yy.more(); continue);
<STRING>\\.|[^"]     => (yy.more(); continue);
<STRING>\"           => (yy.begin(INITIAL); Token::STRING(yytext));
<INITIAL,COMMENT>"/*" => (yy.push(COMMENT); continue);
<COMMENT>"*/"        => (yy.pop(); continue);
<COMMENT>.|\n        => (continue);
<COMMENT><<EOF>>     => (return Err("unclosed comment".into()));
"!"                  => (yy.emit(Token::NUM(1)); yy.error("loud"); Token::RANGE);
