//! The one model of a lexer, to which every notation is lowered.
//!
//! Names are resolved, case is folded into the patterns, and each rule lists the start conditions
//! in which it applies. Rules are numbered from 0 in the order written, which is also their
//! priority; users see [`Rule::number`].

pub mod lower;

use ryacc_common::{IdVec, Span, define_id};

use crate::front::regex::Regex;
pub use crate::front::settings::Settings;

define_id! {
    /// A rule. Of two that match the same text, the smaller wins.
    pub struct RuleId;
}

define_id! {
    /// An action. Rules share one through flex's `|`.
    pub struct ActionId;
}

define_id! {
    /// A start condition, which the notation calls a start state.
    pub struct ConditionId;
}

impl ConditionId {
    /// The condition in which lexing begins.
    pub const INITIAL: ConditionId = ConditionId::new(0);
}

/// A lexer's specification.
#[derive(Debug)]
pub struct Spec {
    /// Items that precede or follow the rules, in the order written.
    pub user_code: Vec<Code>,
    /// The type of a token, which may mention `'input`. Without one, tokens are `()`.
    pub token_type: Option<Code>,
    pub args: Vec<Arg>,
    pub fields: Vec<Field>,
    pub settings: Settings,
    pub conditions: IdVec<ConditionId, Condition>,
    pub rules: IdVec<RuleId, Rule>,
    pub actions: IdVec<ActionId, Action>,
}

/// A piece of the user's code. The text has the line breaks of its span, so it can stand on the
/// same lines in the output.
#[derive(Clone, Debug)]
pub struct Code {
    pub text: String,
    pub span: Span,
}

/// `%arg name: T`: a parameter of `Lexer::new`, which actions reach as `yy.name`.
#[derive(Clone, Debug)]
pub struct Arg {
    pub name: Code,
    pub ty: Code,
}

/// `%field name: T = value`: state that actions reach as `yy.name`.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: Code,
    pub ty: Code,
    pub value: Code,
}

/// A start condition.
#[derive(Debug)]
pub struct Condition {
    /// A Rust identifier.
    pub name: String,
    /// Where it is declared; `INITIAL` needs no declaration.
    pub span: Option<Span>,
    /// The `<<EOF>>` rule that runs when input ends in this condition.
    pub at_end: Option<RuleId>,
}

/// A pattern, or `<<EOF>>`, with its action.
#[derive(Debug)]
pub struct Rule {
    /// Which written rule this is, from 1. One with a choice as its lookahead may become several.
    pub number: usize,
    /// The start conditions and the pattern, as written.
    pub span: Span,
    /// In increasing order.
    pub conditions: Vec<ConditionId>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    pub action: ActionId,
}

/// `^head/tail`. A final `$` is a tail of one line break.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub at_line_start: bool,
    /// What becomes the token.
    pub head: Regex,
    /// What must follow the token. It counts towards the longest match.
    pub tail: Option<Regex>,
    /// Whether the token may be empty. In a lexer, that needs a tail that is not. Only a pattern
    /// that is shown by itself has this without a tail.
    pub has_empty_head: bool,
}

/// What runs when a rule matches.
#[derive(Debug)]
pub struct Action {
    /// The inside of a block, `statements; value`, without its brackets.
    ///
    /// In a spec that can be generated this is Rust with the native meaning, whatever the notation:
    /// the value is the token, `continue` skips, and `?` or `return Err(…)` fails the token.
    pub body: Code,
    /// In the style of flex: only its type tells whether the value is a token, or `()` and none.
    pub may_be_unit: bool,
}
