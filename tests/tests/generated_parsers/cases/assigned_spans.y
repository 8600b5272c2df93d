// As in Bison, an action may change the span of its rule, and the rules around it see that.
%{
use core::ops::Range;
%}
%type <[Range<usize>; 4]> s
%%
s      : late early middle whole { [@1, @2, @3, @4] } ;
late   : 'a' 'b' 'c' { @$.start = @2.start; } ;
early  : 'a' 'b' 'c' { if @$.end == @3.end { @$.end -= 1; } } ;
middle : 'a' 'b' 'c' { @$ = @2; } ;
whole  : late early ;
%%
#[test]
fn assignments_last() {
    let spans = parse(crate::support::lex("abcabcabcabcabc", Token::from_char));
    assert_eq!(spans.unwrap(), [1..3, 3..5, 7..8, 10..14]);
}
