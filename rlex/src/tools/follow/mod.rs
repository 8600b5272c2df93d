//! What an action does, as far as can be told without running it.
//!
//! An action is followed if it changes the start state and emits fixed tokens unconditionally, and
//! then yields one fixed token or skips. Statements that can do none of this are passed over. All
//! else is unknown: no guess.

mod effects;
mod outcome;
pub mod statements;
pub mod tokens;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::Language;
use ryacc_common::{Source, Span};
use serde::Serialize;

use self::effects::{Effect, Effects};
pub use self::outcome::Outcome;
use self::tokens::{inside, is_word, nesting, path, statements, tokens};
use crate::front::syntax::File;
use crate::plan::interface::Interface;
use crate::spec::Spec;

/// What an action is known to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Action {
    /// How it steers the lexer, in order. `None` if that is unknown, and so is all after it.
    pub moves: Option<Vec<Move>>,
    /// What it yields first, by `yy.emit` and `yy.error`.
    pub emits: Vec<Outcome>,
    /// What it yields.
    pub outcome: Outcome,
}

impl Action {
    /// The action, followed by the moves of the next call of the lexer if it ends this one.
    pub(super) fn then_entering(mut self, entry_moves: &[Move]) -> Action {
        match self.outcome {
            Outcome::Skip => {}
            Outcome::Unknown if !entry_moves.is_empty() => self.moves = None,
            _ => self.moves.iter_mut().for_each(|moves| moves.extend(entry_moves)),
        }
        self
    }
}

/// A change to the lexer's state. Start states count from 0, which is `INITIAL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Move {
    /// Enters a start state.
    Begin(usize),
    /// The same, and remembers the present one.
    Push(usize),
    /// Returns to the start state last remembered.
    Pop,
    /// Keeps this many bytes of the token, and gives the rest back.
    Less(usize),
    /// Gives this many characters back.
    PushBack(usize),
    /// Makes the token the beginning of the next.
    More,
}

/// The words by which foreign actions steer a lexer. In Rust they are methods.
const STEERING: &str = "BEGIN REJECT YYBEGIN input unput yy_pop_state yy_push_state yy_set_bol \
    yy_switch_to_buffer yybegin yyinput yyless yymore yypush_buffer_state yypushback";
/// How deep brackets around whole statements are looked into.
const MAX_DEPTH: usize = 16;

pub struct Follower<'s> {
    source: &'s Source,
    language: Language,
    actions_return: bool,
    conditions: FxHashMap<&'s str, usize>,
    /// The functions and macros of foreign code that steer the lexer.
    helpers: FxHashSet<&'s str>,
    effects: Effects<'s>,
}

impl<'s> Follower<'s> {
    pub fn new(source: &'s Source, file: &File, spec: &Spec) -> Self {
        let declared = spec
            .conditions
            .entries()
            .filter_map(|(id, condition)| Some((source.slice(condition.span?), id.index())));
        let rust = file.user_code.iter().filter(|_| file.language == Language::Rust);
        let rust = Vec::from_iter(rust.flat_map(|&code| tokens(source, code, Language::Rust)));
        let mut follower = Follower {
            source,
            language: file.language,
            actions_return: file.actions_return(),
            conditions: [("INITIAL", 0), ("YYINITIAL", 0), ("0", 0)]
                .into_iter()
                .chain(declared)
                .collect(),
            helpers: FxHashSet::default(),
            effects: Effects::new(Interface::new(spec, &[]), &rust),
        };
        for &code in &file.user_code {
            if !file.entry_code.contains(&code) || source.slice(code).contains("define") {
                follower.find_helpers(code);
            }
        }
        follower
    }

    /// Blames each word that steers on the definitions that began last before it.
    fn find_helpers(&mut self, code: Span) {
        let tokens = tokens(self.source, code, self.language);
        let (mut defined, mut called, mut depth) = (None, None, 0);
        for (index, pair) in tokens.windows(2).enumerate() {
            depth += nesting(pair[0]);
            if self.steers_at(&tokens, index) {
                self.helpers.extend(defined.into_iter().chain(called));
            } else if ["define", "fun"].contains(&pair[0]) {
                (defined, called) = (Some(pair[1]), None);
            } else if depth == 0 && is_word(pair[0]) && pair[1] == "(" && self.actions_return {
                called = Some(pair[0]);
            }
        }
    }

    fn steers_at(&self, tokens: &[&str], index: usize) -> bool {
        let word = tokens[index];
        let is_member = matches!(tokens[..index], [.., "." | "::"]);
        match self.language {
            Language::Rust => false,
            _ if self.helpers.contains(word) => true,
            _ if word == "input" => !is_member && tokens.get(index + 1) == Some(&"("),
            _ => !is_member && STEERING.split_whitespace().any(|steering| steering == word),
        }
    }

