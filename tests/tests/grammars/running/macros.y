%token <u8> N
%token <[u8; 1<<2]> BYTES
%type <u8> s
%type <[u8; 7 % 5]> pair
%%
s : N:n N:m {
      macro_rules! add { (@one $n:expr) => { $n + $m + 1 }; }
      add!(@one $n * 2)
    }
  | N pair:pair { match $1 { r#in@1..=9 => r#in + pair[1] + u8::try_from(@2.start).unwrap(), _ => 0 } }
  ;
pair : BYTES:bytes { [bytes[0], bytes[3]] } ;
%%
pub fn test() {
    assert_eq!(parse(super::spaced([Token::N(5), Token::N(20)])).unwrap(), 31);
    assert_eq!(parse(super::spaced([Token::N(5), Token::BYTES([1, 2, 3, 40])])).unwrap(), 47);
}
