//! What the written grammar and the lowered one say in the same words.

use ryacc_common::Span;

/// A fragment of the user's Rust, verbatim, and where it stands.
#[derive(Clone, Debug)]
pub struct Code {
    pub text: String,
    pub span: Span,
}

/// A notation for grammars.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// ryacc's own: yacc's, with Rust in it.
    #[default]
    Native,
    /// Bison's and POSIX yacc's.
    Bison,
    /// CUP's.
    Cup,
    /// ML-Yacc's.
    MlYacc,
    /// That of textbooks: `E -> T E'`. It has no actions, and no parser is generated from it.
    Blackboard,
}

impl Dialect {
    /// Whether the notation has `%precedence` and `%inline`.
    pub(crate) fn is_yacc(self) -> bool {
        matches!(self, Self::Native | Self::Bison)
    }
}

/// A way of building LR tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LrType {
    /// LR(0): reduce whatever comes next.
    Lr0,
    /// SLR(1): reduce on the FOLLOW set.
    Slr,
    /// LALR(1), as in yacc.
    #[default]
    Lalr,
    /// IELR(1): the power of LR(1) at about the size of LALR(1).
    Ielr,
    /// Canonical LR(1).
    Lr1,
}

/// What happens when a rule and a token have the same level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    Nonassoc,
    /// `%precedence`: the conflict stands.
    Unspecified,
}

/// Which states reduce without a look at the next token, in Bison's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefaultReduction {
    /// Each state that has a reduction.
    Most,
    /// Each state that has one reduction and nothing else.
    Consistent,
    /// Only the state that accepts.
    Accepting,
}

/// `%define parse.form`: what kind of code a parser is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// Threaded code if the grammar is small enough, and otherwise packed tables.
    #[default]
    Auto,
    Packed,
    /// Recursive descent.
    Descent,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Auto, Self::Packed, Self::Descent];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Packed => "packed",
            Self::Descent => "descent",
        }
    }
}
