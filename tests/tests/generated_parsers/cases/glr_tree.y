// GLR with trees, repair and `%fallback`: any text gives a tree, and an ambiguity one reading.
%glr-parser
%tree
%recover repair
%expect 1
%expect-rr 1
%fallback 'n' 'k'
%type <usize> program
%%
program   : %empty { 0 } | program:n statement { n + 1 } ;
statement : type '*' 'n' ';' %dprec 2 -> Declaration
          | type '*' 'k' '!'          -> Constant
          | sum ';' %dprec 1          -> Computation ;
type      : 'n' ;
sum       : product | sum '+' sum ;
product   : name | product '*' name | '(' sum ')' ;
name      : 'n' ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn tree(text: &str) -> Tree<'_> {
        parse_tree(text, lex(text, Token::from_char))
    }

    fn texts<'t>(tree: &'t Tree<'_>, kind: NodeKind) -> Vec<&'t str> {
        tree.root().descendants().filter(|node| node.kind() == kind).map(|node| node.text()).collect()
    }

    fn errors(tree: &Tree<'_>) -> Vec<String> {
        tree.errors().iter().map(|error| format!("{:?} {error}", error.span())).collect()
    }

    #[test]
    fn the_tree_is_the_winners() {
        let tree = tree("n*n; n*n*k; k*k!");
        assert!(tree.errors().is_empty());
        assert_eq!(texts(&tree, NodeKind::Declaration), ["n*n;"]);
        assert_eq!(texts(&tree, NodeKind::Computation), ["n*n*k;"]);
        assert_eq!(texts(&tree, NodeKind::Constant), ["k*k!"]);
    }

    #[test]
    fn an_ambiguity_is_one_error_beside_one_reading() {
        let tree = tree("n; n+n+n+n; n;");
        assert_eq!(errors(&tree), ["3..10 the input is ambiguous: it fits `sum: sum '+' sum` in more than one way"]);
        assert_eq!(texts(&tree, NodeKind::Sum), ["n+n+n+n", "n+n+n", "n+n"]);
        assert_eq!(texts(&tree, NodeKind::Computation).len(), 3);
    }

    #[test]
    fn a_repair_serves_whichever_stack_can_use_it() {
        for (text, edit, statements) in [
            ("n*n n*n; n;", "expected `*`; inserted it", 2),
            ("n*)n*n; n;", "unexpected `)`; deleted it", 2),
            ("n; n+((n", "expected `)` `)` `;`; inserted them", 2),
            ("n*))))n; n;", "unexpected `)` `)` `)` `)`; deleted them", 2),
        ] {
            let failure = parse(lex(text, Token::from_char)).unwrap_err();
            let edits = Vec::from_iter(failure.errors.iter().flat_map(|it| it.repair()).map(ToString::to_string));
            assert_eq!((edits, failure.recovered), (vec![edit.to_owned()], Some(statements)), "{text}");
            assert_eq!(errors(&tree(text)), messages!(failure));
        }
    }

    #[test]
    fn any_text_gives_a_tree_of_all_its_tokens() {
        for seed in 0..3000_u64 {
            let bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let text = String::from_iter((0..seed % 17).map(|at| char::from(b"nnnnnk**++;;()!#"[(bits >> (4 * at) & 15) as usize])));
            let tree = tree(&text);
            let tokens = String::from_iter(tree.root().tokens().map(|token| token.text()));
            assert_eq!(tokens.replace('#', ""), text.replace('#', ""));
            assert_eq!(tree.errors().is_empty(), parse(lex(&text, Token::from_char)).is_ok(), "{text}");
        }
    }
}
