%token <u8> SMALL
%token <String> NAME
%%
s : SMALL differs | '(' NAME list | short | ';' unit | NAME '=' tagged
  | NAME NAME moved | NAME SMALL moved ;
list    : ',' differs ')' | differs ;
differs : 'a' { println!("{}", $0); } ;
short   : 'b' { println!("{:?}", @0); } ;
unit    : 'c' { println!("{:?}", $0); } ;
tagged  : 'd' { println!("{}", $<u8>-1); } ;
moved   : 'e' { println!("{}", $-1); } ;
