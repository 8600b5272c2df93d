//! Direct code, and the small tables that it reads.

use ryacc_common::output::{Unsigned, block, indent, table};

use crate::plan::direct::Direct;
use crate::plan::direct::byte_set::{BlockTest, Comparison};
use crate::plan::direct::code::{End, Prefixes, Run, RunMethod, Statement};
use crate::plan::direct::lookups::{ByteTest, Lookups};
use crate::plan::direct::perfect_hash::{Keyword, PerfectHash};
use crate::runtime::Hasher;

const LEAVE: &str = "return leave_to_tables();";
/// So many sets share a table, with a bit for each.
const SETS_PER_TABLE: usize = 8;

const FOUND: &str = "
#[inline(always)]
fn found(code: Code, end: usize) -> Option<Found> {
    Some(Found { code, end, is_plain: Spec::is_plain(code) })
}
";

pub fn items(Direct { entries, lookups }: &Direct) -> String {
    let arms = entries
        .iter()
        .map(|(entry, code)| block(&format!("{entry} =>"), &statements(code, lookups)));
    let choice = block(
        "match Spec.entry(text, at, state)",
        &(String::from_iter(arms) + "_ => return None,"),
    );
    let body =
        block("'token: loop", &format!("let (mut at, mut mark) = (*from, *from);\n{choice}"));
    let head = "#[inline(always)]\n\
        fn direct_code(text: &[u8], from: &mut usize, state: StartState, memo: &impl Memory) -> Option<Found>";
    block(head, &body) + FOUND + &tables(lookups)
}

fn statements(code: &[Statement], lookups: &Lookups) -> String {
    code.iter().map(|it| statement(it, lookups).trim_end().to_owned() + "\n").collect()
}

fn statement(statement: &Statement, lookups: &Lookups) -> String {
    let nested = |head: String, code: &[Statement]| block(&head, &statements(code, lookups));
    match statement {
        Statement::Read => "let byte = byte_at(text, at)?;".to_owned(),
        Statement::ReadAfterBlanks(run) => {
            let skip = format!(
                "at += 1;\nat = {}.unwrap_or(text.len());\n*from = at;\nbyte = byte_at(text, at)?;",
                run_end(run)
            );
            "let mut byte = byte_at(text, at)?;\n".to_owned()
                + &block(&format!("if {}", test(run.stays)), &skip)
        }
        Statement::Advance => "at += 1;".to_owned(),
        Statement::Skip(run) => format!("at = {}?;", run_end(run)),
        Statement::Mark => "mark = at;".to_owned(),
        Statement::If(condition, then) => nested(format!("if {}", test(*condition)), then),
        Statement::Switch(map, arms) => {
            let arms = (1..).zip(arms).map(|(number, arm)| nested(format!("{number} =>"), arm));
            block(
                &format!("match BY_BYTE_{map}[byte as usize]"),
                &(String::from_iter(arms) + "_ => {}"),
            )
        }
        Statement::Character { state, target, then } => {
            let then = indent(&statements(then, lookups));
            let arms = format!(
                "({target}, end) => {{\n    at = end;\n{then}}}\n(DEAD, _) => {{}}\n_ => {{ {LEAVE} }}"
            );
            block(&format!("match step_character(Spec, {state}, text, at)"), &arms)
        }
        Statement::Loop(label, body) => nested(format!("'l{label}: loop"), body),
        Statement::Block(label, body) => nested(format!("'l{label}:"), body),
        Statement::Continue(label) => format!("continue 'l{label};"),
        Statement::Break(label) => format!("break 'l{label};"),
        Statement::LeaveToTables => LEAVE.to_owned(),
        Statement::LeaveIfRemembered => format!("if memo.covers(*from) {{ {LEAVE} }}"),
        Statement::LeaveIfFarPast(end) => {
            format!("if at > {} + CHECKPOINT_GAP {{ {LEAVE} }}", offset(*end))
        }
        Statement::Token(code, end) => format!("return found({code}, {});", offset(*end)),
        Statement::TokenByByte(map) => format!(
            "let code = BY_BYTE_{map}[byte as usize] as Code;\n\
             if Spec::is_plain(code) {{ return found(code, at + 1); }}"
        ),
        Statement::Word { keywords, end, prefixes } => {
            let end = offset(*end);
            let mut text = format!("let code = KEYWORDS_{keywords}.find(text, *from, {end})?;\n");
            if lookups.keywords[*keywords].has_long_words() {
                text += &format!("if code == NO_MATCH {{ {LEAVE} }}\n");
            }
            if let Some(Prefixes { last_rule, arms }) = prefixes {
                let arms = arms.iter().map(|(code, arm)| nested(format!("if code == {code}"), arm));
                let body = format!("core::hint::cold_path();\n{}{LEAVE}", String::from_iter(arms));
                text += &block(&format!("if code > {last_rule}"), &body);
            }
            text + &format!("return found(code, {end});")
        }
        Statement::Discard(end) => format!("*from = {};\ncontinue 'token;", offset(*end)),
    }
}

