//! The `Lexer`: its fields, its constructor, and how the driver reaches its actions.

use ryacc_common::output::{block, indent};

use super::names::{self, impl_head};
use crate::front::regex::Alphabet;
use crate::plan::Plan;
use crate::spec::ActionId;

pub fn items(plan: &Plan) -> String {
    let constructor = block(&impl_head(plan, "", ""), &constructor(plan));
    [definition(plan), constructor, iterator(plan), actions(plan)].join("\n")
}

fn input_type(plan: &Plan) -> &'static str {
    match (plan.spec.settings.stream, plan.spec.settings.alphabet) {
        (false, Alphabet::Chars) => "&'input str",
        (false, Alphabet::Bytes) => "&'input [u8]",
        (true, Alphabet::Chars) => "Stream<String, YyReader>",
        (true, Alphabet::Bytes) => "Stream<Vec<u8>, YyReader>",
    }
}

/// The token's type is a parameter only so that it may be less public than the lexer.
fn definition(plan: &Plan) -> String {
    let mut fields = String::new();
    for (index, member) in plan.signature.members.iter().enumerate() {
        let (name, ty) = (member.name, names::member_type(plan, index));
        fields += &format!("/// What actions know as `yy.{name}`.\npub {name}: super::{ty},\n");
    }
    fields += &format!("yy: Scanner<Spec, {}>,\n", input_type(plan));
    if plan.interface.has_queue() {
        fields += "yy_queue: Queue<YyToken>,\n";
    }
    let references =
        String::from_iter(plan.signature.lifetimes.iter().map(|it| format!("&{it} (), ")));
    fields += &format!("yy_types: core::marker::PhantomData<fn() -> ({references}YyToken,)>,\n");

    let mut parameters = names::parameters(plan, "");
    parameters.push(format!("YyToken = super::{}", names::token(plan)));
    let doc =
        "/// An iterator over tokens, each between the byte offsets of its start and its end.";
    block(&format!("{doc}\npub struct Lexer<{}>", parameters.join(", ")), &fields)
}

fn constructor(plan: &Plan) -> String {
    let (input_type, input) = match (plan.spec.settings.stream, plan.spec.settings.alphabet) {
        (true, _) => ("YyReader", "Stream::new(yy_input)"),
        (_, Alphabet::Chars) => ("&'input str", "yy_input"),
        (_, Alphabet::Bytes) => ("&'input (impl AsRef<[u8]> + ?Sized)", "yy_input.as_ref()"),
    };
    let members = &plan.signature.members;
    let (mut parameters, mut body, mut fields) = (String::new(), String::new(), String::new());
    for (index, member) in members.iter().enumerate() {
        let name = member.name;
        fields += &format!("{name},\n");
        if let Some(initialiser) = &member.initialiser {
            let used =
                Vec::from_iter(initialiser.members.iter().map(|&it| members[it].name)).join(", ");
            body +=
                &format!("let ({name}, {used}) = super::{}({used});\n", names::initialiser(index));
        } else {
            parameters += &format!(", {name}: super::{}", names::member_type(plan, index));
        }
    }
    fields += &format!("yy: Scanner::new(Spec, {input}),\nyy_types: core::marker::PhantomData,\n");
    if plan.interface.has_queue() {
        fields += "yy_queue: Queue(VecDeque::new()),\n";
    }
    let doc =
        "/// A lexer at the start of its input, given each `%arg` in order. It allocates nothing.";
    let head = format!("{doc}\n#[inline]\npub fn new(yy_input: {input_type}{parameters}) -> Self");
    block(&head, &(body + &block("Lexer", &fields)))
}

fn iterator(plan: &Plan) -> String {
    let token = names::token(plan);
    let next = if plan.interface.has_queue() { "next_queued_item" } else { "next_item" };
    let body = format!(
        "\
type Item = Result<(usize, super::{token}, usize), LexError>;

#[inline]
fn next(&mut self) -> Option<Self::Item> {{
    {next}(self)
}}

/// The loop has the lexer within it, however many callers `next` has.
#[inline]
fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut f: F) -> B {{
    while let Some(item) = {next}(&mut self) {{
        sum = f(sum, item);
    }}
    sum
}}"
    );
    let fused = impl_head(plan, "core::iter::FusedIterator for ", ": Read");
    block(&impl_head(plan, "Iterator for ", ": Read"), &body) + &fused + " {}\n"
}

fn actions(plan: &Plan) -> String {
    let (token, input) = (names::token(plan), input_type(plan));
    let [plain, act] = [true, false].map(|plain| indent(&dispatch(plan, plain)));
    let mut body = format!(
        "\
type Token = super::{token};
type Rules = Spec;
type Input = {input};

#[inline(always)]
fn scanner(&mut self) -> &mut Scanner<Spec, Self::Input> {{ &mut self.yy }}

#[inline(always)]
fn plain(code: Code) -> Self::Token {{
{plain}}}

#[inline(always)]
fn act(&mut self, code: Code) -> Outcome<Self::Token> {{
{act}}}
"
    );
    let mut queued = String::new();
    if plan.interface.has_queue() {
        body += "\n#[inline(always)]\nfn has_queued(&self) -> bool { !self.yy_queue.0.is_empty() }";
        let queue = "#[inline(always)]\nfn queue(&mut self) -> &mut Queue<Self::Token> { &mut self.yy_queue }";
        queued = block(&impl_head(plan, "Queued for ", ": Read"), queue);
    }
    block(&impl_head(plan, "Actions for ", ": Read"), &body) + &queued
}

/// A `match` from the codes of the plain rules, or of all the others, to their actions.
fn dispatch(plan: &Plan, plain: bool) -> String {
    let mut codes = plan.spec.actions.map(|_| Vec::new());
    for (id, rule) in plan.spec.rules.entries() {
        codes[rule.action].push(plan.actions.codes[id].to_string());
    }
    let mut arms = String::new();
    for (action, codes) in codes.entries() {
        if plan.actions.needs[action].is_plain() == plain && !codes.is_empty() {
            arms += &format!("{} => {},\n", codes.join(" | "), call(plan, action));
        }
    }
    block("match code", &(arms + "_ => core::unreachable!(),"))
}

fn call(plan: &Plan, action: ActionId) -> String {
    let needs = &plan.actions.needs[action];
    let (text, restore) = match plan.spec.settings.stream {
        _ if !needs.yytext => ("", ""),
        false => ("let text = self.yy.input; ", ""),
        true if needs.yy => ("let text = self.yy.take_text(); ", "self.yy.input.text = text; "),
        true => ("let text = &self.yy.input.text; ", ""),
    };
    let all = [
        (needs.yy, "", "self"),
        (needs.yytext, "let yytext = &text[self.yy.cursor.start..self.yy.cursor.end]; ", "yytext"),
        (needs.yypos, "let yypos = self.yy.span().start; ", "yypos"),
    ];
    let needed = || all.iter().filter(|argument| argument.0);
    let bindings = String::from_iter(needed().map(|argument| argument.1));
    let arguments = Vec::from_iter(needed().map(|argument| argument.2)).join(", ");
    let call = format!("super::{}({arguments})", names::action(action));
    match (bindings.as_str(), restore) {
        ("", _) => call,
        (_, "") => format!("{{ {text}{bindings}{call} }}"),
        _ => format!("{{ {text}{bindings}let outcome = {call}; {restore}outcome }}"),
    }
}
