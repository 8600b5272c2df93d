//! `enum Token`, with its methods and the standard traits that its payloads allow.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use ryacc_common::output::pretty;

use crate::grammar::{Token, TokenId, TypeId};
use crate::plan::Outline;
use crate::plan::types::tokens;

/// A variant of the enum.
struct Variant<'g> {
    id: TokenId,
    token: &'g Token,
    name: TokenStream,
    payload: Option<&'g str>,
}

fn variants<'g>(Outline { grammar, types, .. }: &'g Outline) -> Vec<Variant<'g>> {
    let variants = grammar.tokens.entries().flat_map(|(id, token)| {
        let payload = (token.ty != TypeId::UNIT).then(|| types.spelling(token.ty));
        token.variants.iter().map(move |name| Variant { id, token, name: tokens(name), payload })
    });
    variants.collect()
}

pub fn declaration(plan: &Outline) -> String {
    let variants = variants(plan);
    let derived = variants.iter().all(|variant| variant.payload.is_none());
    let derive = derived.then(|| quote!(#[derive(Clone, Copy, Debug, PartialEq, Eq)]));
    let variants = variants.iter().map(|Variant { name, payload, .. }| match payload.map(tokens) {
        Some(payload) => quote!(#name(#payload)),
        None => quote!(#name),
    });
    let generics = &plan.types.token;
    pretty(quote! {
        /// The tokens of the grammar.
        #derive
        pub enum Token #generics { #(#variants),* }
    })
}

pub fn implementations(plan: &Outline) -> String {
    let variants = variants(plan);
    let (parameters, arguments, _) = plan.types.token.split_for_impl();
    let characters =
        variants.iter().filter(|variant| variant.payload.is_none()).filter_map(|variant| {
            let (character, name) = (variant.token.character?, &variant.name);
            Some(quote!(#character => yylr::Some(Self::#name)))
        });
    let terminals = variants.iter().map(|Variant { id, name, .. }| {
        let number = Literal::usize_unsuffixed(id.index());
        quote!(Self::#name { .. } => #number)
    });
    let trivia = variants
        .iter()
        .filter(|it| it.token.is_trivia)
        .map(|it| Literal::usize_unsuffixed(it.id.index()));
    let traits = standard_traits(plan, &variants);
    pretty(quote! {
        impl #parameters Token #arguments {
            /// The token that the grammar writes as this character, such as `'+'`.
            #[inline]
            pub fn from_char(yycharacter: char) -> yylr::Option<Self> {
                match yycharacter { #(#characters,)* _ => yylr::None }
            }

            /// Its kind, as errors list it.
            pub fn kind(&self) -> yylr::TokenKind {
                yylr::kind_of(self.yyterminal())
            }

            #[inline(always)]
            fn yyterminal(&self) -> yylr::Terminal {
                yylr::Terminal(match *self { #(#terminals),* })
            }
        }

        #traits

        impl YyTables {
            #[inline(always)]
            fn is_trivia(yyterminal: yylr::Terminal) -> bool {
                match yyterminal.0 { #(#trivia => true,)* _ => false }
            }
        }
    })
}

/// What `derive` would give, but only where the payloads have it. A bound that does not hold is an
/// error unless it is under a `for<…>`, where it only keeps the implementation from applying.
fn standard_traits(plan: &Outline, variants: &[Variant]) -> TokenStream {
    let payloads = &plan.types.payload_bounds;
    if payloads.is_empty() {
        return TokenStream::new();
    }
    let payloads: Vec<_> = payloads.iter().map(|payload| tokens(payload)).collect();
    let (parameters, arguments, _) = plan.types.token.split_for_impl();
    let head = |name: TokenStream| quote!(impl #parameters #name for Token #arguments where #(for<'yy> #payloads: #name),*);
    let [clone, copy, debug, partial_eq, eq] =
        ["clone::Clone", "marker::Copy", "fmt::Debug", "cmp::PartialEq", "cmp::Eq"]
            .map(|path| head(tokens(&format!("::core::{path}"))));

    let names = |valued: bool| -> (Vec<_>, Vec<_>) {
        let chosen = variants.iter().filter(|variant| variant.payload.is_some() == valued);
        chosen.map(|variant| (&variant.name, variant.name.to_string().replace("r#", ""))).unzip()
    };
    let ((valued, valued_texts), (plain, plain_texts)) = (names(true), names(false));
    quote! {
        #clone {
            fn clone(&self) -> Self {
                match self {
                    #(Self::#valued(yyvalue) => Self::#valued(::core::clone::Clone::clone(yyvalue)),)*
                    #(Self::#plain => Self::#plain,)*
                }
            }
        }

        #copy {}

        #debug {
            fn fmt(&self, yyout: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self {
                    #(Self::#valued(yyvalue) => yyout.debug_tuple(#valued_texts).field(yyvalue).finish(),)*
                    #(Self::#plain => yyout.write_str(#plain_texts),)*
                }
            }
        }

        #partial_eq {
            fn eq(&self, yyother: &Self) -> bool {
                match (self, yyother) {
                    #((Self::#valued(yyleft), Self::#valued(yyright)) => ::core::cmp::PartialEq::eq(yyleft, yyright),)*
                    _ => ::core::mem::discriminant(self) == ::core::mem::discriminant(yyother),
                }
            }
        }

        #eq {}
    }
}

/// `Token` as a lexer gives it: whatever it borrows, it borrows from the input.
pub fn lexers_token_type(plan: &Outline) -> String {
    let arguments = plan.types.token.params.iter().map(|param| match param {
        syn::GenericParam::Lifetime(_) => "'input".to_owned(),
        _ => crate::plan::types::name_of(param),
    });
    let arguments: Vec<_> = arguments.collect();
    if arguments.is_empty() {
        "Token".to_owned()
    } else {
        format!("Token<{}>", arguments.join(", "))
    }
}
