fn lex(text: &str) -> String {
    crate::show(Lexer::new(text, "", ""))
}

pub fn check() {
    // Items come in the order of the calls, and before the action's value or failure.
    assert_eq!(lex("a!a"), "1@0..1 2@1..1 <loud>@1..2 3@1..1 4@1..2 1@2..3");
    assert_eq!(lex("?a"), "5@0..0 <why>@0..1 1@1..2");
    assert_eq!(lex("(("), "0@0..0 1@1..1 9@2..2 9@2..2");

    // No later action runs while an item waits, so a parser can still steer the lexer.
    let mut lexer = Lexer::new("((", "", "");
    lexer.next();
    assert_eq!((lexer.depth, lexer.offset(), lexer.remainder()), (1, 1, "("));

    // A copy has the items that wait, and a lexer that is moved has none.
    let mut lexer = Lexer::new("!a\né", "", "");
    lexer.next();
    assert_eq!(crate::show(lexer.clone()), "<loud>@0..1 3@0..0 4@0..1 1@1..2 21@3..5");
    assert_eq!(crate::show(lexer.clone().starting_at(4, StartState::INITIAL)), "21@3..5");
    assert_eq!(crate::show(lexer.starting_at(99, StartState::INITIAL)), "");

    // `advance` takes whole characters, and no more than there are.
    assert_eq!(lex("1éa"), "3@0..3 1@3..4");
    assert_eq!(lex("9aa"), "3@0..3");
    assert_eq!(lex("-éa"), "3@0..1 <unexpected character 'é'>@1..3 1@3..4");
}
%%
%type usize
%arg borrowed: &str
%arg other: &'input str
%field depth: usize = 0
%%
a       => (1);
\n      => (continue);
^é      => (yy.line() * 10 + yy.column());
"!"     => (yy.emit(2); yy.error("loud"); yy.emit(3); 4);
"?"     => (yy.emit(5); return Err("why".into()));
"("     => (yy.emit(yy.depth); yy.depth += 1; continue);
[0-9]   => (yy.advance(yytext.parse()?).len());
"-é"    => (yy.less(2); yy.remainder().len());
<<EOF>> => (for _ in 0..yy.depth { yy.emit(9) } continue);
