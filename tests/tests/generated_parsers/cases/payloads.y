// Payloads and parameters of types that have few traits, or that leave lifetimes out.
%{
use alloc::boxed::Box;
%}
%param seen: &mut impl Extend<&str>
%param more: impl Iterator<Item = &str>
%token <Box<dyn core::fmt::Debug>> BOXED
%token <&str> NAME
%type <usize> s
%%
s : BOXED:boxed NAME:name { seen.extend([name]); seen.extend(more.next()); size_of_val(&*boxed) } ;
%%
#[test]
fn they_reach_the_action() {
    let tokens = [Token::BOXED(Box::new(7_u16)), Token::NAME("a")];
    assert_eq!(format!("{tokens:?}"), r#"[BOXED(7), NAME("a")]"#);
    let mut seen: Vec<&str> = Vec::new();
    let size = parse(tokens.map(|token| Ok::<_, ()>((0, token, 0))), &mut seen, ["b"].into_iter());
    assert_eq!((size.unwrap(), seen), (2, vec!["a", "b"]));
}
