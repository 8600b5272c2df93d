//! What actions can call on `yy`, and what a program can do with a `Lexer` besides iterating.

use ryacc_common::output::block;

use super::names::{self, impl_head};
use crate::plan::Plan;

const ALWAYS: &str = "\
/// The current start state.
#[inline]
pub fn state(&self) -> StartState { self.yy.cursor.state }

/// Changes the start state.
#[inline]
pub fn begin(&mut self, state: StartState) { self.yy.cursor.state = state; }

/// Changes the start state, and saves the current one for `pop`.
pub fn push(&mut self, state: StartState) { self.yy.cursor.push(state); }

/// Returns to the start state that `push` saved last, or else to the first of all.
pub fn pop(&mut self) { self.yy.cursor.pop(); }

/// The line on which the latest token begins, from 1.
pub fn line(&self) -> usize { self.yy.position().line }

/// The column at which the latest token begins, from 1.
pub fn column(&self) -> usize { self.yy.position().column }

/// Keeps the first `length` bytes of the token, and has the rest lexed again.
#[inline]
pub(super) fn less(&mut self, length: usize) { self.yy.cursor.less(length); }
";

const MORE: &str = "
/// Has the next token begin where this one does.
#[inline]
pub(super) fn more(&mut self) { self.yy.cursor.more = true; }
";

const OFFSET: &str = "
/// The offset at which the latest match ends, and the next will be looked for.
pub fn offset(&self) -> usize { self.yy.offset() }
";

const DEBUG: &str = r#"fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    let (offset, state) = (self.yy.offset(), self.yy.cursor.state);
    f.debug_struct("Lexer").field("offset", &offset).field("state", &state).finish_non_exhaustive()
}"#;

/// A bound of its own for each field: rustc cannot choose between two `Clone` bounds that differ only
/// in lifetimes.
const CLONE_FIELD: &str = "\
pub trait CloneField<const INDEX: usize> {
    fn clone_field(&self) -> Self;
}
impl<T: Clone, const INDEX: usize> CloneField<INDEX> for T {
    fn clone_field(&self) -> T { self.clone() }
}
";

pub fn items(plan: &Plan) -> String {
    let mut items = block(&impl_head(plan, "", ""), &inherent(plan)) + &for_actions(plan);
    if plan.interface.clone {
        items += &clone(plan);
    }
    if plan.interface.debug {
        items += &block(&impl_head(plan, "core::fmt::Debug for ", ""), DEBUG);
    }
    items
}

fn inherent(plan: &Plan) -> String {
    let (interface, text) = (&plan.interface, names::text(plan));
    let clear = if interface.has_queue() { "\n    self.yy_queue.0.clear();" } else { "" };
    let remainder = format!(
        "
/// The input after the latest match.
pub fn remainder(&self) -> &'input {text} {{ &self.yy.input[self.yy.offset()..] }}
"
    );
    let starting_at = format!(
        "
/// The lexer at `offset` in its input, in `state`, with no state pushed. Its fields stay.
#[must_use]
pub fn starting_at(mut self, offset: usize, state: StartState) -> Self {{
    self.yy.restart(offset, state);{clear}
    self
}}
"
    );
    let methods = [
        (ALWAYS, true),
        (MORE, interface.more),
        (OFFSET, interface.offset),
        (&remainder, interface.remainder),
        (&starting_at, interface.starting_at),
    ];
    methods.into_iter().filter(|method| method.1).map(|method| method.0).collect()
}

/// These are a trait's methods, so that the program around the spec may have its own of these names.
fn for_actions(plan: &Plan) -> String {
    let emit = "let at = self.yy.span().start;\nself.yy_queue.0.push_back(Ok((at, token, at)));";
    let error = "self.yy_queue.0.push_back(Err(self.yy.error(LexErrorKind::Action(why.into()))));";
    let advance = "self.yy.advance(length);\n&self.yy.input[self.yy.span()]";
    let all = [
        (plan.interface.emit, "fn emit(&mut self, token: Self::Token)", emit),
        (
            plan.interface.error,
            "fn error(&mut self, why: impl Into<Box<dyn core::error::Error + Send + Sync>>)",
            error,
        ),
        (plan.interface.advance, "fn advance(&mut self, length: usize) -> Self::Text", advance),
    ];
    let methods = || all.iter().filter(|method| method.0);
    if methods().next().is_none() {
        return String::new();
    }
    let text = if plan.interface.advance {
        format!("&'input {}", names::text(plan))
    } else {
        "()".to_owned()
    };
    let mut declared = "type Token;\ntype Text;\n".to_owned();
    let mut defined = format!("type Token = super::{};\ntype Text = {text};\n", names::token(plan));
    for (_, head, body) in methods() {
        declared += &format!("{head};\n");
        defined += &block(&format!("#[inline]\n{head}"), body);
    }
    block("pub mod for_actions", "pub use super::ForActions as _;")
        + &block("pub trait ForActions", &declared)
        + &block(&impl_head(plan, "ForActions for ", ""), &defined)
}

/// `for<'yy>` has rustc accept a bound that never holds.
fn clone(plan: &Plan) -> String {
    let members = plan.signature.members.iter().enumerate();
    let mut fields = Vec::from_iter(
        members.map(|(index, it)| (it.name, format!("super::{}", names::member_type(plan, index)))),
    );
    if plan.interface.has_queue() {
        fields.push(("yy_queue", format!("Queue<super::{}>", names::token(plan))));
    }
    let mut head =
        impl_head(plan, "Clone for ", ": Clone") + if fields.is_empty() { "" } else { "\nwhere" };
    let mut values = "yy: self.yy.clone(),\nyy_types: self.yy_types,\n".to_owned();
    for (index, (name, ty)) in fields.iter().enumerate() {
        head += &format!("\n    for<'yy> {ty}: CloneField<{index}>,");
        values += &format!("{name}: CloneField::<{index}>::clone_field(&self.{name}),\n");
    }
    let helper = if fields.is_empty() { "" } else { CLONE_FIELD };
    block(&head, &block("fn clone(&self) -> Self", &block("Lexer", &values))) + helper
}
