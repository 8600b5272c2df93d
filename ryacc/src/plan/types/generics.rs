//! The generic parameters that the user's types bring.

use std::mem::take;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use ryacc_common::code::mentions;
use syn::GenericParam;

use super::params::PARAM;
use super::syntax::parse;

/// The lifetime of the tokens, unless the grammar declares one.
pub const INPUT: &str = "'input";

pub fn name_of(param: &GenericParam) -> String {
    match param {
        GenericParam::Lifetime(param) => param.lifetime.to_string(),
        GenericParam::Type(param) => param.ident.to_string(),
        GenericParam::Const(param) => param.ident.to_string(),
    }
}

/// The declared parameters, without defaults, after the lifetimes that `uses` needs undeclared.
pub fn with_implicit_lifetimes(declared: syn::Generics, uses: &str) -> syn::Generics {
    let is_declared = |name| declared.params.iter().any(|param| name_of(param) == name);
    let implicit =
        [PARAM, INPUT].into_iter().filter(|&name| mentions(uses, name) && !is_declared(name));
    let (without_defaults, ..) = declared.split_for_impl();
    let mut all: syn::Generics = parse(&without_defaults.to_token_stream().to_string());
    all.params = implicit.map(parse).chain(all.params).collect();
    all
}

/// The parameters that `uses` needs. One keeps its bounds only if a type is projected from it.
pub fn restrict(all: &syn::Generics, mut uses: String) -> syn::Generics {
    let mut some: syn::Generics = parse(&all.to_token_stream().to_string());
    for param in &mut some.params {
        match param {
            GenericParam::Lifetime(param) => param.bounds.clear(),
            GenericParam::Type(param) => {
                let projections =
                    ["::", " ::", " as "].map(|after| format!("{}{after}", param.ident));
                if projections.iter().any(|projection| uses.contains(projection)) {
                    uses += &param.bounds.to_token_stream().to_string();
                    uses += ";";
                } else {
                    let is_relaxed =
                        |bound: &syn::TypeParamBound| quote!(#bound).to_string().starts_with('?');
                    param.bounds = take(&mut param.bounds).into_iter().filter(is_relaxed).collect();
                }
            }
            GenericParam::Const(_) => {}
        }
    }
    some.params =
        some.params.into_iter().filter(|param| mentions(&uses, &name_of(param))).collect();
    some
}

/// `ty` with `'yy` for each of the lifetimes `names`.
pub fn generalise(ty: TokenStream, names: &[String]) -> TokenStream {
    let mut follows_quote = false;
    let rename = |tree: TokenTree| {
        let is_quote = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        match (std::mem::replace(&mut follows_quote, is_quote), tree) {
            (true, TokenTree::Ident(name)) if names.iter().any(|known| name == known) => {
                Ident::new("yy", name.span()).into()
            }
            (_, TokenTree::Group(inner)) => {
                Group::new(inner.delimiter(), generalise(inner.stream(), names)).into()
            }
            (_, other) => other,
        }
    };
    ty.into_iter().map(rename).collect::<TokenStream>()
}
