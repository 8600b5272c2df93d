//! The only effects of actions that a run follows: `yyerrok` and `yyclearin`, which steer recovery.
//! An action that mentions one outside its strings and comments is taken to call it.

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, Source, Span, code};
use serde::Serialize;

use crate::front::syntax::Spec;
use crate::grammar::{Grammar, RuleId};

/// What a rule's actions ask of the driver.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Requests {
    pub errok: bool,
    pub clearin: bool,
}

pub type RuleRequests = IdVec<RuleId, Requests>;

pub fn requests(source: &Source, spec: &Spec, grammar: &Grammar) -> RuleRequests {
    // The grammar has no actions that are not Rust, so those are found by their alternative's place.
    let alternatives = spec.alternatives().into_iter();
    let written: FxHashMap<Span, Span> = alternatives
        .filter_map(|alternative| Some((alternative.span, alternative.action.as_ref()?.span)))
        .collect();
    grammar.rules.map(|rule| {
        let called =
            rule.semantics.calls.iter().filter_map(|call| grammar.actions.get(call.action));
        let actions = called.map(|action| action.span).chain(written.get(&rule.span).copied());
        let words = actions.flat_map(|action| code::words(source, action, spec.host.language()));
        words.map(|word| source.slice(word)).fold(Requests::default(), |all, word| Requests {
            errok: all.errok || word == "yyerrok",
            clearin: all.clearin || word == "yyclearin",
        })
    })
}
