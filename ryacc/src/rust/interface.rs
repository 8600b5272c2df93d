//! What users call: `parse` and `Parser`, over the struct that holds the values and `%param`s.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use ryacc_common::output::{block, pretty};
use syn::GenericParam;

use super::names::{stack, token_type, trait_impl};
use super::operations::statements;
use super::{tree, views};
use crate::grammar::{Start, TypeId};
use crate::lr::automaton::StateId;
use crate::plan::brackets::shows_unclosed;
use crate::plan::types::{Passing, Types, tokens};
use crate::plan::{Outline, Plan};

/// The items that stand beside the user's.
pub fn declarations(plan: &Plan) -> Vec<String> {
    let (outline, mut items, mut names) = (&plan.outline(), Vec::new(), String::new());
    if plan.has_values {
        items.extend(
            plan.grammar
                .starts
                .iter()
                .map(|start| pretty(parse_function(outline, start, run(plan, start)))),
        );
        let (stacks, types) = stacks(plan);
        let starts = plan.glr.as_ref().map(|_| quote!(starts: yylr::Starts,));
        let values = values(&plan.types, quote!(#(#stacks: yylr::Vec<#types>,)* #starts));
        items.extend([parser_alias(plan), values].map(pretty));
        names += "pub use super::{YyParser as Parser, yylr::Progress};\n";
    }
    if plan.glr.is_some() {
        names += "pub use super::yylr::{Ambiguity, ForestTooLarge};\n";
    }
    exporting(outline, items, &names)
}

/// The `items` and the exported `names` of one form of parser, with those that every form has.
pub fn exporting(plan: &Outline, mut items: Vec<String>, names: &str) -> Vec<String> {
    let mut names =
        "pub use super::yylr::{Failure, ParseError, TokenEdit, TokenKind};\n".to_owned() + names;
    // A new name could clash with one from another glob, so an older grammar gets none.
    if shows_unclosed(plan.grammar) || plan.grammar.tree.is_some() {
        names += "pub use super::yylr::{ErrorLabel, Unclosed};\n";
    }
    if let Some(schema) = &plan.grammar.tree {
        items.extend(tree::functions(plan));
        names += &(tree::exports(plan) + &views::module(plan, schema));
    }
    // Through a glob, so that an item of the user's with one of these names takes precedence.
    items.push("pub use self::yyinterface::*;\n".to_owned());
    items.push(block("mod yyinterface", &names));
    items.push("#[doc(hidden)]\n#[derive(Default)]\npub struct YyTables;\n".to_owned());
    items
}

/// The constructors of `Parser`, and the implementation of `Language`.
pub fn implementations(plan: &Plan) -> String {
    let starts = plan.grammar.starts.iter().enumerate();
    let constructors = starts.map(|(index, start)| {
        constructor(
            plan,
            start,
            Literal::u32_unsuffixed(plan.packed.numbers[StateId::new(index)].0),
        )
    });
    let head = tokens(&trait_impl(&plan.types, "Language"));
    let begin = (!plan.effects.initial.is_empty()).then(|| {
        let statements = tokens(&statements(plan, &plan.effects.initial));
        quote! {
            fn begin(&mut self, yycx: &mut yylr::Context) -> yylr::Result<(), yylr::Failed> {
                #statements
                yylr::Ok(())
            }
        }
    });
    let (feed, new_feed) = if plan.glr.is_some() && plan.repair.is_some() {
        (quote!(yylr::Mending<'static, Self::Token>), quote!(yylr::Mending::new(YY_VALUE_HINTS)))
    } else if plan.glr.is_some() {
        (quote!(yylr::Forking<Self::Token>), quote!(::core::default::Default::default()))
    } else if plan.repair.is_some() {
        (quote!(yylr::Deferred<'static, Self::Token>), quote!(yylr::Deferred::new(YY_VALUE_HINTS)))
    } else {
        (quote!(yylr::Immediate), quote!(yylr::Immediate))
    };
    pretty(quote! {
        #(#constructors)*

        #head {
            type Tables = YyTables;
            type Feed = #feed;

            #[inline(always)]
            fn terminal(yytoken: &Self::Token) -> yylr::Terminal {
                yytoken.yyterminal()
            }

            #[inline(always)]
            fn is_trivia(yyterminal: yylr::Terminal) -> bool {
                YyTables::is_trivia(yyterminal)
            }

            #[inline]
            fn feed() -> Self::Feed {
                #new_feed
            }

            #begin
        }
    })
}

/// The parser's generic parameters, each followed by a comma; and the type `YyValues` with them.
pub fn generics(types: &Types) -> (TokenStream, TokenStream) {
    let parameters = types.parser.params.iter();
    let (_, arguments, _) = types.parser.split_for_impl();
    (quote!(#(#parameters,)*), quote!(YyValues #arguments))
}

/// The names and the types of the `%param`s.
pub fn params(types: &Types) -> (Vec<TokenStream>, Vec<TokenStream>) {
    types.params.iter().map(|param| (tokens(&param.name), tokens(&param.ty))).unzip()
}

fn result_type(plan: &Outline, start: &Start) -> TokenStream {
    tokens(plan.types.spelling(plan.grammar.type_of(start.nonterminal)))
}

/// `new` for `parse`, and `new_NAME` for `parse_NAME`.
pub fn constructor_name(start: &Start) -> TokenStream {
    tokens(&start.function.replacen("parse", "new", 1))
}

/// The body of `parse` for an LR parser.
fn run(plan: &Plan, start: &Start) -> TokenStream {
    let ((_, values), (names, _)) = (generics(&plan.types), params(&plan.types));
    let (constructor, result) = (constructor_name(start), result_type(&plan.outline(), start));
    quote!(yylr::Parser::<#values, #result, YyError>::#constructor(#(#names),*).parse(yytokens))
}

pub fn parse_function(plan: &Outline, start: &Start, body: TokenStream) -> TokenStream {
    let ((parameters, _), (names, types)) = (generics(plan.types), params(plan.types));
    let function = tokens(&start.function);
    let (token, result) = (tokens(&token_type(plan.types)), result_type(plan, start));
    quote! {
        /// Parses tokens, each given with its start and its end.
        ///
        /// # Errors
        ///
        /// Fails on any error, even one that the parser recovers from.
        pub fn #function<#parameters YyError>(
            yytokens: impl ::core::iter::IntoIterator<Item = yylr::Result<(usize, #token, usize), YyError>>,
            #(#names: #types,)*
        ) -> yylr::Result<#result, yylr::Failure<#result, YyError>> {
            #body
        }
    }
}

/// With several start symbols, the type of the result is a parameter.
fn parser_alias(plan: &Plan) -> TokenStream {
    let (parameters, values) = generics(&plan.types);
    let (extra, result) = match plan.grammar.starts.as_slice() {
        [start] => (quote!(), result_type(&plan.outline(), start)),
        _ => (quote!(YyResult,), quote!(YyResult)),
    };
    quote! {
        /// A parser that is handed one token at a time. Use it by the name `Parser`.
        pub type YyParser<#parameters #extra YyError> = yylr::Parser<#values, #result, YyError>;
    }
}

/// The fields for the stacks of values, and the types of their entries.
fn stacks(plan: &Plan) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let types = plan.types.values.entries().filter(|&(id, _)| id != TypeId::UNIT);
    types.map(|(id, ty)| (tokens(&stack(id)), tokens(&ty.spelling))).unzip()
}

/// The struct `YyValues`, which has the `%param`s after these `fields`.
pub fn values(types: &Types, fields: TokenStream) -> TokenStream {
    let generics = &types.parser;
    let params = types.params.iter().enumerate().map(|(index, param)| {
        let (field, ty) = (format_ident!("param_{index}"), tokens(&param.ty));
        if param.passing == Passing::Lent {
            quote!(#field: yylr::Option<#ty>)
        } else {
            quote!(#field: #ty)
        }
    });
    let uses = generics.params.iter().filter_map(|param| match param {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(_) => None,
    });
    quote! {
        #[doc(hidden)]
        pub struct YyValues #generics {
            #fields
            #(#params,)*
            generics: ::core::marker::PhantomData<fn() -> (#(#uses,)*)>,
        }
    }
}

/// A `YyValues` of these `fields` and the `%param`s.
pub fn new_values(types: &Types, fields: TokenStream) -> TokenStream {
    let (names, _) = params(types);
    let params = types.params.iter().zip(&names).enumerate().map(|(index, (param, name))| {
        let field = format_ident!("param_{index}");
        if param.passing == Passing::Lent {
            quote!(#field: yylr::Some(#name))
        } else {
            quote!(#field: #name)
        }
    });
    quote!(YyValues { #fields #(#params,)* generics: ::core::marker::PhantomData })
}

fn constructor(plan: &Plan, start: &Start, state: Literal) -> TokenStream {
    let (parameters, values) = generics(&plan.types);
    let (names, types) = params(&plan.types);
    let (stacks, _) = stacks(plan);
    let (constructor, result) = (constructor_name(start), result_type(&plan.outline(), start));
    let starts = plan.glr.as_ref().map(|_| quote!(starts: ::core::default::Default::default(),));
    let new_values = new_values(&plan.types, quote!(#(#stacks: yylr::Vec::new(),)* #starts));
    let take = match plan.grammar.type_of(start.nonterminal) {
        TypeId::UNIT => quote!(|_| ()),
        ty => {
            let stack = tokens(&stack(ty));
            quote!(|yyvalues| yylr::pop(&mut yyvalues.#stack))
        }
    };
    quote! {
        impl<#parameters YyError> yylr::Parser<#values, #result, YyError> {
            /// A parser at the start of its input.
            #[inline]
            pub fn #constructor(#(#names: #types),*) -> Self {
                let yyvalues = #new_values;
                Self::starting_in(yylr::State(#state), yyvalues, #take)
            }
        }
    }
}
