fn lex(state: StartState, text: &str) -> String {
    let mut lexer = Lexer::new(text);
    lexer.begin(state);
    crate::show(lexer)
}

pub fn check() {
    use StartState::*;
    // The scan returns to the last accepting position.
    assert_eq!(lex(RETURN, "qpq"), "2@0..1 1@1..2 2@2..3");
    assert_eq!(lex(RETURN, "qpqr"), "3@0..4");
    // A half-matched optional tail is given back.
    assert_eq!(lex(TAIL, "7ex"), "1@0..1 2@1..3");
    assert_eq!(lex(TAIL, "7e+1e"), "1@0..4 2@4..5");
    // The order of alternatives does not matter.
    assert_eq!(lex(ORDER, "<=<"), "1@0..2 1@2..3");
    // Classes see characters.
    assert_eq!(lex(GREEK, "λμé"), "1@0..4 2@4..6");
    // An empty match is no token, and an error takes one character.
    assert_eq!(lex(EMPTY, "aaé"), "1@0..2 <unexpected character 'é'>@2..4");
    assert_eq!(lex(INITIAL, "a"), "<unexpected character 'a'>@0..1");
    assert_eq!(lex(INITIAL, ""), "");
    // Direct code goes only so deep.
    assert_eq!(lex(DEEP, &"f".repeat(101)), "1@0..100 2@100..101");
    // A word may begin a longer token, which may fail.
    assert_eq!(lex(PREFIX, "b'x' b by if if( ifs( b'x               "), "3@0..4 2@5..6 2@7..9 1@10..12 4@13..15 5@15..16 2@17..20 5@20..21 2@22..23 5@23..24 2@24..25");
    // Most states within the characters of a class have a row of bits.
    let letters = String::from_iter(('\u{80}'..='\u{2fff}').chain('\u{1d400}'..='\u{1d7ff}'));
    let mut lexer = Lexer::new(&letters);
    lexer.begin(NUMERIC);
    assert!(lexer.map(|item| item.is_ok()).eq(letters.chars().map(|it| it.is_numeric() || it.is_uppercase())));
    assert_eq!(lex(CONTEXT, "#a#\n#aa\nxxxy"), "1@0..1 3@1..2 3@2..3 3@3..4 1@4..5 3@5..6 2@6..7 3@7..8 4@8..10 3@10..11 3@11..12");
}
%%
%type u8
%x RETURN TAIL ORDER GREEK EMPTY DEEP PREFIX NUMERIC CONTEXT;
%%
<RETURN>p      => (1);
<RETURN>q      => (2);
<RETURN>[pq]*r => (3);

<TAIL>[0-9]+(e[+-]?[0-9]+)? => (1);
<TAIL>[a-z]+                => (2);

<ORDER>"<"|"<=" => (1);

<GREEK>[α-ω]+ => (1);
<GREEK>.      => (2);

<EMPTY>a* => (1);

<DEEP>f{100} => (1);
<DEEP>f      => (2);

<PREFIX>if        => (1);
<PREFIX>[a-z]+    => (2);
<PREFIX>b'[a-z]*' => (3);
<PREFIX>if/"("    => (4);
<PREFIX>['(]      => (5);
<PREFIX>" "       => (continue);

<NUMERIC>[\p{N}\p{Uppercase}] => (1);

<CONTEXT>^"#"   => (1);
<CONTEXT>a$     => (2);
<CONTEXT>.|\n   => (3);
<CONTEXT>x+/x+y => (4);
