// Under repair: unfinished input, what fits after an error, and where a repaired error is.
%recover repair
%token NAME DO END
%%
block : stat* {} ;
stat  : DO block END | NAME '(' separated(NAME, ',') ')' ;
%%
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::*;

    fn token(letter: char) -> Option<Token> {
        let words = [('n', Token::NAME), ('d', Token::DO), ('e', Token::END)];
        words.iter().find(|word| word.0 == letter).map(|word| word.1).or(Token::from_char(letter))
    }

    #[test]
    fn the_end_is_supplied() {
        let failure = parse(lex("d n(n,", token)).unwrap_err();
        assert_eq!(messages!(failure), ["6..6 syntax error: expected NAME `)` END; inserted them"]);
        assert!(failure.recovered.is_some());
        let failure = parse(lex(&"d".repeat(10_000), token)).unwrap_err();
        assert!(failure.errors.len() == 1 && failure.recovered.is_some());
    }

    #[test]
    fn the_span_is_where_the_report_points() {
        let text = "n(n\n\nd e n()";
        let failure = parse(lex(text, token)).unwrap_err();
        assert_eq!(messages!(failure), ["3..3 syntax error: expected `)`; inserted it"]);
        assert!(failure.report("in", text).to_string().contains("in:1:4"));
    }

    #[test]
    fn tokens_are_expected_straight_after_an_error() {
        let mut parser = Parser::new();
        parser.extend(lex("n(n n) d n(", token));
        assert_eq!(parser.expected(), ["NAME", ")"]);
    }
}
