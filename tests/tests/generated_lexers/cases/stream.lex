use std::io::{self, ErrorKind, Read};

/// Gives one piece for each read. To read past the last would be to wait.
struct Pieces<'a>(std::slice::Iter<'a, Result<&'a [u8], ErrorKind>>);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = *self.0.next().expect("the lexer waits for input that it does not need");
        piece?.read(buffer)
    }
}

fn place<R: Read>(lexer: &mut Lexer<R>) -> String {
    format!("{}:{}", lexer.line(), lexer.column())
}

fn first(count: usize, pieces: &[Result<&[u8], ErrorKind>]) -> String {
    crate::show(Lexer::new(Pieces(pieces.iter())).take(count))
}

pub fn check() {
    assert_eq!(first(1, &[Ok(b"<"), Ok(b"=")]), r#""<="@0..2"#);
    assert_eq!(first(2, &[Ok(b"a"), Ok(b"b;")]), r#""1:1 ab"@0..2 ";"@2..3"#);
    assert_eq!(first(1, &[Ok(b"\xce"), Err(ErrorKind::Interrupted), Ok(b"\xbb ")]), r#""1:1 λ"@0..2"#);
    assert_eq!(first(9, &[Ok(b";"), Ok(b"")]), r#"";"@0..1 "end"@1..1"#);
    assert_eq!(first(4, &[Ok(b";!")]), r#"";"@0..1 "2"@1..1 <loud>@1..2 "!"@1..2"#);
    let mut lexer = Lexer::new(&b"a b"[..]);
    lexer.next();
    assert_eq!(crate::show(lexer.clone()), crate::show(lexer));

    // Lexing goes on after invalid UTF-8, and ends at an error of the reader's.
    assert_eq!(
        first(9, &[Ok(b"a\xff\xe2\x82"), Ok(b"\nb\xce"), Ok(b"")]),
        r#""1:1 a"@0..1 <invalid UTF-8 at byte 1>@1..2 <invalid UTF-8 at byte 2>@2..4 "2:1 b"@5..6 <invalid UTF-8 at byte 6>@6..7 "end"@7..7"#
    );
    assert_eq!(first(9, &[Ok(b";ab"), Err(ErrorKind::TimedOut)]), r#"";"@0..1 <cannot read byte 3: timed out>@3..3"#);

    // The buffer follows the longest token, and not the input.
    let lines = io::repeat(b'\n').take(2_000_000).chain(&b"z"[..]);
    let lex = || assert_eq!(crate::show(Lexer::new(lines).take(1)), r#""2000001:1 z"@2000000..2000001"#);
    assert!(crate::largest_allocation(lex) < 300_000);

    // A token that arrives byte by byte is scanned once, and so is what follows many tokens.
    let mut trickle = vec![Ok(&b"a"[..]); 200_000];
    trickle.push(Ok(b" "));
    assert!(first(1, &trickle).ends_with("@0..200000"));
    assert_eq!(Lexer::new(io::repeat(b'<').take(200_000)).count(), 200_001);
}
%%
%type String
%option stream
%%
"<"|"<="|";"|"<"+">" => (yytext.to_owned());
\p{L}+               => (format!("{} {yytext}", place(yy)));
[\ \n]               => (continue);
"!"                  => (yy.emit(yy.offset().to_string()); yy.error("loud"); yytext.to_owned());
<<EOF>>              => ("end".to_owned());
