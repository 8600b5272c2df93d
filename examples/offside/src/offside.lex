use super::offside_y::Token;

/// Ends a line, and opens or closes blocks to reach the indentation of the next one.
fn end_line(yy: &mut Lexer<'_>, width: usize) {
    yy.emit(Token::NEWLINE);
    if width > yy.widths.last().copied().unwrap_or(0) {
        yy.widths.push(width);
        yy.emit(Token::INDENT);
    }
    while yy.widths.pop_if(|open| *open > width).is_some() {
        yy.emit(Token::DEDENT);
    }
    if width != yy.widths.last().copied().unwrap_or(0) {
        yy.error("the next line is not indented like any open block");
    }
}
%%
%type Token<'input>
// The indentation of each open block.
%field widths: Vec<usize> = Vec::new()
// Within brackets, a line break means nothing.
%s BRACKETS;
%x STRING;
comment = "#".*;
%%
" "+ | {comment} => (continue);
<BRACKETS>\r?\n  => (continue);

<INITIAL>(\r?\n" "*{comment}?)+ => {
    if !yy.remainder().is_empty() {
        end_line(yy, yytext.len() - yytext.trim_end_matches(' ').len());
    }
    continue
}
<INITIAL><<EOF>> => (end_line(yy, 0); continue);

"if"    => (Token::IF);
"else"  => (Token::ELSE);
"while" => (Token::WHILE);
"print" => (Token::PRINT);

[a-zA-Z_][a-zA-Z_0-9]* => (Token::NAME(yytext));
[0-9]+                 => (Token::NUMBER(yytext.parse()?));

"=="        => (Token::EQUAL);
[-+*%<=:]   => (Token::from_char(yytext.parse()?).ok_or("not an operator")?);
"("         => (yy.push(BRACKETS); Token::OPEN);
")"         => (yy.pop(); Token::CLOSE);

\"                  => (yy.push(STRING); Token::OPEN_QUOTE);
<STRING>[^"{\\\n]+  => (Token::TEXT(yytext));
<STRING>\\["{\\]    => (Token::TEXT(&yytext[1..]));
<STRING>"{"         => (yy.push(BRACKETS); Token::OPEN_BRACE);
<BRACKETS>"}"       => (yy.pop(); Token::CLOSE_BRACE);
<STRING>\"          => (yy.pop(); Token::CLOSE_QUOTE);
<STRING>\n          => (yy.less(0); yy.pop(); yy.error("this string does not end"); Token::CLOSE_QUOTE);
