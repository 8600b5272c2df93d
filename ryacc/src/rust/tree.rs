//! `parse_tree`, and what tells the runtime's builder the shape of each rule.

use quote::{format_ident, quote};
use ryacc_common::output::{block, indent, pretty};

use super::names::token_type;
use super::repair::hints;
use super::threaded::{Callee, fast_path, for_builder};
use crate::lr::automaton::StateId;
use crate::plan::tree::RootKinds;
use crate::plan::types::tokens;
use crate::plan::{Outline, Plan};
use crate::runtime::tables::{Root, ShapeStep};

const EXPORTS: &str = "pub use super::yylr::{Element, LexicalError, Lines, Node, NodeKind, Position, SyntaxToken, Tree, WalkEvent};\n";

const BUILD: &str = "\
#[inline(always)]
fn build(
    yybuilder: &mut yylr::Builder<Self>,
    yypath: yylr::FastPath<'_, (), impl ::core::iter::Iterator<Item = yylr::Lexeme<()>>>,
) -> yylr::Handover";

/// What the module `yyinterface` passes on.
pub fn exports(plan: &Outline) -> String {
    let functions = plan.grammar.starts.iter().enumerate().map(|(index, start)| {
        let name = start.function.replacen("parse", "parse_tree", 1);
        format!("pub use super::yyparse_tree_{index} as {name};\n")
    });
    EXPORTS.to_owned() + &String::from_iter(functions)
}

/// One for each start symbol.
pub fn functions(plan: &Outline) -> Vec<String> {
    let (parameters, token) =
        (Vec::from_iter(&plan.types.token.params), tokens(&token_type(plan.types)));
    let function = |index: usize| {
        let (name, recipe) =
            (format_ident!("yyparse_tree_{index}"), format_ident!("recipe_{index}"));
        pretty(quote! {
            /// The syntax tree of a text, from its tokens, each given with its start and its end.
            ///
            /// It runs no action and never fails: what is wrong with the text is in the tree's `errors()`.
            pub fn #name<'yytext, #(#parameters,)* YyError: yylr::Lexical<YyHow>, YyHow>(
                yytext: &'yytext str,
                yytokens: impl ::core::iter::IntoIterator<Item = yylr::Result<(usize, #token, usize), YyError>>,
            ) -> yylr::Tree<'yytext> {
                yylr::parse_tree(
                    YyTables::#recipe(),
                    |yyterminals| YyTables::#recipe().expected_after(yyterminals),
                    yytext,
                    ::core::iter::IntoIterator::into_iter(yytokens),
                    #[inline(always)]
                    |yytoken| (yytoken.yyterminal(), YyTables::is_trivia(yytoken.yyterminal())),
                )
            }
        })
    };
    (0..plan.grammar.starts.len()).map(function).collect()
}

/// The recipes, and the implementation of `Shapes`.
pub fn implementations(plan: &Plan) -> String {
    let Some(trees) = &plan.trees else { return String::new() };
    let recipes = trees.roots.iter().enumerate().map(|(index, kinds)| {
        let fields = format!(
            "tables: YyTables,\nshapes: YyTables,\nhints: YY_TREE_HINTS,\nstart: yylr::{:?},\n\
             root: {},",
            plan.packed.numbers[StateId::new(index)],
            root(kinds)
        );
        let (mut name, mut recipe) = ("Recipe", block("yylr::Recipe", &fields));
        if plan.glr.is_some() {
            (name, recipe) =
                ("GeneralRecipe", format!("yylr::GeneralRecipe({})", recipe.trim_end()));
        }
        block(
            &format!("#[inline]\nfn recipe_{index}() -> yylr::{name}<'static, Self, Self>"),
            &recipe,
        )
    });
    let shapes = trees
        .shapes
        .iter()
        .map(|shape| format!("&[{}],\n", Vec::from_iter(shape.iter().map(step)).join(", ")));
    // A constant, so that a step of threaded code comes down to the pushes of its own rule.
    let steps = format!(
        "use yylr::{{Field, Kind, None, ShapeStep, Some, Wrapping}};\n\
         const YY_SHAPES: &[&[ShapeStep]] = &[\n{}];\nYY_SHAPES[yyrule.0 as usize]",
        indent(&String::from_iter(shapes))
    );
    let brackets = if plan.brackets.is_some() { "yylr::Some(YY_BRACKETS)" } else { "yylr::None" };
    let members = [
        block(
            "#[inline(always)]\nfn steps(&self, yyrule: yylr::Rule) -> &[yylr::ShapeStep]",
            &steps,
        ),
        block("fn brackets(&self) -> yylr::Option<yylr::Brackets<'_>>", brackets),
        block(BUILD, &fast_path(trees.threaded.as_ref(), Callee::Builder, "yybuilder")),
    ];
    hints("YY_TREE_HINTS", &trees.hints)
        + &block("impl YyTables", &String::from_iter(recipes))
        + &block("impl yylr::Shapes for YyTables", &members.join("\n"))
        + &trees.threaded.as_ref().map(for_builder).unwrap_or_default()
}

pub fn root(kinds: &RootKinds) -> String {
    let Root { own, otherwise } = kinds.root();
    let own = Vec::from_iter(own.iter().map(|kind| format!("yylr::{kind:?}"))).join(", ");
    format!("yylr::Root {{ own: &[{own}], otherwise: yylr::{otherwise:?} }}")
}

fn step(ShapeStep { wrapping, from, to }: &ShapeStep) -> String {
    format!("ShapeStep {{ wrapping: Wrapping::{wrapping:?}, from: {from}, to: {to:?} }}")
}
