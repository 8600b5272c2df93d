%define parse.form descent
%generics <'text, Number: core::ops::Add<Output = Number> + Default, const LIMIT: usize>
%param seen: impl FnMut(&'text str)
%param limit: [(); LIMIT]
%token <&'text str> WORD
%token <Number> NUMBER
%initial-action { seen("start"); }
%type <Number> sum item enclosed
%%
sum : %empty { Number::default() } | sum:total enclosed(item):more { total + more } ;
enclosed(X) : '<' X:inner '>' { inner } ;
item : NUMBER | WORD:word { seen(&word[..limit.len()]); Number::default() } ;
%%
#[test]
fn generic_parameters_reach_the_actions() {
    let tokens = crate::support::lex("<2> <w> <3>", |character| match character {
        'w' => Some(Token::WORD("word")),
        _ => character.to_digit(10).map(Token::NUMBER).or(Token::from_char(character)),
    });
    let mut seen = Vec::new();
    assert_eq!(parse(tokens, |word| seen.push(word), [(); 2]).unwrap(), 5);
    assert_eq!(seen, ["start", "wo"]);
}
