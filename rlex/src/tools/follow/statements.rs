//! An action statement by statement, for translating it.

use ryacc_common::Span;

use super::effects::Effect;
use super::tokens::tokens;
use super::{Follower, MAX_DEPTH, Move, Outcome, flattened, outcome};

/// One statement, without its `;`.
pub struct Statement<'s> {
    pub tokens: Vec<&'s str>,
    pub kind: Kind,
}

pub enum Kind {
    Move(Move),
    /// The action ends here.
    Yield(Outcome),
    /// It steers the lexer in a way that is not followed.
    Steers,
    /// It may end the action.
    MayLeave,
    /// Nothing that the lexer would notice.
    Other,
}

impl<'s> Follower<'s> {
    /// The statements of an action that are not empty, up to the first that surely ends it.
    pub fn statements(&self, body: Span) -> Vec<Statement<'s>> {
        let tokens = tokens(self.source, body, self.language);
        let all = flattened(&tokens, MAX_DEPTH);
        let mut statements = Vec::new();
        for (index, &statement) in all.iter().enumerate() {
            let is_value = index + 1 == all.len() && statement.last() != Some(&";");
            let statement = statement.strip_suffix(&[";"]).unwrap_or(statement);
            let kind = self.kind(statement, is_value);
            let is_last = matches!(kind, Kind::Yield(_));
            statements.extend(
                (!statement.is_empty()).then(|| Statement { tokens: statement.to_vec(), kind }),
            );
            if is_last {
                break;
            }
        }
        statements
    }

    fn kind(&self, statement: &[&str], is_value: bool) -> Kind {
        let leaves = |word: &&str| ["return", "continue", "goto", "yyterminate"].contains(word);
        if let Some(step) = self.as_move(statement) {
            Kind::Move(step)
        } else if self.effect(statement) == Effect::Steers {
            Kind::Steers
        } else if let Some(outcome) = outcome::of_statement(statement, is_value, self.language) {
            Kind::Yield(outcome)
        } else if statement.iter().any(leaves) {
            Kind::MayLeave
        } else {
            Kind::Other
        }
    }
}
