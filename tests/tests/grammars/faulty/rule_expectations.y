%%
s : e | a 'x' | b 'x' | %expect 1 { begin(); } 'm' 'n' | 'm' 'o' ;
e : 'n' %dprec 1 | e '+' e %expect 2 | e '*' e %expect 1 ;
a : 'y' %expect-rr 1 ;
b : 'y' %expect 0 ;
