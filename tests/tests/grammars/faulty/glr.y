%glr-parser
%define parse.max-forest 0
%%
s : 'a' %dprec 0 ;
s : 'b' %dprec 1 %dprec 2 | 'c' %merge ;
s : %?{ ok() } 'd' | sign ;
%inline sign : '+' %dprec 1 ;
