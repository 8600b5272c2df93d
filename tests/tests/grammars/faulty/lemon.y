%token_type {int}
%left PLUS.

program ::= expr(A). { printf("%d", A); }
expr(A) ::= expr(B) PLUS expr(C). { A = B + C; }
expr(A) ::= INTEGER(B). { A = B; }
