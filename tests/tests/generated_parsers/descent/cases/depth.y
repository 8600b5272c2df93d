%define parse.form descent
%type <[u64; 1024]> large
%%
large : 'x' { [0; 1024] } | '(' large:inner ')' { inner[0] += 1; inner } ;
%%
#[test]
fn large_values_are_too_deep_before_the_stack_is_full() {
    let parse = |text: &str| parse(crate::support::lex(text, Token::from_char));
    let test = move || {
        assert_eq!(parse("(((x)))").unwrap()[0], 3);
        let errors = parse(&"(".repeat(1_000_000)).unwrap_err().errors;
        assert!(matches!(errors[..], [ParseError::TooDeep { .. }]));
    };
    std::thread::Builder::new().stack_size(3 << 19).spawn(test).unwrap().join().unwrap();
}
