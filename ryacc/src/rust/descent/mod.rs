//! Prints a [`DescentPlan`]. The mirror, `Token`, the errors and the trees are those of the other forms;
//! in the place of tables there is a function for each nonterminal.

mod functions;
mod spelling;

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_common::Source;
use ryacc_common::embed::LexerCode;
use ryacc_common::output::{block, indent, pretty, unlinted};

use self::functions::{Functions, Product};
use self::spelling::Spelling;
use super::names::{token_type, trait_impl, values_impl};
use super::{interface, mirror, runtime, semantics, token, tree};
use crate::grammar::{Start, TokenId};
use crate::plan::descent::DescentPlan;
use crate::plan::effects::FallbackValue;
use crate::plan::tree::RootKinds;
use crate::plan::types::tokens;

/// The parser, whose spec is `source`, with the code of its `%lexer`, which may be none.
pub fn print(source: &Source, plan: &DescentPlan, lexer: LexerCode) -> String {
    let (outline, has_values) = (&plan.outline(), !plan.grammar.settings.only_tree);
    let spelling = Spelling::new(plan);
    let parsers = [
        has_values.then(|| value_parser(plan, &spelling)),
        plan.grammar.tree.as_ref().map(|_| tree_parser(plan, &spelling)),
    ];
    let parsers = Vec::from_iter(parsers.into_iter().flatten()).join("\n");
    let parsers = [spelling.preamble(), parsers, spelling.constants()].join("\n");

    let (mut items, mut names) = (Vec::new(), "");
    let mut glue = vec![token::implementations(outline), declared(plan)];
    if has_values {
        let starts = plan.grammar.starts.iter().zip(&plan.names.entries);
        items.extend(starts.map(|(start, entry)| pretty(parse_function(plan, start, entry))));
        items.push(pretty(interface::values(&plan.types, quote!())));
        items.push("/// A recursive-descent parser cannot be handed tokens one at a time.\npub struct YyParser;\n".to_owned());
        names = "pub use super::YyParser as Parser;\n";
        glue.extend([product(plan), pretty(refused_constructors(plan))]);
    }
    let anonymous = |items: &str| unlinted(&format!("const _: () = {{\n{}}};\n", indent(items)));
    [
        mirror::mirror(outline, source, lexer.mirrored, Vec::new()),
        unlinted(&token::declaration(outline)),
        anonymous(&parsers),
        interface::exporting(outline, items, names).iter().map(|item| unlinted(item)).collect(),
        anonymous(&glue.join("\n")),
        unlinted(&runtime::descent_module(plan)),
        lexer.machinery,
    ]
    .concat()
}

fn value_parser(plan: &DescentPlan, spelling: &Spelling) -> String {
    let mut functions = Functions::new(plan, spelling, Product::Values);
    let mut all = functions.all();
    all.extend(functions.payloads.iter().map(|&token| payload_function(plan, spelling, token)));
    let (opening, values) = values_impl(&plan.types);
    let own = opening["impl".len()..].strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    let own = own.map(|it| it.trim_matches([' ', ',']).to_owned() + ", ").unwrap_or_default();
    let input = format!("YyInput: yylr::Input<{}>", token_type(&plan.types));
    block(&format!("impl<{own}{input}> yylr::Descent<{values}, YyInput>"), &all.join("\n"))
}

fn payload_function(plan: &DescentPlan, spelling: &Spelling, id: TokenId) -> String {
    let token = &plan.grammar.tokens[id];
    let result = format!("{}<{}>", spelling.path("Option"), plan.types.spelling(token.ty));
    let arm = |variant| format!("Token::{variant}(yyvalue) => {},\n", spelling.some("yyvalue"));
    let arms =
        String::from_iter(token.variants.iter().map(arm)) + "_ => " + &spelling.path("None") + ",";
    let body = block(&format!("match self.take({})?", spelling.kind(id)), &arms);
    block(&format!("#[inline]\nfn {}(&mut self) -> {result}", plan.names.tokens[id].1), &body)
}

fn tree_parser(plan: &DescentPlan, spelling: &Spelling) -> String {
    let functions = Functions::new(plan, spelling, Product::Tree).all();
    block("impl yylr::TreeDescent", &functions.join("\n"))
}

/// What the runtime is told of the grammar, and of each start symbol's trees.
fn declared(plan @ DescentPlan { grammar, vocabulary, .. }: &DescentPlan) -> String {
    let kind = |token: TokenId| format!("yylr::TokenKind::{}", vocabulary.tokens[token].variant);
    let fallbacks = grammar.tokens.entries();
    let fallbacks =
        fallbacks.filter_map(|(id, it)| Some(format!("({}, {}),\n", kind(id), kind(it.fallback?))));
    let limit =
        grammar.settings.max_depth.map_or("yylr::DEFAULT_DEPTH".to_owned(), |it| it.to_string());
    let fields =
        format!("max_depth: {limit},\nfallbacks: &[\n{}],", indent(&String::from_iter(fallbacks)));
    let mut members =
        block("#[inline]\nfn declared() -> yylr::Declared", &block("yylr::Declared", &fields));
    for (index, start) in grammar.starts.iter().enumerate().filter(|_| grammar.tree.is_some()) {
        let (root, entry) =
            (tree::root(&RootKinds::new(grammar, start)), &plan.names.entries[index]);
        let fields = format!(
            "declared: Self::declared(),\nroot: {root},\nwhole: yylr::TreeDescent::{entry},"
        );
        members += &block(
            &format!("fn recipe_{index}() -> yylr::Descending"),
            &block("yylr::Descending", &fields),
        );
    }
    block("impl YyTables", &members)
}

fn product(DescentPlan { grammar, types, .. }: &DescentPlan) -> String {
    let fallbacks = grammar.tokens.ids().map(|token| FallbackValue::of(grammar, token)).collect();
    let members = format!("type Token = {};\n", token_type(types));
    block(
        &trait_impl(types, "Product"),
        &(members + &semantics::fall_back(grammar, &fallbacks).unwrap_or_default()),
    )
}

fn parse_function(plan: &DescentPlan, start: &Start, entry: &str) -> TokenStream {
    let (values, entry) = (interface::new_values(&plan.types, quote!()), tokens(entry));
    let (_, ty) = interface::generics(&plan.types);
    let body = quote! {
        let yyvalues: #ty = #values;
        yylr::descend(
            yyvalues,
            YyTables::declared(),
            ::core::iter::IntoIterator::into_iter(yytokens),
            |yytoken| (yytoken.yyterminal(), YyTables::is_trivia(yytoken.yyterminal())),
            |yyparser| yyparser.#entry(),
        )
    };
    interface::parse_function(&plan.outline(), start, body)
}

/// `Parser::new`, with a bound that never holds and whose message says why.
fn refused_constructors(plan: &DescentPlan) -> TokenStream {
    let ((parameters, _), (_, types)) =
        (interface::generics(&plan.types), interface::params(&plan.types));
    let constructors = plan.grammar.starts.iter().map(interface::constructor_name).map(|name| {
        quote!(pub fn #name<#parameters>(#(_: #types),*) -> Self where for<'yy> &'yy Self: yylr::PushParsing { Self })
    });
    quote!(impl YyParser { #(#constructors)* })
}
