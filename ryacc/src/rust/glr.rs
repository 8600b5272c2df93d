//! The glue that only a grammar with `%glr-parser` has.

use ryacc_common::output::{block, indent, one_line};

use super::arrays::array;
use super::names::{stack, trait_impl};
use super::text::dispatch;
use crate::grammar::TypeId;
use crate::plan::merges::Merges;
use crate::plan::slots::Slot;
use crate::plan::{Glr, Plan};
use crate::runtime::tables::{Action, Preference};

const MERGE_READINGS: &str = "
fn merge_readings<YyForks: yylr::Forks>(
    yyplayback: &mut yylr::Playback<'_, YyForks, Self>,
    yyedge: yylr::Id<yylr::Edge>,
) -> yylr::Option<yylr::Result<(), yylr::Stopped>> {
    yylr::Some(yylr::merge_readings(yyplayback, yyedge))
}
";

const UNPLANNED: &str = "::core::unreachable!(\"no merged reading can have this value here\")";

/// The members of `Semantics`.
pub fn members(plan: &Plan) -> Option<String> {
    let method = if plan.glr.as_ref()?.has_empty_openings { "begin" } else { "begin_solid" };
    let head = "#[inline(always)]\n\
        fn begin_symbol(&mut self, yydepth: usize, yyspan: yylr::Span, _: &yylr::Context)";
    let halts = block("#[inline]\nfn halts_at_errors(&self) -> bool", "true");
    Some(halts + "\n" + &block(head, &format!("self.starts.{method}(yydepth, yyspan);")))
}

/// The implementations of `Forks`, `Generalized` and `Merging`.
pub fn implementations(plan: &Plan) -> String {
    let Some(glr) = &plan.glr else { return String::new() };
    if !plan.has_values {
        return forks(plan, glr);
    }
    let start = "fn start_of(&self, yydepth: usize) -> yylr::Option<usize>";
    let mut members = block(start, "self.starts.get(yydepth)");
    members.extend(glr.merges.as_ref().map(|_| MERGE_READINGS));
    let generalized = block(&trait_impl(&plan.types, "Generalized"), &members);
    let merging = glr.merges.as_ref().map(|merges| merging(plan, merges));
    [forks(plan, glr), generalized, merging.unwrap_or_default()].join("\n")
}

/// The functions that stand in the mirror, so that rustc faults them at a `%merge`; with their offsets.
pub fn mirrored(plan: &Plan) -> Vec<(usize, String)> {
    let Some(merges) = plan.glr.as_ref().and_then(|glr| glr.merges.as_ref()) else {
        return Vec::new();
    };
    let functions = merges.functions.iter().enumerate().map(|(number, &(code, ty))| {
        let (ty, function) = (plan.types.spelling(ty), one_line(&code.text));
        let head = format!("fn merge_{number}(yyfirst: {ty}, yysecond: {ty}) -> {ty}");
        (
            code.span.start(),
            format!("#[allow(clippy::unused_unit)] {head} {{ {function}(yyfirst, yysecond) }}"),
        )
    });
    let clones = merges.cloned.iter().map(|&(id, code)| {
        let ty = plan.types.spelling(id);
        let head = format!("fn shared_by_merge_{id}(yyvalue: &{ty}) -> {ty}");
        let lints = "#[allow(clippy::unused_unit, clippy::ref_option, clippy::ref_option_ref)]";
        (code.span.start(), format!("{lints} {head} {{ ::core::clone::Clone::clone(yyvalue) }}"))
    });
    functions.chain(clones).collect()
}

