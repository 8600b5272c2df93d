//! The implementation of `Semantics` for the actions: a small function for each different thing
//! that a shift or a reduction does, and the code that chooses among them.
//!
//! No value passes through that code, so its stack frames stay small in a debug build, and in
//! a large grammar rustc never has to optimise one huge function.

use ryacc_common::IdVec;
use ryacc_common::output::{block, indent, one_line};

use super::arrays::array;
use super::names::{inherent_impl, stack, token_type, trait_impl, value_name};
use super::operations::{dropping, statements};
use super::text::dispatch;
use super::threaded::{Callee, fast_path};
use super::{glr, repair};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::plan::Plan;
use crate::plan::effects::{FallbackValue, Shift};
use crate::plan::needs::Needs;

const CONTEXT: &str = "yycx: &mut yylr::Context";
const OUTCOME: &str = "yylr::Result<(), yylr::Failed>";

const FAST_PATH: &str = "\
#[inline(always)]
fn run_fast_path(
    &mut self,
    yypath: yylr::FastPath<'_, Self::Token, impl ::core::iter::Iterator<Item = yylr::Lexeme<Self::Token>>>,
) -> yylr::Handover";

const OPENINGS: &str = "\
fn openings(&self, yystack: &yylr::Stack, yycx: &yylr::Context) -> yylr::Vec<yylr::Opening> {
    yylr::located_openings(YY_BRACKETS, yystack, yycx)
}
";

pub fn implementations(plan: &Plan) -> String {
    let lexeme = "yylexeme: &mut yylr::Lexeme<Self::Token>";
    let shift = dispatch("yylexeme.terminal.0", &plan.effects.shifts.first_alike, "()", |token| {
        format!("self.shift_{token}(&mut yylexeme.token, yylexeme.span, yycx)")
    });
    let reduce = format!(
        "#[inline]\nfn reduce(&mut self, yyrule: yylr::Rule, _: usize, {CONTEXT}) -> {OUTCOME}"
    );
    let limit = plan.grammar.settings.max_depth;
    let members = [
        Some(format!("type Token = {};\n", token_type(&plan.types))),
        plan.needs
            .iter()
            .any(Needs::interrupts)
            .then(|| "const INTERRUPTS: bool = true;\n".to_owned()),
        limit.map(|limit| format!("const MAX_DEPTH: usize = {limit};\n")),
        Some(block(&format!("#[inline]\nfn shift(&mut self, {lexeme}, {CONTEXT})"), &shift)),
        Some(block(&reduce, &choose_reduction(plan))),
        Some(discard(plan)),
        fall_back(plan.grammar, &plan.effects.fallbacks),
        plan.brackets.as_ref().map(|_| OPENINGS.to_owned()),
        repair::members(plan),
        glr::members(plan),
        Some(block(FAST_PATH, &fast_path(plan.threaded.as_ref(), Callee::Values, "self"))),
    ];
    let members = members.into_iter().flatten().collect::<Vec<_>>().join("\n");
    block(&trait_impl(&plan.types, "Semantics"), &members)
        + "\n"
        + &block(&inherent_impl(&plan.types), &routines(plan))
}

fn routines(plan: &Plan) -> String {
    let inline = if plan.threaded.is_some() { "#[inline]" } else { "#[inline(never)]" };
    let parts =
        format!("yytoken: &mut yylr::Option<{}>, yyspan: yylr::Span", token_type(&plan.types));
    let shifts = plan.effects.shifts.distinct().map(|(token, &effect)| {
        let head = format!("{inline}\nfn shift_{token}(&mut self, {parts}, {CONTEXT})");
        block(&head, &shift(plan, effect))
    });
    let reductions = plan.effects.reductions.distinct().map(|(rule, effect)| {
        let comment = one_line(&plan.grammar.rule_text(rule));
        let head =
            format!("// {comment}\n{inline}\nfn reduce_{rule}(&mut self, {CONTEXT}) -> {OUTCOME}");
        block(&head, &(statements(plan, &effect.operations) + "yylr::Ok(())"))
    });
    shifts.chain(reductions).collect::<Vec<_>>().join("\n")
}

fn shift(plan: &Plan, Shift { payload, keeps_span }: Shift) -> String {
    let mut body = String::new();
    if let Some(token) = payload.map(|token| &plan.grammar.tokens[token]) {
        let head =
            format!("if let yylr::Some(Token::{}(yyvalue)) = yytoken.take()", token.variants[0]);
        body += &block(&head, &format!("yylr::push(&mut self.{}, yyvalue);", stack(token.ty)));
    }
    if keeps_span {
        body += "yylr::push(&mut yycx.spans, yyspan);\n";
    }
    body
}

fn choose_reduction(plan: &Plan) -> String {
    let routines = &plan.effects.reductions.first_alike;
    if plan.threaded.is_some() || routines.iter().all(Option::is_none) {
        return dispatch("yyrule.0", routines, "yylr::Ok(())", |rule| {
            format!("self.reduce_{rule}(yycx)")
        });
    }
    // Where the functions are not inlined, a `match` would jump only to jump again.
    let entry = |routine: &Option<RuleId>| match routine {
        Some(rule) => format!("Self::reduce_{rule},"),
        None => "yylr::silent,".to_owned(),
    };
    let line = |routines: &[_]| Vec::from_iter(routines.iter().map(entry)).join(" ") + "\n";
    let entries = indent(&String::from_iter(routines.chunks(5).map(line)));
    format!(
        "let yyroutines: &[yylr::Routine<Self>] = const {{ &[\n{entries}] }};\n\
         yyroutines[yyrule.0 as usize](self, yycx)"
    )
}

fn discard(plan: &Plan) -> String {
    let head = format!(
        "fn discard(&mut self, yystate: yylr::State, _: usize, {CONTEXT}) -> yylr::Option<yylr::Span>"
    );
    let Some(by_state) = &plan.slots_by_state else { return block(&head, "yylr::None") };
    let arms = dispatch("YY_SLOTS[yystate.0 as usize]", &by_state.slots, "yylr::None", |slot| {
        let span = if slot.located { "yycx.spans.pop()" } else { "yylr::None" };
        format!("{{ {}{span} }}", dropping(slot))
    });
    block(&head, &(array("YY_SLOTS", &by_state.numbers) + &arms))
}

/// Gives a keyword the payload of the token that it is read as.
pub fn fall_back(
    grammar: &Grammar,
    fallbacks: &IdVec<TokenId, Option<(TokenId, FallbackValue)>>,
) -> Option<String> {
    let arms = fallbacks.entries().filter_map(|(token, fallback)| {
        let (fallback, value) = fallback.as_ref()?;
        let (pattern, value) = match value {
            FallbackValue::Moved => ("(yyvalue)", "yyvalue".to_owned()),
            FallbackValue::Declared => (" { .. }", format!("Self::{}()", value_name(*fallback))),
            FallbackValue::Text(text) => {
                (" { .. }", format!("::core::convert::Into::into({text:?})"))
            }
        };
        let [from, to] = [token, *fallback].map(|token| &grammar.tokens[token].variants[0]);
        Some(format!("yylr::Some(Token::{from}{pattern}) => yylr::Some(Token::{to}({value})),\n"))
    });
    let arms = Some(String::from_iter(arms)).filter(|arms| !arms.is_empty())?;
    let body =
        block("yylexeme.token = match yylexeme.token.take()", &(arms + "yyother => yyother,"));
    Some(block("fn fall_back(&mut self, yylexeme: &mut yylr::Lexeme<Self::Token>)", &body))
}
