//! The names of generated items that several parts of the file share.

use quote::quote;

use crate::grammar::{ActionId, TokenId, TypeId};
use crate::plan::types::{Types, name_of, on_one_line};

/// The function of an action, at one of its signatures.
pub fn action_name(action: ActionId, signature: usize) -> String {
    if signature == 0 { format!("action_{action}") } else { format!("action_{action}_{signature}") }
}

/// The function of a `%value`.
pub fn value_name(token: TokenId) -> String {
    format!("value_{token}")
}

/// The field that holds the values of a type.
pub fn stack(ty: TypeId) -> String {
    format!("stack_{ty}")
}

/// `Token<…>`
pub fn token_type(types: &Types) -> String {
    let names: Vec<_> = types.token.params.iter().map(name_of).collect();
    if names.is_empty() { "Token".to_owned() } else { format!("Token<{}>", names.join(", ")) }
}

/// `impl<…>` and `YyValues<…>`.
pub fn values_impl(types: &Types) -> (String, String) {
    let (parameters, arguments, _) = types.parser.split_for_impl();
    let head = on_one_line(quote!(impl #parameters YyValues #arguments {}));
    let (opening, arguments) =
        head.trim_end_matches(" {}").split_once(" YyValues").expect("it was just written");
    (opening.to_owned(), format!("YyValues{arguments}"))
}

/// `impl<…> YyValues<…>`
pub fn inherent_impl(types: &Types) -> String {
    let (opening, values) = values_impl(types);
    format!("{opening} {values}")
}

/// `impl<…> yylr::Trait for YyValues<…>`
pub fn trait_impl(types: &Types, name: &str) -> String {
    let (opening, values) = values_impl(types);
    format!("{opening} yylr::{name} for {values}")
}
