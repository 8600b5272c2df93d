//! Whether an action only extends a collection, and so leaves it no deeper than its items.
//!
//! `all.push(x); all` does, but `vec![Wrap(all)]` nests. The proof is from the action's tokens, and
//! whatever it does not recognise counts as nesting.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Methods that neither take items out of a collection nor reach into them.
const METHODS: [&str; 24] = [
    "append",
    "contains",
    "contains_key",
    "dedup",
    "entry",
    "extend",
    "extend_from_slice",
    "first",
    "get",
    "insert",
    "is_empty",
    "iter",
    "last",
    "len",
    "push",
    "push_back",
    "push_front",
    "reserve",
    "retain",
    "reverse",
    "sort",
    "sort_by",
    "sort_by_key",
    "sort_unstable",
];
/// Calls whose argument is the result, or gives its items to another collection.
const CALLS: [&str; 3] = ["Ok", "append", "extend"];

/// Whether `code` uses `variable` only to extend it, to rename it, and as its result.
pub fn only_extends(code: TokenStream, variable: &str) -> bool {
    check(code, true, &mut vec![variable.to_owned()])
}

/// `names` are those of the collection so far. `is_safe_tail` says whether it may end `code`.
fn check(code: TokenStream, is_safe_tail: bool, names: &mut Vec<String>) -> bool {
    let trees = Vec::from_iter(code);
    let words = Vec::from_iter(trees.iter().map(|tree| match tree {
        TokenTree::Group(_) => String::new(),
        other => other.to_string(),
    }));
    let words = Vec::from_iter(words.iter().map(String::as_str));
    trees.iter().enumerate().all(|(at, tree)| match tree {
        TokenTree::Group(group) => {
            let is_safe = match group.delimiter() {
                Delimiter::Parenthesis => words[..at].last().is_some_and(|it| CALLS.contains(it)),
                Delimiter::Brace => is_safe_tail && !words[at..].contains(&";"),
                _ => false,
            };
            check(group.stream(), is_safe, names)
        }
        _ if !names.iter().any(|name| name == words[at]) => true,
        _ => match (&words[..at], &words[at + 1..]) {
            (_, [".", method, ..]) => METHODS.contains(method),
            (_, ["=", ..]) => true,
            ([.., "let" | "mut" | ";", other, "="] | [other, "="], [";", ..] | []) => {
                names.push((*other).to_owned());
                true
            }
            ([] | [.., ";" | ""] | ["&", "mut"], []) => is_safe_tail,
            _ => false,
        },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extending_is_told_from_nesting() {
        let extends = |code: &str| only_extends(code.parse().unwrap(), "all");
        for code in [
            "all.push(x); all",
            "let mut list = all; list.push(x); list",
            "yyval = all; yyval.push(x);",
            "if all.len() > 9 { return Err(e) } all.push(x); return Ok(all);",
            "let mut front = vec![x]; front.append(&mut all); front",
            "if x.is_some() { all.extend(x); all } else { all }",
        ] {
            assert!(extends(code), "{code}");
        }
        for code in [
            "vec![Node::Wrap(all)]",
            "wrap(all)",
            "let inner = all; vec![Wrap(inner)]",
            "let inner = { all }; vec![Wrap(inner)]",
            "let last = all.pop(); all.push(Wrap(last)); all",
            "let inner = take(&mut all); all.push(Wrap(inner)); all",
            "vec![Node { children: all }]",
        ] {
            assert!(!extends(code), "{code}");
        }
    }
}
