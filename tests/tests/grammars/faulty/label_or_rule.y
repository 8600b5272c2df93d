%token <u8> A
%token B C
%type <u8> s
%%
  s : A:a t { a }
  t : B | C
  t:B
