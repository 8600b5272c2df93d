//! What each action needs from the lexer, and the codes by which generated code knows the rules.
//!
//! An action is *plain* if it is only a value, such as `Token::PLUS`. Rules with plain actions get
//! the lowest codes and a `match` of their own, which rustc turns into a table: so a keyword or a
//! punctuation mark becomes a token without a jump.

use std::fmt;

use ryacc_common::IdVec;

use super::interface::Interface;
use super::usage::Usage;
use crate::automaton::StateId;
use crate::spec::{ActionId, ConditionId, RuleId, Spec};

/// A rule's number in generated code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(u32);

impl Code {
    /// The code of no rule.
    pub const NO_MATCH: Code = Code(0);

    /// A number beyond every rule's, which a table of keywords gives for the words that lead to `state`.
    pub fn of_prefix(state: StateId, actions: &Actions) -> Code {
        Code((actions.codes.len() + state.index()) as u32)
    }

    pub fn number(self) -> u32 {
        self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What an action may use. Too much is harmless.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    pub yy: bool,
    pub yytext: bool,
    pub yypos: bool,
    /// It may leave by `continue`, `return` or `?`.
    pub exits: bool,
    /// Its token may be empty, by `yy.less` or by its rule, so the lexer must check for progress.
    pub may_stall: bool,
    /// Its value may be `()` in place of a token, and then it skips.
    pub may_be_unit: bool,
    /// A start state is in scope only where it is named, so that a token may have the same name.
    pub start_states: Vec<ConditionId>,
}

impl Needs {
    fn of(usage: &Usage, spec: &Spec) -> Needs {
        let yy = usage.mentions("yy");
        Needs {
            yy,
            yytext: usage.mentions("yytext"),
            yypos: usage.mentions("yypos"),
            exits: usage.may_exit,
            may_stall: yy,
            may_be_unit: false,
            start_states: if yy { usage.start_states(spec) } else { Vec::new() },
        }
    }

    pub fn is_plain(&self) -> bool {
        *self == Needs::default()
    }
}

pub struct Actions {
    pub needs: IdVec<ActionId, Needs>,
    pub codes: IdVec<RuleId, Code>,
    /// The codes up to this one have plain actions.
    pub last_plain: Code,
    /// The rules whose whole action is `continue`, unless `yy.more()` could make them do more.
    pub skips: IdVec<RuleId, bool>,
    /// Whether a token can be empty.
    pub may_stall: bool,
}

impl Actions {
    pub fn new(spec: &Spec, interface: &Interface) -> Actions {
        let usages = spec.actions.map(|action| Usage::of(&action.body.text));
        let mut needs = usages.map(|usage| Needs::of(usage, spec));
        let token_is_unit = spec.token_type.as_ref().is_none_or(|ty| ty.text.trim() == "()");
        for (id, action) in spec.actions.entries() {
            needs[id].may_be_unit = action.may_be_unit && !token_is_unit;
        }
        for rule in spec.rules.iter() {
            needs[rule.action].may_stall |=
                rule.pattern.as_ref().is_some_and(|it| it.has_empty_head);
        }
        let (plain, others): (Vec<_>, Vec<_>) =
            spec.rules.ids().partition(|&rule| needs[spec.rules[rule].action].is_plain());
        let mut codes = IdVec::filled(Code::NO_MATCH, spec.rules.len());
        for (index, &rule) in plain.iter().chain(&others).enumerate() {
            codes[rule] = Code(index as u32 + 1);
        }
        let skips = spec.rules.map(|rule| {
            usages[rule.action].only_continues && !needs[rule.action].may_stall && !interface.more
        });
        let may_stall = needs.iter().any(|needs| needs.may_stall);
        Actions { needs, codes, last_plain: Code(plain.len() as u32), skips, may_stall }
    }

    pub fn code(&self, rule: Option<RuleId>) -> Code {
        rule.map_or(Code::NO_MATCH, |rule| self.codes[rule])
    }
}
