//! `Spec`, the type by which the runtime knows the rules, with their packed automata.

use ryacc_common::output::{Unsigned, block, table};

use crate::front::regex::Alphabet;
use crate::plan::Plan;
use crate::plan::pack::Packed;
use crate::plan::tables::{Context, Memo};
use crate::spec::ConditionId;

const DIRECT: &str = "
#[inline(always)]
fn direct(text: &[u8], from: &mut usize, state: StartState, memo: &Self::Memory) -> Option<Found> {
    direct_code(text, from, state, memo)
}
";

pub fn items(plan: &Plan) -> String {
    let tables = &plan.tables;
    let mut text = start_states(plan) + "\n#[derive(Clone, Copy)]\npub struct Spec;\n\n";
    let direct = if plan.direct.is_some() { DIRECT } else { "" };
    text += &block("impl Rules for Spec", &(answers(plan) + &token_end(plan) + direct));
    text += &packed_table("RULES", &tables.rules, tables.entry);
    for (code, context) in &tables.contexts {
        if let Context::Search(automata) = context {
            text += &packed_table(&format!("HEAD_{code}"), &automata[0], tables.entry);
            text += &packed_table(&format!("TAIL_{code}"), &automata[1], tables.entry);
        }
    }
    text
}

fn start_states(plan: &Plan) -> String {
    let names = String::from_iter(plan.spec.conditions.iter().map(|it| format!("{},\n", it.name)));
    let head = "/// The start states, as the spec names them.\n\
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\npub enum StartState";
    block(head, &names)
}

/// The tables by start state are constants, so that the optimiser sees them from any crate.
fn answers(plan: &Plan) -> String {
    let Plan { spec, actions, tables, .. } = plan;
    let (entry, first) = (tables.entry, &spec.conditions[ConditionId::INITIAL].name);
    let memory = match tables.memo {
        Memo::Nothing => "()",
        Memo::Scans => "Memo<()>",
        Memo::ScansAndSearches => "Memo<Vec<Search>>",
    };
    let (last_plain, may_stall) = (actions.last_plain, actions.may_stall);
    let (more, direct) = (plan.interface.more, plan.direct.is_some());
    let is_utf8 = spec.settings.alphabet == Alphabet::Chars;
    let starts =
        tables.starts.iter().map(|it| format!("[{}, {}]", it.within_line, it.at_line_start));
    let starts = Vec::from_iter(starts).join(", ");
    let at_end = Vec::from_iter(tables.at_end.iter().map(ToString::to_string)).join(", ");
    let ends_with =
        |it: &char| format!("text.ends_with(b\"{}\")", it.to_string().as_bytes().escape_ascii());
    let breaks = Vec::from_iter(spec.settings.line_breaks.iter().map(ends_with)).join(" || ");
    format!(
        "\
type StartState = StartState;
type Automaton = &'static Table<{entry}>;
type Memory = {memory};

const FIRST_STATE: StartState = StartState::{first};
const LAST_PLAIN: Code = {last_plain};
const USES_MORE: bool = {more};
const MAY_STALL: bool = {may_stall};
const HAS_DIRECT_CODE: bool = {direct};

#[inline]
fn is_utf8(self) -> bool {{ {is_utf8} }}
#[inline]
fn automaton(self) -> Self::Automaton {{ RULES }}
#[inline]
fn entries(self, state: StartState) -> [State; 2] {{ (const {{ &[{starts}] }})[state as usize] }}
#[inline]
fn ends_with_line_break(self, text: &[u8]) -> bool {{ {breaks} }}
#[inline]
fn at_end(self, state: StartState) -> Code {{ (const {{ &[{at_end}] }})[state as usize] }}
"
    )
}

fn token_end(plan: &Plan) -> String {
    if plan.tables.contexts.is_empty() {
        return String::new();
    }
    let arms = plan.tables.contexts.iter().map(|(code, context)| match context {
        Context::Head(length) => format!("{code} => from + {length},\n"),
        Context::Tail(length) => format!("{code} => found.end - {length},\n"),
        Context::Search(_) => {
            format!(
                "{code} => search_for_cut([HEAD_{code}, TAIL_{code}], text, from, found, memo),\n"
            )
        }
    });
    let head = "#[inline]\n\
        fn token_end(self, text: &[u8], from: usize, found: Match, memo: &mut Self::Memory) -> usize";
    block(head, &block("match found.code", &(String::from_iter(arms) + "_ => found.end,")))
}

fn packed_table(name: &str, packed: &Packed, entry: Unsigned) -> String {
    let Packed { class, accept, base, default, next, check, bit_rows } = packed;
    [
        format!(
            "const {name}: &Table<{entry}> = &Table {{\n    \
             class: &{name}_CLASS, accept: &{name}_ACCEPT, base: &{name}_BASE, default: &{name}_DEFAULT,\n    \
             next: &{name}_NEXT, check: &{name}_CHECK, bit_rows: &{name}_BIT_ROWS,\n}};\n"
        ),
        table(&format!("{name}_CLASS"), "u8", class),
        table(&format!("{name}_ACCEPT"), entry, accept),
        table(&format!("{name}_BASE"), "u32", base),
        table(&format!("{name}_DEFAULT"), entry, default),
        table(&format!("{name}_NEXT"), entry, next),
        table(&format!("{name}_CHECK"), entry, check),
        table(&format!("{name}_BIT_ROWS"), "u64", bit_rows),
    ]
    .concat()
}
