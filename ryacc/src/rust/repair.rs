//! The glue that only a grammar with `%recover repair` has.

use quote::quote;
use ryacc_common::output::{block, pretty};

use super::names::value_name;
use super::text::dispatch;
use super::threaded::{Callee, fast_path};
use crate::grammar::TypeId;
use crate::plan::{Plan, Unpacked};
use crate::runtime::tables::{Change, Hints, Role, Terminal};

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

/// The implementations of `Hints` and `Recordable`.
pub fn implementations(plan: &Plan) -> String {
    let Some(repair) = &plan.repair else { return String::new() };
    let mut text = hints(&repair.hints);
    if repair.replays {
        let record = block(RECORD, &fast_path(plan, Callee::Any, "yyrecorder"));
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
    block(
        "fn inserted_token(&mut self, yyterminal: yylr::Terminal) -> yylr::Option<Self::Token>",
        &arms,
    )
}

/// The implementation of `Hints`.
fn hints(hints: &Unpacked) -> String {
    let roles = hints.grammar.tokens.ids().map(|token| {
        let Role { insertable, removable, keyword, valued } = hints.role(token.into());
        quote!(yylr::Role { insertable: #insertable, removable: #removable, keyword: #keyword, valued: #valued })
    });
    let terminals = |terminals: &[Terminal]| {
        let numbers = terminals.iter().map(|terminal| terminal.0);
        quote!(&[#(yylr::Terminal(#numbers)),*])
    };
    let changes =
        (0..).map_while(|index| hints.change(index)).map(|Change { removed, inserted }| {
            let (removed, inserted) = (terminals(removed), terminals(inserted));
            quote!(yylr::Change { removed: #removed, inserted: #inserted })
        });
    pretty(quote! {
        impl yylr::Hints for YyTables {
            fn role(&self, yyterminal: yylr::Terminal) -> yylr::Role {
                const YY_ROLES: &[yylr::Role] = &[#(#roles),*];
                YY_ROLES[yyterminal.0 as usize]
            }

            fn change(&self, yyindex: usize) -> yylr::Option<yylr::Change<'_>> {
                const YY_CHANGES: &[yylr::Change<'_>] = &[#(#changes),*];
                YY_CHANGES.get(yyindex).copied()
            }
        }
    })
}
