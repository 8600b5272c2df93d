// A language like C, whose parser does not know which names are types: `a * b;` reads two ways, and
// `a * b + c;` is told from a declaration only at the `+`. The actions are both Rust and C.
%token 'k' 'i' 'n'
%type <u64> block statement type declarator expression sum product unary postfix primary arguments
%%
block       : %empty { $$ = 0; } | block statement { $$ = ($1 * 3 + $2) & 65535; } ;
statement   : expression ';' %dprec 1 { $$ = $1 + 1; }
            | type declarator ';' %dprec 2 { $$ = $1 + $2 + 2; }
            | type declarator '=' expression ';' %dprec 2 { $$ = $1 + $2 + $4; }
            | 'w' '(' expression ')' '{' block '}' { $$ = $3 + $6; } ;
type        : 'k' { $$ = 5; }
            | 'i' { $$ = 7; } // the conflict
            ;
declarator  : 'i' { $$ = 1; } | '*' declarator { $$ = $2 + 1; } | '(' declarator ')' { $$ = $2; } ;
expression  : sum | sum '=' expression { $$ = $1 ^ $3; } ;
sum         : product | sum '+' product { $$ = $1 + $3; } ;
product     : unary | product '*' unary { $$ = ($1 * $3) & 65535; } ;
unary       : postfix | '-' unary { $$ = $2 ^ 1; } ;
postfix     : primary | postfix '(' arguments ')' { $$ = $1 + $3; } | postfix '.' 'i' { $$ = $1 + 1; } ;
primary     : 'i' { $$ = 2; } | 'n' { $$ = 3; } | '(' expression ')' { $$ = $2; } ;
arguments   : expression | arguments ',' expression { $$ = $1 + $3; } ;
