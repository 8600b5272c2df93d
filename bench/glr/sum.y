// Counts the trees of a sum, modulo a prime.
%glr-parser
%expect 1
%{
fn add(a: u64, b: u64) -> u64 { (a + b) % 1_000_000_007 }
%}
%type <u64> sum
%%
sum : 'n' { 1 } | sum:a '+' sum:b %merge <add> { a * b % 1_000_000_007 } ;
