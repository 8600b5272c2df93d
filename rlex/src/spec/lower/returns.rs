//! Rust actions in the style of flex and JFlex, where `return token;` yields a token and an action
//! that ends without one goes on to the next match.
//!
//! Both are rewritten to the native meaning by inserting text, so every line stays where it was.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use ryacc_common::{Arrange, with_stack};
use syn::parse::Parser;
use syn::{Block, Expr, Stmt};

/// How many commas a returned expression can have outside brackets.
const MAX_COMMAS: usize = 32;

/// Text to insert, and before which byte.
type Insertions = Vec<(usize, &'static str)>;

/// Rewrites an action that is known to be valid Rust.
pub fn as_native_action(text: &str) -> String {
    // syn may recurse at each token, up to the limit that the action was checked against.
    let stack = (text.len() + 100).min(10_000) * (32 << 10);
    let mut insertions = with_stack(stack, || {
        let tokens: TokenStream = text.parse().unwrap_or_default();
        let mut insertions = Insertions::new();
        wrap_returns(tokens.clone(), &mut insertions);
        insertions.extend(continuation(tokens));
        insertions
    });
    insertions.arrange_by_key(|&(at, _)| at);
    let (mut rewritten, mut copied) = (String::new(), 0);
    for (at, inserted) in insertions {
        rewritten.extend([&text[copied..at], inserted]);
        copied = at;
    }
    rewritten + &text[copied..]
}

/// Turns `return x` into `return Ok(x)`, outside closures and functions, unless `x` is a `Result`.
fn wrap_returns(tokens: TokenStream, insertions: &mut Insertions) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mut in_function = false;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(word) if word == "fn" => in_function = true,
            TokenTree::Ident(word) if word == "return" => {
                insertions.extend(wrapping(&tokens[index + 1..]).into_iter().flatten())
            }
            TokenTree::Group(group) => {
                let is_block = group.delimiter() == Delimiter::Brace;
                let after_bar = index > 0 && is_punctuation(&tokens[index - 1], '|');
                if !(is_block && (std::mem::take(&mut in_function) || after_bar)) {
                    wrap_returns(group.stream(), insertions);
                }
            }
            _ => in_function &= !is_punctuation(token, ';'),
        }
    }
}

fn is_punctuation(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punctuation) if punctuation.as_char() == character)
}

/// What to put around the expression with which `tokens` begin.
fn wrapping(tokens: &[TokenTree]) -> Option<[(usize, &'static str); 2]> {
    let first = tokens.first().filter(|first| !ends_expression(first))?;
    if matches!(first, TokenTree::Ident(word) if word == "Ok" || word == "Err") {
        return None;
    }
    // A comma may also part a closure's parameters, or generic arguments.
    let ends = (1..=tokens.len()).filter(|&end| tokens.get(end).is_none_or(ends_expression));
    let end = ends
        .take(MAX_COMMAS)
        .find(|&end| syn::parse2::<Expr>(tokens[..end].iter().cloned().collect()).is_ok())?;
    let (first, last) = (first.span().byte_range(), tokens[end - 1].span().byte_range());
    Some([(first.start, "Ok("), (last.end, ")")])
}

fn ends_expression(token: &TokenTree) -> bool {
    is_punctuation(token, ';') || is_punctuation(token, ',')
}

/// The `continue` that an action without a value needs at its end.
fn continuation(tokens: TokenStream) -> Option<(usize, &'static str)> {
    let statements = Block::parse_within.parse2(tokens.clone()).ok()?;
    let Some(last) = tokens.clone().into_iter().last() else { return Some((0, "continue ")) };
    if tokens.into_iter().count() == 1 && is_punctuation(&last, ';') {
        return Some((last.span().byte_range().start, "continue"));
    }
    if has_value(&statements)
        || matches!(statements.last(), Some(Stmt::Expr(Expr::Return(_) | Expr::Continue(_), _)))
    {
        return None;
    }
    let text = "; #[allow(unreachable_code)] continue;";
    Some((last.span().byte_range().end, &text[usize::from(is_punctuation(&last, ';'))..]))
}

fn has_value(statements: &[Stmt]) -> bool {
    match statements.last() {
        Some(Stmt::Expr(last, None)) => is_value(last),
        Some(Stmt::Macro(last)) => last.semi_token.is_none(),
        _ => false,
    }
}

fn is_value(expr: &Expr) -> bool {
    match expr {
        Expr::Block(inner) => has_value(&inner.block.stmts),
        Expr::If(choice) => choice
            .else_branch
            .as_ref()
            .is_some_and(|(_, other)| has_value(&choice.then_branch.stmts) || is_value(other)),
        Expr::Match(choice) => choice.arms.iter().any(|arm| is_value(&arm.body)),
        Expr::MethodCall(call) => {
            !["begin", "push", "pop", "less", "more"].iter().any(|name| call.method == name)
        }
        Expr::Tuple(tuple) => !tuple.elems.is_empty(),
        Expr::Assign(_)
        | Expr::Continue(_)
        | Expr::ForLoop(_)
        | Expr::Return(_)
        | Expr::While(_) => false,
        _ => true,
    }
}