fn offset(end: End) -> String {
    match end {
        End::BeforeAt(0) => "at".to_owned(),
        End::BeforeAt(bytes) => format!("at - {bytes}"),
        End::BeforeMark(0) => "mark".to_owned(),
        End::BeforeMark(bytes) => format!("mark - {bytes}"),
        End::AfterFrom(bytes) => format!("*from + {bytes}"),
    }
}

/// The end of the run at `at`, which is `None` if the text ends first.
fn run_end(Run { stays, method }: &Run) -> String {
    let stays = format!("|byte| {}", test(*stays));
    match method {
        RunMethod::Bytes => format!("skip_bytes(text, at, {stays})"),
        RunMethod::Indentation => format!("skip_indentation(text, at, {stays})"),
        RunMethod::Blocks { singly, leaves } => {
            format!("skip_blocks(text, at, {singly}, {stays}, {})", lanes(leaves))
        }
        RunMethod::Pairs { leaves, confirms } => {
            format!("skip_to_pair(text, at, {stays}, {}, {})", lanes(leaves), lanes(confirms))
        }
    }
}

fn test(test: ByteTest) -> String {
    let [equal, not] = if let ByteTest::Outside(..) = test { ["!=", "!"] } else { ["==", ""] };
    match test {
        ByteTest::Within(low, high) | ByteTest::Outside(low, high) if low == high => {
            format!("byte {equal} {}", literal(low))
        }
        ByteTest::Within(low, high) | ByteTest::Outside(low, high) => {
            format!("{not}core::matches!(byte, {}..={})", literal(low), literal(high))
        }
        ByteTest::InSet(set) => {
            let (table, bit) = (set.index() / SETS_PER_TABLE, set.index() % SETS_PER_TABLE);
            format!("SETS_{table}[byte as usize] & {} != 0", 1 << bit)
        }
    }
}

fn lanes(BlockTest { any_of, inverted }: &BlockTest) -> String {
    let [not, range, join] =
        if *inverted { [".not()", "outside", "and"] } else { ["", "within", "or"] };
    let mut text = "|block| ".to_owned();
    for (index, &comparison) in any_of.iter().enumerate() {
        let range = |low, high| format!("{range}({}, {})", literal(low), literal(high));
        let call = match comparison {
            Comparison::Equal(byte) => format!("block.equal({}){not}", literal(byte)),
            Comparison::Within(low, high) => format!("block.{}", range(low, high)),
            Comparison::Letters(low, high) => format!("block.lower_case().{}", range(low, high)),
        };
        text += &if index == 0 { call } else { format!(".{join}({call})") };
    }
    text
}

fn literal(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}

fn tables(lookups: &Lookups) -> String {
    let mut text = String::new();
    for (index, sets) in Vec::from_iter(&lookups.sets).chunks(SETS_PER_TABLE).enumerate() {
        let bits = |byte| sets.iter().rfold(0, |it, set| it << 1 | u8::from(set.contains(byte)));
        text += &table(&format!("SETS_{index}"), "u8", (0..=u8::MAX).map(bits));
    }
    for (id, values) in lookups.maps.entries() {
        let element = Unsigned::holding(values.iter().max().map_or(0, |&it| it as usize));
        text += &table(&format!("BY_BYTE_{id}"), element, values);
    }
    for (id, hash) in lookups.keywords.entries() {
        text += &keywords(&format!("KEYWORDS_{id}"), hash);
    }
    text
}

fn keywords(name: &str, hash: &PerfectHash) -> String {
    let PerfectHash { hasher, identifier, displacements, slots } = hash;
    let Hasher { mask, multipliers, bucket_bits, slot_bits } = hasher;
    let column = |field: &dyn Fn(&Keyword) -> u64| Vec::from_iter(slots.iter().map(field));
    let bits = Vec::from_iter((0..hash.parts()).map(|part| column(&|it| it.bits[part])));
    let masks = Vec::from_iter((0..hash.parts()).map(|part| column(&|it| it.mask[part])));
    let (lengths, codes) = (column(&|it| it.length as u64), column(&|it| it.code.into()));
    let (parts, has_long_words) = (hash.parts(), hash.has_long_words());
    let (buckets, slots) = (displacements.len(), slots.len());
    format!(
        "\
const {name}: &Keywords<{parts}, {buckets}, {slots}> = &Keywords {{
    hasher: Hasher {{ mask: {mask}, multipliers: {multipliers:?}, bucket_bits: {bucket_bits}, slot_bits: {slot_bits} }},
    has_long_words: {has_long_words},
    identifier: {identifier},
    displacements: {displacements:?},
    bits: {bits:?},
    masks: {masks:?},
    lengths: {lengths:?},
    codes: {codes:?},
}};
"
    )
}
