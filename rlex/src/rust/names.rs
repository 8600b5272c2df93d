//! The names and generic parameters that the mirror and the machinery share.

use crate::front::regex::Alphabet;
use crate::plan::Plan;
use crate::spec::ActionId;

pub fn action(action: ActionId) -> String {
    format!("yy_action_{}", action.index() + 1)
}

/// The function that gives a member its first value.
pub fn initialiser(member: usize) -> String {
    format!("yy_member_{}", member + 1)
}

/// The alias of the token's type, with its arguments.
pub fn token(plan: &Plan) -> String {
    format!("YyToken{}", lifetimes(plan))
}

/// The alias of a member's type, with its arguments.
pub fn member_type(plan: &Plan, member: usize) -> String {
    format!("YyMember{}{}", member + 1, lifetimes(plan))
}

/// The type of which `yytext` is a reference.
pub fn text(plan: &Plan) -> &'static str {
    if plan.spec.settings.alphabet == Alphabet::Bytes { "[u8]" } else { "str" }
}

/// `<'input, 'args>`.
pub fn lifetimes(plan: &Plan) -> String {
    bracketed(&plan.signature.lifetimes)
}

/// The parameters of the `Lexer`: its lifetimes, and a stream's reader followed by `bound`.
pub fn parameters(plan: &Plan, bound: &str) -> Vec<String> {
    let reader = plan.spec.settings.stream.then(|| format!("YyReader{bound}"));
    plan.signature.lifetimes.iter().cloned().chain(reader).collect()
}

/// `<'args, YyReader>`.
pub fn generics(plan: &Plan, bound: &str) -> String {
    bracketed(&parameters(plan, bound))
}

/// `impl<…> head Lexer<…>`, where a stream's reader has `bound`.
pub fn impl_head(plan: &Plan, head: &str, bound: &str) -> String {
    format!("impl{} {head}Lexer{}", generics(plan, bound), generics(plan, ""))
}

fn bracketed(parameters: &[String]) -> String {
    if parameters.is_empty() { String::new() } else { format!("<{}>", parameters.join(", ")) }
}
