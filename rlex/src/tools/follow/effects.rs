//! What Rust code may do to the lexer that it is given.
//!
//! Reading the lexer and changing its fields is harmless. A function of the spec's does what its
//! body does. Any other use, such as handing the lexer to a macro, may do anything.

use rustc_hash::FxHashMap;

use super::tokens::nesting;
use crate::plan::interface::Interface;

/// Each is worse than those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    None,
    /// It may yield tokens.
    Emits,
    /// It may change what is matched next.
    Steers,
}

/// A chain of more functions than this is taken to steer.
const MAX_CALL_DEPTH: usize = 16;

pub struct Effects<'s> {
    pub interface: Interface,
    /// The spec's functions that take a `Lexer` or `self`.
    functions: FxHashMap<&'s str, Effect>,
}

struct Function<'a, 's> {
    name: &'s str,
    /// The parameters through which it can change a lexer.
    lexers: Vec<&'s str>,
    body: &'a [&'s str],
}

impl<'s> Effects<'s> {
    pub fn new(interface: Interface, user_code: &[&'s str]) -> Self {
        let starts = (0..user_code.len()).filter(|&index| user_code[index] == "fn");
        let functions =
            Vec::from_iter(starts.filter_map(|index| function(&user_code[index + 1..])));
        let mut effects = Effects { interface, functions: FxHashMap::default() };
        for _ in 0..MAX_CALL_DEPTH {
            let mut known = FxHashMap::default();
            for Function { name, lexers, body } in &functions {
                let effect = known.entry(*name).or_insert(Effect::None);
                *effect = effects.of(body, lexers).max(*effect);
            }
            effects.functions = known;
        }
        effects
    }

    /// What `code` may do through the variables `lexers`.
    pub fn of(&self, code: &[&str], lexers: &[&str]) -> Effect {
        let (mut worst, mut callees) = (Effect::None, Vec::new());
        for (index, &token) in code.iter().enumerate() {
            match nesting(token) {
                1 => callees.push(code[..index].last().copied().filter(|_| token == "(")),
                -1 => _ = callees.pop(),
                _ if lexers.contains(&token) => {
                    worst = worst.max(match (&code[..index], &code[index + 1..]) {
                        ([.., "." | "::"] | [.., "&", "*"], _) => Effect::None,
                        (_, [".", method, "(" | "::", ..]) => self.of_method(method),
                        (_, [".", ..]) => Effect::None,
                        _ => callees
                            .last()
                            .copied()
                            .flatten()
                            .map_or(Effect::Steers, |it| self.of_function(it)),
                    });
                }
                _ => {}
            }
        }
        worst
    }

    fn of_method(&self, name: &str) -> Effect {
        let Interface { emit, error, advance, offset, remainder, .. } = self.interface;
        match name {
            "begin" | "push" | "pop" | "less" | "more" | "next" => Effect::Steers,
            "state" | "line" | "column" | "clone" => Effect::None,
            "advance" if advance => Effect::Steers,
            "emit" if emit => Effect::Emits,
            "error" if error => Effect::None,
            "offset" if offset => Effect::None,
            "remainder" if remainder => Effect::None,
            _ => self.of_function(name),
        }
    }

    fn of_function(&self, name: &str) -> Effect {
        self.functions.get(name).copied().unwrap_or(Effect::Steers)
    }
}

/// The function whose name begins `tokens`, if it has a body and takes a lexer.
fn function<'a, 's>(tokens: &'a [&'s str]) -> Option<Function<'a, 's>> {
    let (parameters, rest) = bracketed(tokens, "(")?;
    let (body, _) = bracketed(rest, "{")?;
    let takes_lexer =
        |parameter: &&[&str]| parameter.contains(&"Lexer") || parameter.contains(&"self");
    let mut parameters = parameters.split(|&token| token == ",").filter(takes_lexer).peekable();
    parameters.peek()?;
    let names = parameters.filter(|parameter| parameter.contains(&"mut")).map(|parameter| {
        parameter.split(|&token| token == ":").next().and_then(<[_]>::last).copied()
    });
    Some(Function { name: tokens[0], lexers: names.flatten().collect(), body })
}

/// What the first bracket of this kind holds, and what follows it, unless a `;` comes before it.
fn bracketed<'a, 's>(tokens: &'a [&'s str], open: &str) -> Option<(&'a [&'s str], &'a [&'s str])> {
    let (mut depth, mut start) = (0, None);
    for (index, &token) in tokens.iter().enumerate() {
        if depth == 0 && token == open {
            start = Some(index + 1);
        }
        depth += nesting(token);
        match start {
            Some(start) if depth == 0 => {
                return Some((&tokens[start..index], &tokens[index + 1..]));
            }
            None if depth < 0 || depth == 0 && token == ";" => break,
            _ => {}
        }
    }
    None
}
