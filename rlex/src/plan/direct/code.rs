//! Direct code as a tree of statements.
//!
//! They speak of four variables: `from` is the offset of the token's first byte, `at` that of the
//! next byte, `byte` that byte once it is read, and `mark` the end of the last match. A list of
//! statements never runs past its end, unless it belongs to a test.

use super::byte_set::BlockTest;
use super::lookups::{ByteTest, KeywordsId, MapId};
use super::structure::Label;
use crate::automaton::StateId;
use crate::plan::actions::Code;

pub enum Statement {
    /// Binds `byte`.
    Read,
    /// The same at the start of a token, after skipping any of these blanks.
    ReadAfterBlanks(Run),
    /// Moves `at` past one byte.
    Advance,
    Skip(Run),
    /// Sets `mark`.
    Mark,
    If(ByteTest, Vec<Statement>),
    /// Runs the arm that the map gives for `byte`, counted from 1.
    Switch(MapId, Vec<Vec<Statement>>),
    /// Steps over a character beyond ASCII by the tables, and goes on if that leads to `target`.
    Character {
        state: StateId,
        target: StateId,
        then: Vec<Statement>,
    },
    Loop(Label, Vec<Statement>),
    Block(Label, Vec<Statement>),
    Continue(Label),
    Break(Label),
    LeaveToTables,
    /// Only the tables read the memo.
    LeaveIfRemembered,
    /// Only the tables may backtrack far, since the memo must know of it.
    LeaveIfFarPast(End),
    Token(Code, End),
    /// Returns the plain token that `byte` completes, if the map has one.
    TokenByByte(MapId),
    /// Returns a keyword, or else the identifier that stands for it.
    Word {
        keywords: KeywordsId,
        end: End,
        prefixes: Option<Prefixes>,
    },
    /// Drops a match whose action only skips, and starts on the next token.
    Discard(End),
}

/// What to do after the words with which a longer token may begin.
pub struct Prefixes {
    /// The codes of such words are above this one.
    pub last_rule: usize,
    /// A word that has no arm is left to the tables.
    pub arms: Vec<(Code, Vec<Statement>)>,
}

/// A run of the bytes that pass `stays`.
pub struct Run {
    pub stays: ByteTest,
    pub method: RunMethod,
}

pub enum RunMethod {
    Bytes,
    /// Spaces several at a time, by branches alone.
    Indentation,
    /// So many bytes `singly`, and then whole blocks.
    Blocks {
        singly: usize,
        leaves: BlockTest,
    },
    /// Whole blocks, in which a byte `leaves` only if the next one `confirms` it.
    Pairs {
        leaves: BlockTest,
        confirms: BlockTest,
    },
}

/// Where a token ends.
#[derive(Clone, Copy)]
pub enum End {
    BeforeAt(usize),
    BeforeMark(usize),
    AfterFrom(usize),
}
