//! The module `ast`: a typed view for each kind of node, and an enum for each rule with several.
//!
//! A kind may have any name, `Option` and `Node` too, so all else goes by its full path.

use ryacc_common::output::block;

use crate::grammar::{Holds, Kind, KindField, TreeSchema, Union};
use crate::plan::Outline;

const HEAD: &str = "\
/// Typed views of the nodes of a syntax tree.
#[allow(rustdoc::all)]
pub mod ast";

const VIEW: &str = "\
use super::super::yylr;

macro_rules! yyview {
    ($(#[$yydoc:meta])* $yyname:ident) => {
        $(#[$yydoc])*
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        pub struct $yyname<'t> { yynode: yylr::Node<'t> }

        impl<'t> $yyname<'t> {
            /// The view of a node, if that is of this kind.
            #[inline]
            pub fn cast(yynode: yylr::Node<'t>) -> yylr::Option<Self> {
                (yynode.kind() == yylr::NodeKind::$yyname).then_some(Self { yynode })
            }

            /// The node that this is a view of.
            #[inline]
            pub fn node(self) -> yylr::Node<'t> {
                self.yynode
            }
        }
    };
}

macro_rules! yyunion {
    ($(#[$yydoc:meta])* $yyname:ident: $($yykind:ident)*) => {
        $(#[$yydoc])*
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        pub enum $yyname<'t> { $($yykind($yykind<'t>),)* }

        impl<'t> $yyname<'t> {
            /// The view of a node, if that is of one of these kinds.
            #[inline]
            pub fn cast(yynode: yylr::Node<'t>) -> yylr::Option<Self> {
                match yynode.kind() {
                    $(yylr::NodeKind::$yykind => yylr::Some($yyname::$yykind($yykind { yynode })),)*
                    _ => yylr::None,
                }
            }

            /// The node that this is a view of.
            #[inline]
            pub fn node(self) -> yylr::Node<'t> {
                match self { $($yyname::$yykind(yyview) => yyview.yynode,)* }
            }
        }
    };
}

";

pub fn module(plan: &Outline, schema: &TreeSchema) -> String {
    let views = schema.kinds.iter().map(|kind| view(plan, schema, kind));
    let unions = schema.unions.iter().map(|union| union_of(schema, union));
    block(HEAD, &views.chain(unions).fold(VIEW.to_owned(), |all, item| all + &item))
}

fn view(plan: &Outline, schema: &TreeSchema, kind: &Kind) -> String {
    let mut lines = Vec::from_iter(kind.comment.iter().flat_map(|comment| prose(comment)));
    if lines.is_empty() {
        lines.push(format!("A node of the kind `{}`.", kind.name));
    }
    if !kind.alternatives.is_empty() {
        lines.extend(["", "````text"].map(str::to_owned));
        for alternative in &kind.alternatives {
            lines.extend(
                alternative
                    .comment
                    .iter()
                    .flat_map(|it| it.lines())
                    .map(|it| format!("// {}", it.trim())),
            );
            lines.push(alternative.text.clone());
        }
        lines.push("````".to_owned());
    }
    let mut text = block("yyview!", &(documentation(&lines) + &kind.name));
    if !kind.fields.is_empty() {
        let methods = Vec::from_iter(kind.fields.iter().map(|field| method(plan, schema, field)));
        text += &block(&format!("impl<'t> {}<'t>", kind.name), &methods.join("\n"));
    }
    text
}

fn method(plan: &Outline, schema: &TreeSchema, field: &KindField) -> String {
    let cast = |name: &str| {
        (
            format!("{name}<'t>"),
            format!(".filter_map(yylr::Element::node).filter_map({name}::cast)"),
        )
    };
    let (item, conversion) = match field.holds {
        Holds::Tokens => {
            ("yylr::SyntaxToken<'t>".to_owned(), ".filter_map(yylr::Element::token)".to_owned())
        }
        Holds::Nodes => {
            ("yylr::Node<'t>".to_owned(), ".filter_map(yylr::Element::node)".to_owned())
        }
        Holds::Mixed => ("yylr::Element<'t>".to_owned(), String::new()),
        Holds::Kind(kind) => cast(&schema.kinds[kind].name),
        Holds::Union(union) => cast(&schema.unions[union].name),
    };
    let separators = field
        .separators
        .iter()
        .map(|&token| format!("yylr::TokenKind::{}", plan.vocabulary.tokens[token].variant));
    let separators = Vec::from_iter(separators).join(", ");
    let all = format!(
        "yylr::in_field(self.yynode, yylr::Field({}), &[{separators}]){conversion}",
        field.field
    );
    let named = &schema.fields[field.field];
    let (what, result, body) = match field.repeats {
        true => (
            "Each child",
            format!("impl ::core::iter::Iterator<Item = {item}> + ::core::clone::Clone"),
            all,
        ),
        false => {
            ("The child, unless it is missing,", format!("yylr::Option<{item}>"), all + ".next()")
        }
    };
    let head = format!(
        "/// {what} with the label `{}`.\n#[inline]\npub fn {}(self) -> {result}",
        named.label, named.method
    );
    block(&head, &format!("use ::core::iter::Iterator as _;\n{body}"))
}

fn union_of(schema: &TreeSchema, Union { name, rule, comment, kinds }: &Union) -> String {
    let mut lines = vec![format!("Any node that `{rule}` can give."), String::new()];
    lines.extend(comment.iter().flat_map(|comment| prose(comment)));
    let kinds = Vec::from_iter(kinds.iter().map(|&kind| schema.kinds[kind].name.as_str()));
    block("yyunion!", &format!("{}{name}: {}", documentation(&lines), kinds.join(" ")))
}

/// The lines of a comment, with nothing that rustdoc would run as a test.
fn prose(comment: &str) -> impl Iterator<Item = String> {
    comment.lines().map(|line| line.trim().replace("```", "`").replace("~~~", "~"))
}

fn documentation(lines: &[String]) -> String {
    lines.iter().map(|line| format!("#[doc = {line:?}]\n")).collect()
}
