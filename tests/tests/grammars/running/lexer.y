%{
fn word(text: &str) -> Token<'_> {
    if text.eq_ignore_ascii_case("nil") { Token::Nil } else { Token::NAME(text) }
}
%}
%token <&str> NAME "name"
%token <u8> NUM "number"
%token HERE
%type <String> list item

%lexer {
%x COMMENT
%field depth: usize = 0
%field after_comma: bool = false
letter = [a-zA-Z];
%%
" "+          => (continue);
"#{"          => (yy.push(COMMENT); continue);
<COMMENT>"}"  => (yy.pop(); continue);
<COMMENT>[^}] => (continue);
{letter}+     => (word(yytext));
[0-9]{1,3}    => {
    let token = Token::NUM(yytext.parse()?);
    yy.after_comma = matches!(token, Token::Comma | Token::ColonEquals);
    token
}
[(\[]         => (yy.depth += 1; Token::from_char(yytext.chars().next().unwrap()).unwrap());
"@"           => (Token::HERE);
}

%%

list : separated(item, ',') { $1.join(" ") } ;
item : NAME:name ":=" NUM:n { format!("{name}={n}") }
     | "let" "name":name    { format!("let-{name}") }
     | "nil"                { "nil".to_owned() }
     | '(' list:list ')'    { format!("<{list}>") }
     | '[' ']'              { "none".to_owned() }
     | HERE                 { "here".to_owned() }
     ;

%%

pub fn test() {
    let mut lexer = Lexer::new("a := 1, let letter #{ ) } , (NIL, [])");
    assert_eq!(parse(&mut lexer).unwrap(), "a=1 let-letter <nil none>");
    assert_eq!((lexer.depth, lexer.after_comma), (2, false));
    let error: LexError = Lexer::new("999").next().unwrap().err().unwrap();
    assert_eq!(error.span, 0..3);
    // Naming a token here does not make it one that the lexer yields.
    assert!(matches!(Lexer::new(")").next(), Some(Ok((0, Token::RightParen, 1)))));
    assert!(Token::RightBracket.kind() == "]" && parse(Lexer::new("@")).is_ok());
}
