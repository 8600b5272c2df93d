//! How a `%param` is stored, and how it reaches the actions.

use quote::quote;
use syn::Type;

use super::syntax::{name_lifetimes, parse, spelling};

/// The lifetime of the reference around a `%param`, if that names none.
pub const PARAM: &str = "'yyparam";

/// How an action receives a `%param`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Copied,
    Reborrowed,
    /// Moved into a variable of the action, and back when it ends.
    Lent,
}

pub struct Param {
    pub name: String,
    pub ty: String,
    /// Here a reference that is borrowed anew lasts only for the call.
    pub type_in_action: String,
    pub passing: Passing,
}

impl Param {
    /// Inner lifetimes that `ty` leaves out become `elided`, and an `impl Trait` joins `generics`.
    pub fn new(name: &str, ty: &str, elided: &str, generics: &mut syn::Generics) -> Self {
        let mut spell = |mut ty: Type| {
            name_lifetimes(&mut ty, elided);
            storable(&ty, generics)
        };
        let (ty, type_in_action, passing) = match parse(ty) {
            Type::Reference(syn::TypeReference { lifetime, mutability, elem, .. }) => {
                let named = lifetime.filter(|lifetime| lifetime.ident != "_");
                let lifetime = named.map_or(PARAM.to_owned(), |lifetime| lifetime.to_string());
                let target = spell(*elem);
                if mutability.is_some() {
                    (
                        format!("&{lifetime} mut {target}"),
                        format!("&mut {target}"),
                        Passing::Reborrowed,
                    )
                } else {
                    let ty = format!("&{lifetime} {target}");
                    (ty.clone(), ty, Passing::Copied)
                }
            }
            owned => {
                let ty = spell(owned);
                (ty.clone(), ty, Passing::Lent)
            }
        };
        Self { name: name.to_owned(), ty, type_in_action, passing }
    }
}

/// `ty` on one line; or, for an `impl Trait`, a new generic parameter.
fn storable(ty: &Type, generics: &mut syn::Generics) -> String {
    if let Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) = ty {
        let name = format!("YyImpl{}", generics.params.len());
        generics.params.push(parse(&format!("{name}: {}", quote!(#bounds))));
        return name;
    }
    spelling(ty)
}
