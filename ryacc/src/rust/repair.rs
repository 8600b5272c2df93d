//! The glue that only a grammar with `%recover repair` has.

use ryacc_common::output::{block, table};

use super::arrays::Statics;
use super::names::value_name;
use super::text::dispatch;
use super::threaded::{Callee, fast_path};
use crate::grammar::TypeId;
use crate::plan::Plan;
use crate::plan::hints::HintTables;
use crate::runtime::tables::Hints;

const PARSE_BATCH: &str = "\
fn parse_batch(
    &mut self,
    yystack: &mut yylr::Stack,
    yycx: &mut yylr::Context,
    yybatch: &mut [yylr::Lexeme<Self::Token>],
    yycount: usize,
) -> yylr::Option<yylr::Status> {
    yylr::record_and_replay::<YyTables, Self>(self, yystack, yycx, yybatch, yycount)
}
";

const RECORD: &str = "\
#[inline(always)]
fn record(
    yyrecorder: &mut yylr::Recorder<Self>,
    yypath: yylr::FastPath<'_, (), impl ::core::iter::Iterator<Item = yylr::Lexeme<()>>>,
) -> yylr::Handover";

/// The members of `Semantics`.
pub fn members(plan: &Plan) -> Option<String> {
    let replays = plan.repair.as_ref()?.replays;
    Some(if replays { inserted_token(plan) + "\n" + PARSE_BATCH } else { inserted_token(plan) })
}

/// The hints, and the implementation of `Recordable`.
pub fn implementations(plan: &Plan) -> String {
    let Some(repair) = &plan.repair else { return String::new() };
    let mut text = hints("YY_VALUE_HINTS", &repair.hints);
    if repair.replays {
        let record = block(RECORD, &fast_path(plan.threaded.as_ref(), Callee::Any, "yyrecorder"));
        text += &block("\nimpl yylr::Recordable for YyTables", &record);
    }
    text
}

/// The token that a repair inserts. One without a payload needs none.
fn inserted_token(Plan { grammar, .. }: &Plan) -> String {
    let mut valued = grammar.tokens.map(|_| None);
    for &(token, _) in &grammar.repair.values {
        valued[token] = (grammar.type_of(token) != TypeId::UNIT).then_some(token);
    }
    let arms = dispatch("yyterminal.0", &valued, "yylr::None", |token| {
        format!(
            "yylr::Some(Token::{}(Self::{}()))",
            grammar.tokens[token].variants[0],
            value_name(token)
        )
    });
    let head = "fn inserted(&mut self, yyterminal: yylr::Terminal, yyspan: yylr::Span) -> yylr::Lexeme<Self::Token>";
    let lexeme = "yylr::Lexeme { terminal: yyterminal, token: yytoken, span: yyspan }";
    block(head, &format!("let yytoken = {};\n{lexeme}", arms.trim_end()))
}

/// The constant `name`, which refers to the hints.
pub fn hints(name: &str, tables: &HintTables) -> String {
    let Hints {
        is_total,
        has_error_rules,
        roles,
        strings,
        change_count,
        changes,
        endings,
        first_endings,
    } = tables.hints();
    let mut statics = Statics(table(
        "YY_ROLES",
        "yylr::Role",
        roles.iter().map(|role| format!("yylr::{role:?}")),
    ));
    statics.0 +=
        &table("YY_STRINGS", "yylr::Terminal", strings.iter().map(|it| format!("yylr::{it:?}")));
    let fields = [
        format!(
            "is_total: {is_total},\nhas_error_rules: {has_error_rules},\nchange_count: {change_count},\n"
        ),
        "roles: &YY_ROLES,\nstrings: &YY_STRINGS,\n".to_owned(),
        statics.field("changes", changes),
        statics.field("endings", endings),
        statics.field("first_endings", first_endings),
    ];
    let value = statics.0 + &block("&yylr::Hints", &fields.concat());
    format!("{};\n", block(&format!("const {name}: &yylr::Hints<'static> ="), &value).trim_end())
}
