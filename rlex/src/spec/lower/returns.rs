//! Rust actions in the style of flex and JFlex, where `return token;` yields a token and an action
//! that ends without one goes on to the next match.
//!
//! Both are rewritten to the native meaning by inserting text, so every line stays where it was.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use ryacc_common::{Arrange, with_stack};
use syn::parse::Parser;
use syn::{BinOp, Block, Expr, Stmt};

/// How many commas a returned expression can have outside brackets.
const MAX_COMMAS: usize = 32;

/// Text to insert, and before which byte.
type Insertions = Vec<(usize, &'static str)>;

/// Rewrites an action that is known to be valid Rust, and tells whether its value may be `()`.
pub fn as_native_action(text: &str) -> (String, bool) {
    // syn may recurse at each token, up to the limit that the action was checked against.
    let stack = (text.len() + 100).min(10_000) * (32 << 10);
    let (mut insertions, may_be_unit) = with_stack(stack, || {
        let tokens: TokenStream = text.parse().unwrap_or_default();
        let mut insertions = Insertions::new();
        wrap_returns(tokens.clone(), &mut insertions);
        let statements = Block::parse_within.parse2(tokens.clone()).unwrap_or_default();
        insertions.extend(continuation(tokens, &statements));
        (insertions, may_be_unit(&statements))
    });
    insertions.arrange_by_key(|&(at, _)| at);
    let (mut rewritten, mut copied) = (String::new(), 0);
    for (at, inserted) in insertions {
        rewritten.extend([&text[copied..at], inserted]);
        copied = at;
    }
    (rewritten + &text[copied..], may_be_unit)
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
fn continuation(tokens: TokenStream, statements: &[Stmt]) -> Option<(usize, &'static str)> {
    let Some(last) = tokens.clone().into_iter().last() else { return Some((0, "continue ")) };
    if tokens.into_iter().count() == 1 && is_punctuation(&last, ';') {
        return Some((last.span().byte_range().start, "continue"));
    }
    if value_of_block(statements) != Value::None
        || matches!(statements.last(), Some(Stmt::Expr(Expr::Return(_) | Expr::Continue(_), _)))
    {
        return None;
    }
    let text = "; #[allow(unreachable_code)] continue;";
    Some((last.span().byte_range().end, &text[usize::from(is_punctuation(&last, ';'))..]))
}

/// What the form of an expression shows of its value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    None,
    /// A call, which may give a token or `()`.
    Unknown,
    Token,
}

/// A last call is meant as a token. But Rust needs no `;` after a block, or in the arm of a `match`.
fn may_be_unit(statements: &[Stmt]) -> bool {
    let Some(Stmt::Expr(last, None)) = statements.last() else { return false };
    value_of(last) == Value::Unknown
        && match last {
            Expr::Block(_) | Expr::If(_) | Expr::Loop(_) | Expr::Match(_) | Expr::Unsafe(_) => true,
            Expr::MethodCall(call) => call.method == "emit" || call.method == "error",
            _ => false,
        }
}

fn value_of_block(statements: &[Stmt]) -> Value {
    match statements.last() {
        Some(Stmt::Expr(last, None)) => value_of(last),
        Some(Stmt::Macro(last)) if last.semi_token.is_none() => value_of_macro(&last.mac),
        _ => Value::None,
    }
}

fn value_of(expr: &Expr) -> Value {
    match expr {
        Expr::Block(inner) => value_of_block(&inner.block.stmts),
        Expr::Unsafe(inner) => value_of_block(&inner.block.stmts),
        Expr::If(choice) => choice.else_branch.as_ref().map_or(Value::None, |(_, other)| {
            value_of_block(&choice.then_branch.stmts).max(value_of(other))
        }),
        Expr::Match(choice) => {
            choice.arms.iter().map(|arm| value_of(&arm.body)).max().unwrap_or(Value::None)
        }
        Expr::MethodCall(call) if is_one_of(&call.method, "begin push pop less more") => {
            Value::None
        }
        Expr::Call(_) | Expr::MethodCall(_) | Expr::Try(_) if needs_expected_type(expr) => {
            Value::Token
        }
        Expr::Call(_) | Expr::MethodCall(_) | Expr::Try(_) | Expr::Loop(_) => Value::Unknown,
        Expr::Macro(call) => value_of_macro(&call.mac),
        Expr::Tuple(tuple) if tuple.elems.is_empty() => Value::None,
        Expr::Binary(binary) if assigns(&binary.op) => Value::None,
        Expr::Assign(_)
        | Expr::Continue(_)
        | Expr::ForLoop(_)
        | Expr::Return(_)
        | Expr::While(_) => Value::None,
        _ => Value::Token,
    }
}

fn value_of_macro(call: &syn::Macro) -> Value {
    const UNIT: &str = "print println eprint eprintln assert assert_eq assert_ne debug_assert";
    if call.path.get_ident().is_some_and(|name| is_one_of(name, UNIT)) {
        Value::None
    } else {
        Value::Unknown
    }
}

/// Whether it is a constructor, or a conversion that takes its type from the token's.
fn needs_expected_type(expr: &Expr) -> bool {
    match expr {
        Expr::Try(inner) => needs_expected_type(&inner.expr),
        Expr::MethodCall(call) => {
            is_one_of(&call.method, "into try_into parse collect sum")
                || needs_expected_type(&call.receiver)
        }
        Expr::Call(call) if let Expr::Path(function) = &*call.func => {
            function.path.segments.last().is_some_and(|last| {
                last.ident.to_string().starts_with(char::is_uppercase)
                    || is_one_of(&last.ident, "default from new")
            })
        }
        _ => false,
    }
}

fn assigns(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(
            operator,
            BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_) | ShlAssign(_) | ShrAssign(_)
        )
}

fn is_one_of(name: &syn::Ident, names: &str) -> bool {
    names.split(' ').any(|other| name == other)
}
