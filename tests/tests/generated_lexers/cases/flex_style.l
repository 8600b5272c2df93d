%{
fn note(list: &mut Vec<u8>) { list.push(1) }
fn make(n: u8) -> u32 { n.into() }

pub fn check() {
    // A last `match` or `if` yields a token only if its value is one.
    let mut lexer = Lexer::new("aabbcdefg");
    assert_eq!(crate::show(&mut lexer), "3@5..6 3@6..7 7@7..7 8@8..9");
    assert_eq!((lexer.n, lexer.list), (3, vec![]));

    // A head may be empty, but not for ever.
    assert_eq!(crate::show(Lexer::new("<x;;")), "1@1..2 1@3..3");
    assert_eq!(crate::show(Lexer::new("d=d")), "0@0..1 <`yy.less` keeps the lexer from advancing>@1..1");
}
%}
%type u32
%field n: u8 = 0
%field list: Vec<u8> = Vec::new()
%option nodefault emptyheads
%x FIELD END
%%
a   { match yy.n { 0 => yy.n += 1, _ => yy.n += 2 } }
b   { match yy.list.len() { 0 => note(&mut yy.list), _ => yy.list.clear() } }
c   { if yy.n == 0 { println!("never") } else { yy.list.retain(|_| true) } }
d   { match yy.n { 0 => make(0), n => make(n) } }
e   { if yy.n == 0 { 0_u8.into() } else { yy.n.into() } }
f   { yy.emit(7) }
g   { return 8; }
"<"            { yy.begin(FIELD); }
<FIELD>[a-z]*/; { yy.begin(END); return 1; }
<END>;         { yy.begin(FIELD); }
x*/=           ;