fn forks(Plan { grammar, .. }: &Plan, Glr { forks, .. }: &Glr) -> String {
    let action = |action: &Action| match action {
        Action::Shift(state) => format!("yylr::Action::Shift(yylr::State({}))", state.0),
        Action::Reduce(rule) => format!("yylr::Action::Reduce(yylr::Rule({}))", rule.0),
        Action::Accept | Action::Error => unreachable!("a fork only shifts and reduces"),
    };
    let list = |list: &Vec<Action>| {
        format!("&[{}],\n", Vec::from_iter(list.iter().map(action)).join(", "))
    };
    let lists = indent(&String::from_iter(forks.actions.iter().map(list)));
    let fork = format!(
        "{}{}static YY_FORKS: &[&[yylr::Action]] = &[\n{lists}];\n\
         let yyrow = YY_FORK_ROWS.get(yystate.0 as usize).map_or(0, |&yyrow| yyrow as usize);\n\
         YY_FORKS[YY_FORK_CELLS[yyrow * {} + yylookahead.0 as usize] as usize]",
        array("YY_FORK_ROWS", &forks.states),
        array("YY_FORK_CELLS", &forks.cells),
        grammar.tokens.len(),
    );
    let preferences =
        forks.preferences.map(|&it| Some(it).filter(|&it| it != Preference::default()));
    let preference = dispatch("yyrule.0", &preferences, "yylr::Preference::new(0, 0)", |it| {
        let [dprec, merger] = [it.dprec, it.merger].map(|number| number.map_or(0, u32::from));
        format!("yylr::Preference::new({dprec}, {merger})")
    });
    let texts = grammar.rules.ids().map(|rule| format!("{:?},\n", grammar.rule_text(rule)));
    let text = format!(
        "static YY_RULES: &[&str] = &[\n{}];\n::core::convert::Into::into(YY_RULES[yyrule.0 as usize])",
        indent(&String::from_iter(texts))
    );
    let members = [
        block(
            "#[inline]\nfn fork(&self, yystate: yylr::State, yylookahead: yylr::Terminal) -> &[yylr::Action]",
            &fork,
        ),
        block(
            "#[inline]\nfn preference(&self, yyrule: yylr::Rule) -> yylr::Preference",
            &preference,
        ),
        block("fn rule_text(&self, yyrule: yylr::Rule) -> yylr::alloc::string::String", &text),
        block("#[inline]\nfn max_forest(&self) -> usize", &forks.max_forest.to_string()),
    ];
    block("impl yylr::Forks for YyTables", &members.join("\n"))
}

fn merging(plan: &Plan, merges: &Merges) -> String {
    let each =
        |text: &dyn Fn(TypeId) -> String| String::from_iter(merges.held.iter().map(|&ty| text(ty)));
    let declaration = block(
        &format!("pub enum YyHeld<{}>", each(&|ty| format!("YyType{ty}, "))),
        &each(&|ty| format!("Type{ty}(YyType{ty}),\n")),
    );
    let pop = dispatch("YY_HELD[yystate.0 as usize]", &merges.slots.slots, UNPLANNED, |slot| {
        let Slot { ty, located, measured } = slot;
        let value = if ty == TypeId::UNIT {
            "()".into()
        } else {
            format!("yylr::pop(&mut self.{})", stack(ty))
        };
        format!("(YyHeld::Type{ty}({value}), yylr::Kept {{ span: {located}, height: {measured} }})")
    });
    let push = each(&|ty| match ty {
        TypeId::UNIT => format!("YyHeld::Type{ty}(()) => {{}}\n"),
        _ => {
            format!("YyHeld::Type{ty}(yyvalue) => yylr::push(&mut self.{}, yyvalue),\n", stack(ty))
        }
    });
    let clones = merges.cloned.iter().map(|(ty, _)| {
        format!(
            "YyHeld::Type{ty}(yyvalue) => YyHeld::Type{ty}(Self::shared_by_merge_{ty}(yyvalue)),\n"
        )
    });
    let merge = dispatch("yyrule.0", &merges.function_of, UNPLANNED, |number| {
        let variant = format!("YyHeld::Type{}", merges.functions[number].1);
        let arm = format!(
            "({variant}(yyfirst), {variant}(yysecond)) => {variant}(Self::merge_{number}(yyfirst, yysecond))"
        );
        block("match (yyfirst, yysecond)", &format!("{arm},\n_ => {UNPLANNED},"))
            .trim_end()
            .to_owned()
    });
    let members = [
        format!("type Value = YyHeld<{}>;\n", each(&|ty| format!("{}, ", plan.types.spelling(ty)))),
        block(
            "#[inline]\nfn pop_value(&mut self, yystate: yylr::State) -> (Self::Value, yylr::Kept)",
            &(array("YY_HELD", &merges.slots.numbers) + &pop),
        ),
        block(
            "#[inline]\nfn push_value(&mut self, yyvalue: Self::Value)",
            &block("match yyvalue", &push),
        ),
        block(
            "#[inline]\nfn clone_value(yyvalue: &Self::Value) -> Self::Value",
            &block("match yyvalue", &format!("{}_ => {UNPLANNED},", String::from_iter(clones))),
        ),
        block(
            "#[inline]\nfn merge(yyrule: yylr::Rule, yyfirst: Self::Value, yysecond: Self::Value) -> Self::Value",
            &merge,
        ),
    ];
    declaration + "\n" + &block(&trait_impl(&plan.types, "Merging"), &members.join("\n"))
}
