//! The runtime's module `vocabulary`: the kinds of tokens and of nodes, and the words of messages.

use ryacc_common::output::{block, table};

use crate::grammar::TreeSchema;
use crate::plan::Outline;
use crate::plan::vocabulary::TokenWords;
use crate::runtime::tables::Description;

const DERIVES: &str = "Clone, Copy, PartialEq, Eq, Hash";

pub fn module(plan: &Outline) -> String {
    let tokens = &plan.vocabulary.tokens;
    let head = format!(
        "/// A kind of token, without a value. It displays as in messages, and equals its `name()`.\n\
         #[derive({DERIVES})]\npub enum TokenKind"
    );
    let spelling = |TokenWords { name, shown, prominence, .. }: &TokenWords| {
        format!("Spelling({name:?}, {shown:?}, Prominence::{prominence:?})")
    };
    let description = |Description { text, first, whole }| {
        format!("Description {{ text: {text:?}, first: &{first:?}, whole: &{whole:?} }}")
    };
    let items = [
        "use super::{Description, Prominence, Spelling, Terminal};\n\n".to_owned(),
        block(&head, &String::from_iter(tokens.iter().map(|it| format!("{},\n", it.variant)))),
        public(table(
            "TOKEN_KINDS",
            "TokenKind",
            tokens.iter().map(|it| format!("TokenKind::{}", it.variant)),
        )),
        public(table("SPELLINGS", "Spelling", tokens.iter().map(spelling))),
        public(table(
            "DESCRIPTIONS",
            "Description<'static>",
            plan.vocabulary.descriptions().into_iter().map(description),
        )),
        plan.grammar.tree.as_ref().map(node_kinds).unwrap_or_default(),
    ];
    "pub use self::vocabulary::*;\n".to_owned() + &block("pub mod vocabulary", &items.concat())
}

fn node_kinds(TreeSchema { kinds, fields, .. }: &TreeSchema) -> String {
    let head = format!(
        "/// A kind of node.\n#[derive({DERIVES}, PartialOrd, Ord, Debug)]\n#[repr(u16)]\npub enum NodeKind"
    );
    block(&head, &String::from_iter(kinds.iter().map(|kind| format!("{},\n", kind.name))))
        + &public(table(
            "NODE_KINDS",
            "NodeKind",
            kinds.iter().map(|kind| format!("NodeKind::{}", kind.name)),
        ))
        + &public(table(
            "FIELD_NAMES",
            "&str",
            fields.iter().map(|field| format!("{:?}", field.label)),
        ))
}

fn public(item: String) -> String {
    format!("pub {item}")
}
