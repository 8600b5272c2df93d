// Only the last token tells what the run of `p`s is.
%%
s : c 'm' 'x' | d 'm' 'y' ;
c : 'p' | c 'p' ;
d : 'p' | d 'p' ;
