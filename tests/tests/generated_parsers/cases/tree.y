// Walking a tree, its fields and its errors. The names of the prelude are free for kinds.
%tree
%start program exp
%token NAME "name" NUMBER "number"
%trivia COMMENT
%fallback NAME "as"
%left '+'
%describe exp "an expression"
%hide default
%lexer {
%option safe
%%
[\ \n]+ => (continue);
"#" .*  => (Token::COMMENT);
[a-z]+  => (Token::NAME);
[0-9]+  => (if yytext.len() > 3 { yy.error("too long"); } Token::NUMBER);
}
%%
program   : statement*:body ;
statement : "use" NAME?:from "as" NAME:to default? ';' -> Option
          | "with" separated(NAME, ','):names marked:mark exp:last ';' -> Node
          | '{' statement*:body '}' -> Block
          ;
default   : '=' exp:value ;
%inline marked : '!' exp:inner '!' -> Some ;
exp       : NUMBER -> Number | NAME -> Variable | '(' exp ')' | exp:left '+' exp:right -> Sum ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::messages;

    fn tree(text: &str) -> Tree<'_> {
        parse_tree_program(text, Lexer::new(text))
    }

    fn errors(text: &str) -> Vec<String> {
        let tree = tree(text);
        Vec::from_iter(tree.errors().iter().map(|error| format!("{:?} {error}", error.span())))
    }

    fn texts<'t>(tokens: impl Iterator<Item = SyntaxToken<'t>>) -> Vec<&'t str> {
        tokens.map(SyntaxToken::text).collect()
    }

    #[test]
    fn fields_are_right_beside_comments_and_missing_children() {
        let tree = tree("use as # c\n as = 1; use a as b; with a, b ! 1 + 2 ! 3;");
        let mut uses = tree.root().children().filter_map(ast::Option::cast);
        let fields = |it: ast::Option| {
            let [from, to] = [it.from(), it.to()].map(|name| name.map(SyntaxToken::span));
            (from, to, it.value().map(|value| value.node().span()))
        };
        assert_eq!(fields(uses.next().unwrap()), (None, Some(12..14), Some(17..18)));
        assert_eq!(fields(uses.next().unwrap()), (Some(24..25), Some(29..30), None));
        assert_eq!(tree.token_at(12).unwrap().kind(), TokenKind::NAME);

        let with = tree.root().children().find_map(ast::Node::cast).unwrap();
        assert_eq!(texts(with.names()), ["a", "b"]);
        assert_eq!(with.mark().unwrap().inner().unwrap().node().text(), "1 + 2");
        assert_eq!(with.last().unwrap().node().text(), "3");
    }

    #[test]
    fn every_way_of_walking_agrees() {
        let text = "# a\n{ use x as y = (1 # b\n + 2); # c\n ? {} } # d\nuse as z; # e";
        let tree = tree(text);
        let (mut open, mut entered, mut tokens) = (Vec::<Node>::new(), Vec::new(), Vec::new());
        for event in tree.root().walk() {
            match event {
                WalkEvent::Enter(node) => {
                    assert_eq!(node.parent(), open.last().copied());
                    open.push(node);
                    entered.push(node);
                }
                WalkEvent::Token(token) => {
                    assert_eq!(Some(&token.parent()), open.last());
                    assert_eq!(token.previous_token(), tokens.last().copied());
                    assert_eq!(tree.token_at(token.span().start), Some(token));
                    assert_eq!(tree.node_at(token.span().start), token.parent());
                    assert!(token.parent().elements().any(|it| it == Element::Token(token)));
                    tokens.push(token);
                }
                WalkEvent::Leave(node) => assert_eq!(open.pop(), Some(node)),
            }
        }
        assert_eq!(Vec::from_iter(tree.root().descendants()), entered);
        assert_eq!(Vec::from_iter(tree.root().tokens()), tokens);
        assert_eq!(String::from_iter(tokens.iter().flat_map(|it| [it.text_before(), it.text()])), text);
        for node in entered {
            let children = Vec::from_iter(node.children());
            assert_eq!(Vec::from_iter(node.elements().filter_map(Element::node)), children);
            assert!(children.windows(2).all(|pair| pair[1].previous_sibling() == Some(pair[0])));
            assert!(children.iter().take(1).all(|first| first.previous_sibling().is_none()));
        }
        let last = tree.root().children().last().unwrap();
        assert_eq!(texts(last.first_token().unwrap().trivia_before()), ["# d"]);
        assert_eq!(last.last_token().unwrap().text(), ";");
        let Position { line, column, .. } = tree.lines().position(text.find('?').unwrap());
        assert_eq!((line, column, tree.node_at(text.find('?').unwrap()).kind()), (4, 2, NodeKind::Error));
    }

    #[test]
    fn a_start_symbols_own_node_is_the_root() {
        let dump = format!("{:?}", parse_tree_exp(" 1+a ", Lexer::new(" 1+a ")));
        let expected = "Sum 0..5\n  left: Number 1..2\n    number \"1\" 1..2\n  \"+\" 2..3\n  \
                        right: Variable 3..4\n    name \"a\" 3..4";
        assert_eq!(dump, expected);
        assert_eq!(format!("{:?}", tree(" ")), "Program 0..1");
    }

    #[test]
    fn unfinished_text_is_one_error_however_deep() {
        let text = format!("{}use as b = {}1 +", "{".repeat(20_000), "(".repeat(20_000));
        let tree = tree(&text);
        let [error] = tree.errors() else { panic!("{}", tree.errors().len()) };
        assert_eq!(error.repair()[0].inserted.len(), 40_002);
        assert_eq!(error.unclosed()[0].span, 40_010..40_011);
        assert!(error.to_string().starts_with("syntax error: expected an expression, then `)` `)`"));
        assert_eq!(tree.root().descendants().count(), 40_004);
    }

    #[test]
    fn a_lexers_error_causes_no_other() {
        assert_eq!(errors("use as b = ?;"), ["11..12 unexpected character '?'"]);
        assert_eq!(errors("use as b = 12345; }"), ["11..16 too long", "18..19 syntax error: unexpected `}`; deleted it"]);
        assert!(tree("use as b = 12345;").root().descendants().all(|it| it.kind() != NodeKind::Error));
    }

    #[test]
    fn noise_is_one_error_and_one_node() {
        let text = format!("{{ use as a; {} use as b; }}", ") = ".repeat(2000));
        let tree = tree(&text);
        let block = tree.root().children().next().unwrap();
        let kinds = Vec::from_iter(block.children().map(Node::kind));
        assert_eq!(kinds, [NodeKind::Option, NodeKind::Error, NodeKind::Option]);
        assert_eq!((tree.errors().len(), ast::Block::cast(block).unwrap().body().count()), (1, 2));
    }

    #[test]
    fn completion_works_after_an_error() {
        let text = "use a b; use as c = (1 ";
        assert_eq!(tree(text).expected_at(text.len()), ["+", ")"]);
        assert_eq!(tree(text).expected_at(8), ["use", "with", "{", "end of input"]);
    }

    #[test]
    fn the_ordinary_parser_has_trivia_fallbacks_and_openings_too() {
        assert!(parse_program(Lexer::new("use # c\n as as;")).is_ok());
        let failure = parse_program(Lexer::new("{ use as a = (1 + (2);")).unwrap_err();
        assert_eq!(messages!(failure), ["21..22 syntax error: expected `+` or `)`, found `;`"]);
        assert_eq!(failure.errors[0].unclosed()[0].span, 13..14);
    }
}
