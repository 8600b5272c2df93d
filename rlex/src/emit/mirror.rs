//! The spec's own code, each piece wrapped in an item and standing on the line that it has there.
//!
//! The wrappers reach the machinery only by paths that begin with `yy::`, and silence only the lints
//! that they themselves would cause.

use ryacc_common::Source;
use ryacc_common::code::mentions;
use ryacc_common::output::Mirror;

use super::actions::{Actions, Needs, function_name};
use super::signature::Signature;
use crate::front::regex::Alphabet;
use crate::spec::{Code, Spec};

/// What the loop around an action would set off.
const EXIT_LINTS: &str = "clippy::never_loop, clippy::diverging_sub_expression, \
    clippy::needless_continue, clippy::unnecessary_wraps, clippy::elidable_lifetime_names, \
    clippy::let_unit_value";

pub fn lines(source: &Source, spec: &Spec, actions: &Actions, signature: &Signature) -> String {
    let mut mirror = Mirror::new(source);
    let mut put = |code: &Code, before: String, after: &str| {
        mirror.put(code.span.start(), format!("{before}{}{after}", code.text));
    };
    let alias =
        |name: String| format!("#[allow(unused_lifetimes, single_use_lifetimes)] type {name} = ");

    for code in &spec.user_code {
        put(code, String::new(), "");
    }
    if let Some(ty) = &signature.token_type {
        put(ty, alias(signature.token()), ";");
    }
    for (index, member) in signature.members.iter().enumerate() {
        put(&member.ty, alias(signature.member_type(index)), ";");
        if let Some((value, used)) = &member.value {
            let (before, after) = initialiser(spec, signature, index, value, used);
            put(value, before, &after);
        }
    }
    for (id, action) in spec.actions.entries() {
        let name = function_name(id);
        let (before, after) = function(spec, signature, &name, &action.body, actions.needs[id]);
        put(&action.body, before, after);
    }
    let unit = signature.token_type.is_none().then(|| alias(signature.token()) + "();\n");
    mirror.finish("rlex") + &unit.unwrap_or_default()
}

/// What surrounds a field's first value. The members that it uses are lent by value and returned,
/// so that it sees them with their declared types.
fn initialiser(
    spec: &Spec,
    signature: &Signature,
    index: usize,
    value: &Code,
    used: &[usize],
) -> (String, String) {
    let list = |item: &dyn Fn(usize) -> String| -> String {
        used.iter().map(|&member| item(member) + ", ").collect()
    };
    let name = |member: usize| signature.members[member].name.to_owned();
    let before = format!(
        "#[allow(clippy::elidable_lifetime_names, clippy::type_complexity)] \
         fn yy_member_{}{}({}) -> ({}, {}) {{ {}(",
        index + 1,
        signature.lifetime_list(),
        list(&|member| format!("{}: {}", name(member), signature.member_type(member))),
        signature.member_type(index),
        list(&|member| signature.member_type(member)),
        import_start_states(spec, value),
    );
    (before, format!(", {}) }}", list(&name)))
}

/// What surrounds an action. A loop of one turn gives `continue` its meaning.
fn function(
    spec: &Spec,
    signature: &Signature,
    name: &str,
    body: &Code,
    needs: Needs,
) -> (String, &'static str) {
    let token = signature.token();
    let generics = if needs.yy { signature.parameter_list() } else { signature.lifetime_list() };
    let head = format!("fn {name}{generics}({})", parameters(spec, signature, needs));
    if needs.is_plain() {
        return (format!("#[inline] {head} -> {token} {{ "), " }");
    }
    let import = if needs.yy { import_start_states(spec, body) } else { String::new() };
    let before = format!(
        "#[allow({EXIT_LINTS})] #[inline] {head} -> yy::Outcome<{token}> {{ \
         {import}for _ in 0..1 {{ let _yy_token: {token} = {{ "
    );
    let after = " }; #[allow(unreachable_code, clippy::used_underscore_binding)] \
        return yy::Ok(_yy_token); } yy::Err(yy::NoToken::Skipped) }";
    (before, after)
}

fn parameters(spec: &Spec, signature: &Signature, needs: Needs) -> String {
    let lifetime = if spec.settings.stream { "" } else { "'input " };
    let text = if spec.settings.alphabet == Alphabet::Bytes { "[u8]" } else { "str" };
    let all = [
        (needs.yy, format!("yy: &mut yy::Lexer{}", signature.parameter_list())),
        (needs.yytext, format!("yytext: &{lifetime}{text}")),
        (needs.yypos, "yypos: usize".to_owned()),
    ];
    // The mention may be in a comment.
    let needed = all.iter().filter(|(needed, _)| *needed);
    needed.map(|(_, parameter)| format!("#[allow(unused)] {parameter}, ")).collect()
}

/// A start state is in scope only where it is mentioned, so that a token may have the same name.
fn import_start_states(spec: &Spec, code: &Code) -> String {
    let is_meant = |name: &&str| mentions(&code.text.replace(&format!("{name}("), "("), name);
    let names = spec.conditions.iter().map(|condition| condition.name.as_str()).filter(is_meant);
    names.map(|name| format!("#[allow(unused_imports)] use yy::StartState::{name}; ")).collect()
}
