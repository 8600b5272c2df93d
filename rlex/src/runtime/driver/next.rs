//! The one loop of every lexer: find a match, run its action, and go on until there is a token.

use crate::runtime::{Code, Input, LexError, LexErrorKind, NoToken, Outcome, Rules, Scanner, Text};

pub type Item<Token> = Result<(usize, Token, usize), LexError>;

/// A scanner with the actions of its rules.
pub trait Actions {
    type Token;
    type Rules: Rules;
    type Input: Input;

    fn scanner(&mut self) -> &mut Scanner<Self::Rules, Self::Input>;
    /// The token of a rule whose action is only a value.
    fn plain(code: Code) -> Self::Token;
    /// Runs the action of any other rule.
    fn act(&mut self, code: Code) -> Outcome<Self::Token>;

    /// Whether items are waiting, so that no further match may be looked for yet.
    #[inline(always)]
    fn has_queued(&self) -> bool {
        false
    }
}

#[inline(always)]
pub fn next_item<A: Actions>(lexer: &mut A) -> Option<Item<A::Token>> {
    let kind = loop {
        let scanner = lexer.scanner();
        scanner.cursor.begin_token();
        let (code, is_plain) = match scanner.find_directly() {
            Some(found) => (found.code, found.is_plain),
            None => {
                if A::Rules::HAS_DIRECT_CODE {
                    core::hint::cold_path();
                }
                match scanner.input.scan(&mut scanner.cursor)? {
                    Ok(code) => (code, A::Rules::is_plain(code)),
                    Err(kind) => break kind,
                }
            }
        };
        let (span, matched) = (scanner.span(), scanner.cursor.end);
        if is_plain {
            return Some(Ok((span.start, A::plain(code), span.end)));
        }
        let outcome = lexer.act(code);
        let scanner = lexer.scanner();
        let Scanner { input, cursor } = scanner;
        let may_stall =
            A::Rules::MAY_STALL && (cursor.end < matched || cursor.end == cursor.from());
        if may_stall && !cursor.makes_progress(input.bytes()) {
            let error = scanner.error(LexErrorKind::NoProgress);
            scanner.cursor.abandon(scanner.input.bytes());
            return Some(Err(error));
        }
        match outcome {
            Ok(token) => return Some(Ok((span.start, token, scanner.span().end))),
            Err(NoToken::Skipped) if lexer.has_queued() => return None,
            Err(NoToken::Skipped) => {}
            Err(NoToken::Failed(cause)) => break LexErrorKind::Action(cause),
        }
    };
    Some(Err(lexer.scanner().error(kind)))
}