    fn effect(&self, tokens: &[&str]) -> Effect {
        match self.language {
            Language::Rust => self.effects.of(tokens, &["yy"]),
            _ if (0..tokens.len()).any(|index| self.steers_at(tokens, index)) => Effect::Steers,
            _ => Effect::None,
        }
    }

    pub fn follow(&self, body: Span) -> Action {
        let tokens = tokens(self.source, body, self.language);
        let mut action =
            Action { moves: Some(Vec::new()), emits: Vec::new(), outcome: Outcome::Skip };
        let (mut may_have_left, mut may_emit) = (false, false);
        let statements = flattened(&tokens, MAX_DEPTH);
        for (index, &statement) in statements.iter().enumerate() {
            let is_value = index + 1 == statements.len() && statement.last() != Some(&";");
            let statement = statement.strip_suffix(&[";"]).unwrap_or(statement);
            if let Some(step) = self.as_move(statement).filter(|_| !may_have_left) {
                action.moves.iter_mut().for_each(|moves| moves.push(step));
                continue;
            }
            if let Some(emitted) = self.as_emission(statement).filter(|_| !may_have_left) {
                action.emits.push(emitted);
                continue;
            }
            match self.effect(statement) {
                Effect::None => {}
                Effect::Emits => may_emit = true,
                Effect::Steers => action.moves = None,
            }
            if let Some(outcome) = outcome::of_statement(statement, is_value, self.language) {
                return Action {
                    outcome: if may_have_left || may_emit { Outcome::Unknown } else { outcome },
                    ..action
                };
            }
            may_have_left |= statement
                .iter()
                .any(|word| ["return", "continue", "goto", "yyterminate"].contains(word));
        }
        if may_have_left || may_emit {
            action.outcome = Outcome::Unknown;
        } else if !self.actions_return {
            action.outcome = Outcome::Token("()".to_owned());
        }
        action
    }

    /// How the code that runs at each call of the lexer steers it, if that is all it does.
    pub fn follow_entry(&self, code: Span) -> Option<Vec<Move>> {
        if self.language == Language::Rust {
            return Some(Vec::new());
        }
        let Action { moves, outcome, .. } = self.follow(code);
        let sets_state = |step: &Move| matches!(step, Move::Begin(_) | Move::Push(_) | Move::Pop);
        moves.filter(|moves| outcome == Outcome::Skip && moves.iter().all(sets_state))
    }

    /// `yy.emit` of a token that is known, or `yy.error`.
    fn as_emission(&self, statement: &[&str]) -> Option<Outcome> {
        let (callee, arguments) = path(statement);
        let argument = inside(arguments).filter(|it| self.effect(it) == Effect::None)?;
        match callee[..] {
            ["yy", "emit"] if self.effects.interface.emit => {
                match outcome::of_value(argument, self.language) {
                    token @ (Outcome::Token(_) | Outcome::Char(_)) => Some(token),
                    _ => None,
                }
            }
            ["yy", "error"] if self.effects.interface.error => Some(outcome::failure(argument)),
            _ => None,
        }
    }

    fn as_move(&self, statement: &[&str]) -> Option<Move> {
        let (callee, arguments) = path(statement);
        let arguments = inside(arguments).unwrap_or(arguments);
        // A reentrant flex passes the scanner last.
        let first = arguments.split(|token| *token == ",").next().unwrap_or_default();
        let (operand, rest) = path(first);
        let operand = operand.last().copied().filter(|_| rest.is_empty());
        let condition = || self.conditions.get(operand?).copied();
        let count = || operand?.parse().ok();
        match callee[..] {
            ["yy", "begin"] | ["BEGIN" | "YYBEGIN" | "yybegin"] => condition().map(Move::Begin),
            ["yy", "push"] | ["yy_push_state"] => condition().map(Move::Push),
            ["yy", "pop"] | ["yy_pop_state"] if rest.is_empty() => Some(Move::Pop),
            ["yy", "less"] | ["yyless"] => count().map(Move::Less),
            ["yypushback"] if first == ["yylength", "(", ")"] => Some(Move::Less(0)),
            ["yypushback"] => count().map(Move::PushBack),
            ["yy", "more"] | ["yymore"] if first.is_empty() => Some(Move::More),
            _ => None,
        }
    }
}

/// The statements of `tokens`, with those of plain blocks in their place.
fn flattened<'a, 's>(tokens: &'a [&'s str], depth: usize) -> Vec<&'a [&'s str]> {
    let opened = |statement: &'a [&'s str]| match inside(
        statement.strip_suffix(&[";"]).filter(|it| it.first() == Some(&"{")).unwrap_or(statement),
    )
    .filter(|inner| depth > 0 && (statement[0] == "{" || inner.contains(&";")))
    {
        Some(inner) => flattened(inner, depth - 1),
        None => vec![statement],
    };
    statements(tokens).into_iter().flat_map(opened).collect()
}
