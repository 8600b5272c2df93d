//! The user's types, and the generic parameters that they bring.
//!
//! Types are stored in fields, where no lifetime may be left out. One that is, unless it belongs to
//! the reference around a `%param`, is taken to be that of the tokens.

mod generics;
mod nesting;
mod params;
mod syntax;

use quote::ToTokens;
use ryacc_common::code::mentions;
use ryacc_common::{IdVec, distinct};

pub use self::generics::name_of;
use self::generics::{INPUT, generalise, restrict, with_implicit_lifetimes};
pub use self::nesting::Nesting;
pub use self::params::{Param, Passing};
use self::syntax::{name_lifetimes, parse, qualify_prelude, spelling};
pub use self::syntax::{on_one_line, tokens};
use crate::grammar::{Grammar, Type, TypeId};

pub struct Types {
    pub values: IdVec<TypeId, ValueType>,
    pub params: Vec<Param>,
    /// The generic parameters of the parser.
    pub parser: syn::Generics,
    /// Those of them that `Token` has.
    pub token: syn::Generics,
    /// `Token` has a standard trait if all these have it, for any lifetime `'yy`: rustc cannot choose
    /// between bounds that differ only in a lifetime. There are none if a payload holds a `Token`.
    pub payload_bounds: Vec<String>,
}

/// The type of a symbol's value.
pub struct ValueType {
    /// On one line, with no lifetime left out.
    pub spelling: String,
    pub nesting: Nesting,
}

impl Types {
    pub fn new(grammar: &Grammar) -> Self {
        let declared = grammar.interface.generics.as_ref().map_or("", |code| &code.text);
        let mut declared: syn::Generics = parse(&format!("<{declared}\n>"));
        let payloads = grammar.tokens.iter().map(|token| token.ty);
        let payloads = distinct(payloads.filter(|&ty| ty != TypeId::UNIT));

        let is_in_payload =
            |name: &String| payloads.iter().any(|&ty| mentions(&grammar.types[ty].text, name));
        let elided =
            declared.lifetimes().map(|param| param.lifetime.to_string()).find(is_in_payload);
        let elided = elided.as_deref().unwrap_or(INPUT);
        let values = grammar.types.map(|ty| ValueType::new(ty, elided));
        let params: Vec<_> = (grammar.interface.params.iter())
            .map(|param| Param::new(&param.name, &param.ty.text, elided, &mut declared))
            .collect();

        let uses = values.iter().map(|ty| &ty.spelling).chain(params.iter().map(|param| &param.ty));
        let uses = uses.fold(declared.to_token_stream().to_string(), |all, ty| all + ";" + ty);
        let parser = with_implicit_lifetimes(declared, &uses);
        let payloads = Vec::from_iter(payloads.iter().map(|&ty| values[ty].spelling.as_str()));
        let token = restrict(&parser, payloads.join(";") + ";");
        let payload_bounds = payload_bounds(&payloads, &token);
        Self { values, params, parser, token, payload_bounds }
    }

    pub fn spelling(&self, ty: TypeId) -> &str {
        &self.values[ty].spelling
    }
}

impl ValueType {
    fn new(written: &Type, elided: &str) -> Self {
        let mut ty = parse(&written.text);
        name_lifetimes(&mut ty, elided);
        if written.span.is_none() {
            qualify_prelude(&mut ty);
        }
        Self { spelling: spelling(&ty), nesting: Nesting::of(&ty) }
    }
}

fn payload_bounds(payloads: &[&str], generics: &syn::Generics) -> Vec<String> {
    if payloads.iter().any(|payload| mentions(payload, "Token")) {
        return Vec::new();
    }
    let declared = generics.lifetimes().map(|param| param.lifetime.ident.to_string());
    let lifetimes: Vec<_> = declared.chain(["static".to_owned()]).collect();
    distinct(payloads.iter().map(|payload| {
        // A projection may exist for one lifetime only.
        let free = if mentions(payload, "as") { &[] } else { &lifetimes[..] };
        generalise(tokens(payload), free).to_string()
    }))
}
