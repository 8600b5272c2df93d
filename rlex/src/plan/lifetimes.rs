//! Writes out the lifetimes that a declared type elides.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use ryacc_common::code::SYN_STACK;
use ryacc_common::{Arrange, with_stack};
use syn::{BoundLifetimes, GenericArgument, GenericParam, Lifetime, Path, PathArguments};
use syn::{ReturnType, Type, TypeParamBound};

use crate::spec::Code;

pub const INPUT: &str = "'input";
pub const ARGS: &str = "'args";

/// `ty` without elision, where a leading `&` has `outermost`. Its lifetimes join `lifetimes`.
pub fn spell_out(ty: &Code, outermost: &str, lifetimes: &mut Vec<String>) -> Code {
    let mut found = with_stack(SYN_STACK, || {
        let mut found = Lifetimes::default();
        found.in_tokens(ty.text.parse().unwrap_or_default());
        found
    });
    let mut text = ty.text.clone();
    found.elided.arrange_by_key(|range| range.start);
    for range in found.elided.into_iter().rev() {
        let name = if ty.text[..range.start].trim() == "&" { outermost } else { INPUT };
        text.replace_range(range, &format!("{name} "));
        found.free.push(name.to_owned());
    }
    for name in found.free {
        if !found.bound.contains(&name) && !lifetimes.contains(&name) {
            lifetimes.push(name);
        }
    }
    Code { text, span: ty.span }
}

#[derive(Default)]
struct Lifetimes {
    /// Each `'_`, and the empty range after each `&` that has no lifetime.
    elided: Vec<Range<usize>>,
    free: Vec<String>,
    /// Those that a `for<…>` declares.
    bound: Vec<String>,
    /// The elision in `Fn(&str) -> &str` has a meaning of its own.
    in_function: bool,
}

impl Lifetimes {
    /// The types and lifetimes of a list, as in the arguments of a macro.
    fn in_tokens(&mut self, tokens: TokenStream) {
        let list = |input: syn::parse::ParseStream| {
            while !input.is_empty() {
                match input.fork().parse::<Type>() {
                    _ if input.peek(Lifetime) => self.lifetime(&input.parse()?),
                    Ok(_) => self.in_type(&input.parse()?),
                    Err(_) => _ = input.parse::<TokenTree>()?,
                }
            }
            Ok(())
        };
        _ = syn::parse::Parser::parse2(list, tokens);
    }

    fn in_type(&mut self, ty: &Type) {
        match ty {
            Type::Reference(reference) => {
                let after = reference.and_token.span.byte_range().end;
                match &reference.lifetime {
                    Some(lifetime) => self.lifetime(lifetime),
                    None => self.elide(after..after),
                }
                self.in_type(&reference.elem);
            }
            Type::Array(syn::TypeArray { elem, .. })
            | Type::Paren(syn::TypeParen { elem, .. })
            | Type::Ptr(syn::TypePtr { elem, .. })
            | Type::Slice(syn::TypeSlice { elem, .. }) => self.in_type(elem),
            Type::Tuple(tuple) => tuple.elems.iter().for_each(|ty| self.in_type(ty)),
            Type::Macro(call) => self.in_tokens(call.mac.tokens.clone()),
            Type::Path(path) => {
                path.qself.iter().for_each(|qualifier| self.in_type(&qualifier.ty));
                self.in_path(&path.path);
            }
            Type::FnPtr(function) => {
                self.bind(&function.lifetimes);
                self.in_function(function.inputs.iter(), &function.output);
            }
            Type::TraitObject(object) => {
                for bound in &object.bounds {
                    match bound {
                        TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
                        TypeParamBound::Trait(bound) => {
                            self.bind(&bound.lifetimes);
                            self.in_path(&bound.path);
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }

    fn in_path(&mut self, path: &Path) {
        for segment in &path.segments {
            match &segment.arguments {
                PathArguments::None => {}
                PathArguments::Parenthesized(it) => self.in_function(it.inputs.iter(), &it.output),
                PathArguments::AngleBracketed(list) => {
                    for argument in &list.args {
                        match argument {
                            GenericArgument::Lifetime(lifetime) => self.lifetime(lifetime),
                            GenericArgument::Type(ty) => self.in_type(ty),
                            GenericArgument::AssocType(binding) => self.in_type(&binding.ty),
                            _ => {}
                        }
                    }
                }
            }
        }
    }

    fn in_function(&mut self, inputs: syn::punctuated::Iter<syn::NamedArg>, output: &ReturnType) {
        let outside = std::mem::replace(&mut self.in_function, true);
        inputs.for_each(|input| self.in_type(&input.ty));
        if let ReturnType::Type(_, ty) = output {
            self.in_type(ty);
        }
        self.in_function = outside;
    }

    fn bind(&mut self, binder: &Option<BoundLifetimes>) {
        for parameter in binder.iter().flat_map(|binder| &binder.lifetimes) {
            if let GenericParam::Lifetime(parameter) = parameter {
                self.bound.push(parameter.lifetime.to_string());
            }
        }
    }

    fn lifetime(&mut self, lifetime: &Lifetime) {
        let start = lifetime.apostrophe.byte_range().start;
        match lifetime.to_string() {
            name if name == "'_" => self.elide(start..start + name.len()),
            name if name == "'static" => {}
            name => self.free.push(name),
        }
    }

    fn elide(&mut self, range: Range<usize>) {
        if !self.in_function {
            self.elided.push(range);
        }
    }
}

#[cfg(test)]
mod tests {
    use ryacc_common::Span;

    use super::*;

    #[test]
    fn elided_lifetimes_are_written_out() {
        let cases = [
            ("&mut Vec<&str>", "&'args mut Vec<&'input str>", "'input 'args"),
            ("(Token<'_>, &'static str)", "(Token<'input >, &'static str)", "'input"),
            ("&'a dyn Fn(&str) -> &str", "&'a dyn Fn(&str) -> &str", "'a"),
            ("(for<'x> fn(&'x u8), &u8)", "(for<'x> fn(&'x u8), &'input u8)", "'input"),
            ("[&u8; 3 & 1]", "[&'input u8; 3 & 1]", "'input"),
            ("fn() -> Map<u8, &str>", "fn() -> Map<u8, &str>", ""),
            ("list!['a; &u8]", "list!['a; &'input u8]", "'a 'input"),
        ];
        for (written, meant, names) in cases {
            let mut lifetimes = Vec::new();
            let ty = Code { text: written.to_owned(), span: Span::at(0) };
            assert_eq!(spell_out(&ty, ARGS, &mut lifetimes).text, meant);
            assert_eq!(lifetimes.join(" "), names);
        }
    }
}
