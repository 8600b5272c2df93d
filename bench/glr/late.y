// The last token decides what the first is.
%glr-parser
%expect-rr 1
%type <u64> text dots
%%
text : a dots:n 'a' { n } | b dots:n 'b' { n } ;
a    : 'x' ;
b    : 'x' ;
dots : '.' { 1 } | dots:n '.' { n + 1 } ;
