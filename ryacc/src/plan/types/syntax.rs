//! Reading and rewriting Rust types as syn has them.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use ryacc_common::output::pretty;
use syn::punctuated::Punctuated;
use syn::{GenericArgument, Lifetime, Path, PathArguments, Token, Type, TypeParamBound};

/// The tokens of Rust that a reader has checked.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().expect("readers check the Rust in a spec")
}

pub fn parse<T: syn::parse::Parse>(text: &str) -> T {
    syn::parse2(tokens(text)).expect("readers check the Rust in a spec")
}

pub fn on_one_line(item: TokenStream) -> String {
    pretty(item).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// `ty` on one line.
pub fn spelling(ty: &Type) -> String {
    let alias = on_one_line(quote!(type T = #ty;));
    alias["type T = ".len()..alias.len() - 1].to_owned()
}

/// Names the lifetimes that `ty` leaves out, since a field may leave out none.
pub fn name_lifetimes(ty: &mut Type, name: &str) {
    let named = || Lifetime::new(name, Span::call_site());
    visit(ty, &mut |part| match part {
        Part::Reference(lifetime) if lifetime.as_ref().is_none_or(|it| it.ident == "_") => {
            *lifetime = Some(named());
        }
        Part::Lifetime(lifetime) if lifetime.ident == "_" => *lifetime = named(),
        _ => {}
    });
}

/// Has `Vec` and `Option` mean the standard ones, whatever the user has in scope.
pub fn qualify_prelude(ty: &mut Type) {
    visit(ty, &mut |part| {
        if let Part::Path(path) = part
            && path.segments.len() == 1
            && ["Vec", "Option"].iter().any(|name| path.segments[0].ident == name)
            && !path.segments[0].arguments.is_empty()
        {
            path.segments.insert(0, parse("yylr"));
        }
    });
}

enum Part<'t> {
    /// The lifetime of a reference.
    Reference(&'t mut Option<Lifetime>),
    /// Any other.
    Lifetime(&'t mut Lifetime),
    Path(&'t mut Path),
}

/// Passes over the signatures of function types, where a lifetime that is left out has a meaning of
/// its own. (syn's visitor would do, but it would lengthen every user's first build.)
fn visit(ty: &mut Type, each: &mut dyn FnMut(Part)) {
    match ty {
        Type::Array(syn::TypeArray { elem, .. })
        | Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. })
        | Type::Ptr(syn::TypePtr { elem, .. })
        | Type::Slice(syn::TypeSlice { elem, .. }) => visit(elem, each),
        Type::Reference(reference) => {
            each(Part::Reference(&mut reference.lifetime));
            visit(&mut reference.elem, each);
        }
        Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|ty| visit(ty, each)),
        Type::Path(syn::TypePath { qself, path, .. }) => {
            qself.iter_mut().for_each(|qself| visit(&mut qself.ty, each));
            visit_path(path, each);
        }
        Type::ImplTrait(syn::TypeImplTrait { bounds, .. })
        | Type::TraitObject(syn::TypeTraitObject { bounds, .. }) => visit_bounds(bounds, each),
        _ => {}
    }
}

fn visit_path(path: &mut Path, each: &mut dyn FnMut(Part)) {
    for segment in &mut path.segments {
        let PathArguments::AngleBracketed(arguments) = &mut segment.arguments else { continue };
        for argument in &mut arguments.args {
            match argument {
                GenericArgument::Lifetime(lifetime) => each(Part::Lifetime(lifetime)),
                GenericArgument::Type(ty)
                | GenericArgument::AssocType(syn::AssocType { ty, .. }) => visit(ty, each),
                GenericArgument::Constraint(inner) => visit_bounds(&mut inner.bounds, each),
                _ => {}
            }
        }
    }
    each(Part::Path(path));
}

fn visit_bounds(bounds: &mut Punctuated<TypeParamBound, Token![+]>, each: &mut dyn FnMut(Part)) {
    for bound in bounds {
        match bound {
            TypeParamBound::Trait(bound) => visit_path(&mut bound.path, each),
            TypeParamBound::Lifetime(lifetime) => each(Part::Lifetime(lifetime)),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lifetimes_are_named_outside_function_types() {
        let cases = [
            ("&str", "&'a str"),
            ("Vec<(&mut T, Cow<'_, str>, &'_b u8)>", "Vec<(&'a mut T, Cow<'a, str>, &'_b u8)>"),
            ("&&'static str", "&'a &'static str"),
            ("(Box<dyn Fn(&A, &B) -> &C>, &D)", "(Box<dyn Fn(&A, &B) -> &C>, &'a D)"),
            ("(fn(&A) -> &A, [&u8; N & 1], &D)", "(fn(&A) -> &A, [&'a u8; N & 1], &'a D)"),
            ("impl Iterator<Item = &str> + '_", "impl Iterator<Item = &'a str> + 'a"),
            ("([u8; 1 << 2], &str)", "([u8; 1 << 2], &'a str)"),
        ];
        for (written, named) in cases {
            let mut ty = parse(written);
            name_lifetimes(&mut ty, "'a");
            assert_eq!(spelling(&ty), named);
        }
    }
}
