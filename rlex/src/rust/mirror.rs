//! The spec's own code, each piece wrapped in an item and standing on the line that it has there.
//!
//! The wrappers reach the machinery only by paths that begin with `yy::`, and silence only the lints
//! that they themselves would cause.

use super::names;
use crate::plan::Plan;
use crate::plan::actions::Needs;
use crate::plan::signature::Initialiser;
use crate::spec::{ActionId, Code, ConditionId};

/// What the loop around an action would set off.
const EXIT_LINTS: &str = "clippy::never_loop, clippy::diverging_sub_expression, \
    clippy::needless_continue, clippy::unnecessary_wraps, clippy::elidable_lifetime_names, \
    clippy::let_unit_value";

/// Takes a value of `()` for `continue`.
const AROUND_TAIL: [&str; 2] = [
    " = { use yy::TailToken as _; match yy::Tail({",
    "}).token() { yy::Some(yy_token) => yy_token, yy::None => continue } }",
];
const TAIL_LINTS: &str = ", unused_imports, unused_braces, unreachable_code, clippy::unit_arg, \
    clippy::blocks_in_conditions";

/// Each piece, with the offset of its code in the spec.
pub fn pieces(plan: &Plan) -> Vec<(usize, String)> {
    let mut pieces = Vec::new();
    let mut put = |code: &Code, before: String, after: &str| {
        pieces.push((code.span.start(), format!("{before}{}{after}", code.text)));
    };
    for code in &plan.spec.user_code {
        put(code, String::new(), "");
    }
    if let Some(ty) = &plan.signature.token_type {
        put(ty, alias(names::token(plan)), ";");
    }
    for (index, member) in plan.signature.members.iter().enumerate() {
        put(&member.ty, alias(names::member_type(plan, index)), ";");
        if let Some(initialiser) = &member.initialiser {
            let (before, after) = around_initialiser(plan, index, initialiser);
            put(initialiser.value, before, &after);
        }
    }
    for (id, action) in plan.spec.actions.entries() {
        let (before, after) = around_action(plan, id);
        put(&action.body, before, &after);
    }
    pieces
}

/// The items beside the spec's own code that have no line in the spec.
pub fn unwritten_items(plan: &Plan) -> String {
    let mut items = String::new();
    if plan.signature.token_type.is_none() {
        items += &(alias(names::token(plan)) + "();\n");
    }
    if plan.interface.has_queue() || plan.interface.advance {
        items +=
            "#[allow(unused_imports, clippy::wildcard_imports)]\nuse self::yy::for_actions::*;\n";
    }
    items
}

fn alias(name: String) -> String {
    format!("#[allow(unused_lifetimes, single_use_lifetimes)] type {name} = ")
}

/// The members that a first value uses are passed by value and returned, so that it sees them with
/// their declared types.
fn around_initialiser(plan: &Plan, index: usize, initialiser: &Initialiser) -> (String, String) {
    let list = |item: &dyn Fn(usize) -> String| -> String {
        initialiser.members.iter().map(|&member| item(member) + ", ").collect()
    };
    let name = |member: usize| plan.signature.members[member].name.to_owned();
    let ty = |member: usize| names::member_type(plan, member);
    let before = format!(
        "#[allow(clippy::elidable_lifetime_names, clippy::type_complexity)] \
         fn {}{}({}) -> ({}, {}) {{ {}(",
        names::initialiser(index),
        names::lifetimes(plan),
        list(&|member| format!("{}: {}", name(member), ty(member))),
        ty(index),
        list(&ty),
        imports(plan, &initialiser.start_states),
    );
    (before, format!(", {}) }}", list(&name)))
}

/// A loop of one turn gives `continue` its meaning.
fn around_action(plan: &Plan, action: ActionId) -> (String, String) {
    let (needs, token) = (&plan.actions.needs[action], names::token(plan));
    let generics =
        if needs.yy { names::generics(plan, ": yy::Read") } else { names::lifetimes(plan) };
    let head = format!("fn {}{generics}({})", names::action(action), parameters(plan, needs));
    if needs.is_plain() {
        return (format!("#[inline] {head} -> {token} {{ "), " }".to_owned());
    }
    let [open, close] = if needs.may_be_unit { AROUND_TAIL } else { [" = {", "}"] };
    let lints = if needs.may_be_unit { TAIL_LINTS } else { "" };
    let before = format!(
        "#[allow({EXIT_LINTS}{lints})] #[inline] {head} -> yy::Outcome<{token}> {{ \
         {}for _ in 0..1 {{ let _yy_token: {token}{open} ",
        imports(plan, &needs.start_states),
    );
    let after = format!(
        " {close}; #[allow(unreachable_code, clippy::used_underscore_binding)] \
         return yy::Ok(_yy_token); }} yy::Err(yy::NoToken::Skipped) }}"
    );
    (before, after)
}

fn parameters(plan: &Plan, needs: &Needs) -> String {
    let lifetime = if plan.spec.settings.stream { "" } else { "'input " };
    let all = [
        (needs.yy, format!("yy: &mut yy::Lexer{}", names::generics(plan, ""))),
        (needs.yytext, format!("yytext: &{lifetime}{}", names::text(plan))),
        (needs.yypos, "yypos: usize".to_owned()),
    ];
    // The mention may be in a string.
    let needed = all.iter().filter(|(needed, _)| *needed);
    needed.map(|(_, parameter)| format!("#[allow(unused)] {parameter}, ")).collect()
}

fn imports(plan: &Plan, start_states: &[ConditionId]) -> String {
    let names = start_states.iter().map(|&id| &plan.spec.conditions[id].name);
    names.map(|name| format!("#[allow(unused_imports)] use yy::StartState::{name}; ")).collect()
}
