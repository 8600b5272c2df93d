fn lex(text: &str) -> String {
    crate::show(Lexer::new(text))
}

fn place<'input>(yy: &Lexer<'input>) -> &'input str {
    if (yy.line(), yy.column()) == (2, 3) { "here" } else { "elsewhere" }
}

pub fn check() {
    assert_eq!(lex("7 300 0"), r#""7"@0..1 <number too large to fit in target type>@2..5 <zero at 6>@6..7"#);
    assert_eq!(lex("1"), r#""one"@0..1"#);
    assert_eq!(lex("@\né@"), r#""elsewhere"@0..1 <unexpected character 'é'>@2..4 "elsewhere"@4..5"#);
    assert_eq!(lex("\n  @"), r#""here"@3..4"#);

    // `more` joins tokens, and an error or the end takes what was kept.
    assert_eq!(lex("++7"), "<invalid digit found in string>@0..3");
    assert_eq!(lex("'ab' 'c"), r#""'ab'"@0..4 <unclosed 'c>@5..7"#);
    assert_eq!(lex("+?2"), r#"<unexpected character '?'>@1..2 "2"@2..3"#);
    assert_eq!(lex("2++"), r#""2"@0..1 <the input ends within a token>@1..3"#);

    // `less` takes any length, and cannot split a character or hold the lexer still.
    assert_eq!(lex("<λ"), r#""<λ"@0..1 "λ"@1..3"#);
    assert_eq!(lex("=="), r#""=="@0..2"#);
    assert_eq!(lex("~"), r#""~"@0..0 "again"@0..1"#);
    assert_eq!(lex("2!3"), r#""2"@0..1 <`yy.less` keeps the lexer from advancing>@1..1"#);
    assert_eq!(lex("+#"), "<`yy.less` keeps the lexer from advancing>@0..1");

    // The stack is as deep as it must be, and has no bottom to fall through.
    assert_eq!(lex(&format!("{}{}2", "(".repeat(99), ")".repeat(100))), r#""2"@199..200"#);
    assert_eq!(lex(&format!("{}{}", "(".repeat(99), ")".repeat(98))), r#""open"@197..197"#);

    let mut ended = Lexer::new("(");
    assert!(ended.next().is_some() && ended.next().is_none() && ended.next().is_none());
    let error: Box<dyn std::error::Error + Send + Sync> = Lexer::new("300").next().unwrap().unwrap_err().into();
    let LexErrorKind::Action(cause) = error.downcast::<LexError>().unwrap().kind else { panic!() };
    assert!(cause.is::<std::num::ParseIntError>());

    assert_eq!(lex("$"), r#""}\"{ $1"@0..1"#);
}
%%
%type &str
%x QUOTE AGAIN NESTED;
%%
[\ \n] => (continue);
[0-9]+ => {
    match yytext.parse::<u8>()? {
        0 => return Err(format!("zero at {yypos}").into()),
        1 => return Ok("one"),
        _ => yytext,
    }
}
"@" => (place(yy));

"+"            => (yy.more(); continue);
"'"            => (yy.more(); yy.begin(QUOTE); continue);
<QUOTE>[a-z]   => (yy.more(); continue);
<QUOTE>"'"     => (yy.begin(INITIAL); yytext);
<QUOTE><<EOF>> => (return Err(format!("unclosed {yytext}").into()));

"<λ"       => (yy.less(2); yytext);
"λ"        => (yytext);
"=="       => (yy.less(usize::MAX); yytext);
"~"        => (yy.less(0); yy.begin(AGAIN); yytext);
<AGAIN>"~" => ("again");
"!"        => (yy.less(0); continue);
"#"        => (yy.less(1); yy.more(); continue);

<INITIAL,NESTED>"(" => (yy.push(NESTED); continue);
<INITIAL,NESTED>")" => (yy.pop(); continue);
<NESTED><<EOF>>     => (if yy.state() == NESTED { "open" } else { "lost" });

// Brackets in literals and comments do not end an action.
"$" => {
    let _ = ('}', '\'', b'{'); // }
    /* } /* { */ */
    'a: loop { break 'a }
    match 3 { _n @ 1..=5 => concat!(r#"}"{"#, " $1"), _ => "" }
}
