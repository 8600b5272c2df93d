// Actions that complain, the order of errors, and the order within a long list.
%token <u8> NUM "number"
%left '+' '-' '*' '/' '<' '>' '&'
%type <u8> exp
%%
all : %empty | exp ';' all | error ';' all ;
exp : NUM:n { if n == 0 { yyerror("zero"); } else if n == 9 { yyerror(alloc::format!("{n} is large")); } n }
    | '(' exp:e ')' { if e == 0 { yyerror("empty brackets"); } e }
    | exp '+' exp | exp '-' exp | exp '*' exp | exp '/' exp | exp '<' exp | exp '>' exp | exp '&' exp
    ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn failure(text: &str) -> Failure<(), Stray> {
        let token = |it: char| it.to_digit(10).map(|n| Token::NUM(n as u8)).or(Token::from_char(it));
        parse(lex(text, token)).unwrap_err()
    }

    #[test]
    fn actions_complain_and_go_on() {
        let failure = failure("(0); 9;");
        assert_eq!(messages!(failure), ["0..3 empty brackets", "1..2 zero", "5..6 9 is large"]);
        assert!(failure.recovered.is_some());
    }

    #[test]
    fn a_closer_leads_a_long_list() {
        let message = "3..4 syntax error: expected `)`, `+`, `-`, `*`, `/`, `<`, `>` or `&`, found `number`";
        assert_eq!(messages!(failure("(1 2);")), [message]);
    }

    #[test]
    fn lost_text_is_one_error() {
        assert_eq!(messages!(failure("1 + ?; 1;")), ["4..5 stray character"]);
        assert_eq!(messages!(failure("1 +   ?")), ["6..7 stray character"]);
    }

    /// Quadratic work here would take many minutes.
    #[test]
    fn many_errors_on_a_deep_stack_are_exact() {
        let text = "1; 1; );".repeat(40_000);
        let failure = failure(&text);
        assert_eq!(failure.errors.len(), 40_000);
        assert!(failure.errors.iter().all(|it| it.expected() == ["number", "(", "end of input"]));
        assert!(failure.report("in", &text).to_string().contains("in:1:319999"));
    }

    /// A pattern that names every field and variant must go on compiling.
    #[test]
    fn the_error_keeps_its_shape() {
        let Failure { errors, recovered: _ } = failure(")");
        match &errors[0] {
            ParseError::Syntax { span, found, expected: _, repair: _ } => assert_eq!((span, *found), (&(0..1), TokenKind::RightParen)),
            ParseError::Lexer(_) | ParseError::Action { span: _, error: _ } | ParseError::TooDeep { span: _, limit: _ } => unreachable!(),
        }
    }
}
