// A list grows deeper when it is put inside an item, and not when it is only extended.
%{
use alloc::{vec, vec::Vec};

pub struct Node(pub Vec<Self>);

fn wrap(inner: Vec<Node>) -> Vec<Node> {
    vec![Node(inner)]
}
%}
%define parse.max-depth 20
%start nodes word
%type <Vec<Node>> nodes
%type <Option<(&str, u8)>> word
%%
nodes : 'a'             { vec![Node(Vec::new())] }
      | nodes:inner '!' { vec![Node(inner)] }
      | nodes:inner '?' { wrap(inner) }
      | nodes 'a'       { let mut all = $1; all.push(Node(Vec::new())); all }
      | nodes 'b'       { $$ = $1; $$.push(Node(Vec::new())); }
      ;
word  : 'a' { Some(("a", 0)) } | word:w 'a' { w.map(|(text, count)| (text, count + 1)) } ;
%%
#[test]
fn only_nesting_counts() {
    let tokens = |text| crate::support::lex(text, Token::from_char);
    let texts = ["!", "?", "a", "b"].map(|tail| format!("a{}", tail.repeat(100)));
    let outcomes = texts.each_ref().map(|text| parse_nodes(tokens(text)).map(|all| all.len()));
    let outcomes = outcomes.map(|outcome| outcome.map_err(|failure| failure.to_string()));
    let too_deep = || Err("the input nests more than 20 deep".to_owned());
    assert_eq!(outcomes, [too_deep(), too_deep(), Ok(101), Ok(101)]);
    assert_eq!(parse_word(tokens(&texts[2])).unwrap(), Some(("a", 100)));
}
