//! Which tokens the written rules yield, as far as the words of their actions show.
//!
//! An action yields the variants that it names, and those named in the grammar's items that it leads
//! to. A variant that is only compared with, or matched against, does not count.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::Span;
use ryacc_common::code::{Language, tokens};
use ryacc_common::embed::{GrammarToken, LexerBlock};

use crate::front::syntax::File;

/// The words with which an action gives no token.
const EXITS: [&str; 7] =
    ["continue", "Err", "break", "panic", "todo", "unimplemented", "unreachable"];

/// What the actions of a lexer yield.
#[derive(Default)]
pub struct Yields<'s> {
    variants: FxHashSet<&'s str>,
    /// The literal arguments of `Token::from_char`.
    characters: FxHashSet<char>,
    /// The actions that call it on anything else.
    converting: FxHashSet<Span>,
    /// Whether an action gets its token from code that is not in the file.
    has_unknown: bool,
    /// Each `X` of a `Token::X` in an action that the grammar's file does not define.
    pub undefined: Vec<Span>,
}

impl<'s> Yields<'s> {
    pub fn new(block: &'s LexerBlock, file: &File) -> Self {
        let lex = |span| tokens(&block.source, span, Language::Rust);
        let items: Vec<_> = block.items.iter().flat_map(|&span| lex(span)).collect();
        let values = file.members.iter().filter_map(|m| Some((&*m.name.text, lex(m.value?))));
        let values: Vec<_> = values.collect();
        let mut definitions = definitions(&items);
        for (name, value) in &values {
            definitions.entry(name).or_default().push(value);
        }
        let variants = block.tokens.iter().flat_map(|token| &token.variants);
        let variants: FxHashSet<_> = variants.map(String::as_str).collect();
        let mut yields = Self::default();
        for span in file.actions() {
            let action = lex(span);
            let paths = Paths::new([&items, &action]);
            let mut is_known = action.iter().any(|word| EXITS.contains(word));
            for window in action.windows(3) {
                if let ["Token", "::", name] = *window
                    && name.starts_with(char::is_uppercase)
                    && !variants.contains(name)
                    && !definitions.contains_key(name)
                {
                    let start = name.as_ptr().addr() - block.source.text().as_ptr().addr();
                    yields.undefined.push(Span::new(start, start + name.len()));
                    is_known = true;
                }
            }
            for code in reached(&action, &definitions) {
                for (at, &word) in code.iter().enumerate() {
                    if word == "from_char" {
                        yields.convert(span, code.get(at + 2).copied().unwrap_or_default());
                        is_known = true;
                    } else if variants.contains(word) && paths.names_variant(code, at) {
                        yields.variants.extend(is_value(code, at).then_some(word));
                        is_known = true;
                    }
                }
            }
            yields.has_unknown |= !is_known;
        }
        yields
    }

    fn convert(&mut self, action: Span, argument: &str) {
        match syn::parse_str::<syn::LitChar>(argument) {
            Ok(literal) => _ = self.characters.insert(literal.value()),
            Err(_) => _ = self.converting.insert(action),
        }
    }

    /// Whether an action names `token` as its value.
    pub fn names(&self, token: &GrammarToken) -> bool {
        token.variants.iter().any(|variant| self.variants.contains(variant.as_str()))
            || token.character.is_some_and(|character| self.characters.contains(&character))
    }

    /// Whether an action makes a token of whatever character it has matched.
    pub fn converts_characters(&self) -> bool {
        !self.converting.is_empty()
    }

    pub fn converts_in(&self, action: Span) -> bool {
        self.converting.contains(&action)
    }

    /// Whether all that the actions can yield is known.
    pub fn is_certain(&self) -> bool {
        !self.has_unknown
    }
}

type Definitions<'a, 's> = FxHashMap<&'a str, Vec<&'a [&'s str]>>;

/// The code of each function, constant and macro, by its name. One within another is part of that.
fn definitions<'a, 's>(items: &'a [&'s str]) -> Definitions<'a, 's> {
    let mut definitions = Definitions::default();
    let mut rest = items;
    while let [_, later @ ..] = rest {
        let (name, code) = match rest {
            ["fn", name, code @ ..] if *name != "(" => (name, code),
            ["const" | "static", name, ":", code @ ..] | ["macro_rules", "!", name, code @ ..] => {
                (name, code)
            }
            _ => {
                rest = later;
                continue;
            }
        };
        let mut depth = 0;
        let length = code.iter().position(|&token| {
            depth += nesting(token);
            depth <= 0 && matches!(token, ";" | "}")
        });
        let (body, after) = code.split_at(length.unwrap_or(code.len()));
        definitions.entry(name).or_default().push(body);
        rest = after;
    }
    definitions
}

fn nesting(token: &str) -> isize {
    isize::from(matches!(token, "(" | "[" | "{")) - isize::from(matches!(token, ")" | "]" | "}"))
}

/// `action`, and the code of the definitions that it leads to.
fn reached<'a, 's>(action: &'a [&'s str], definitions: &Definitions<'a, 's>) -> Vec<&'a [&'s str]> {
    let mut found = vec![action];
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(&code) = found.get(next) {
        let names = code.iter().filter(|&&word| seen.insert(word));
        found.extend(names.filter_map(|word| definitions.get(word)).flatten());
        next += 1;
    }
    found
}

/// The ways in which some code can name a variant of `Token`.
struct Paths<'s> {
    qualifiers: Vec<&'s str>,
    /// After `use Token::*`, or where a macro completes the path.
    allows_bare: bool,
}

impl<'s> Paths<'s> {
    fn new(codes: [&[&'s str]; 2]) -> Self {
        let mut paths = Self { qualifiers: vec!["Token", "Self"], allows_bare: false };
        for window in codes.iter().flat_map(|code| code.windows(3)) {
            match *window {
                ["Token", "as", alias] | [alias, "=", "Token"] => paths.qualifiers.push(alias),
                ["Token", "::", "*" | "{" | "$"] => paths.allows_bare = true,
                _ => {}
            }
        }
        paths
    }

    fn names_variant(&self, code: &[&str], at: usize) -> bool {
        match code[..at] {
            [.., qualifier, "::"] => self.qualifiers.contains(&qualifier),
            _ => self.allows_bare,
        }
    }
}

/// Whether the variant at `at` is neither a pattern nor an operand of `==` or `!=`.
fn is_value(code: &[&str], at: usize) -> bool {
    let mut before = match &code[..at] {
        [before @ .., _, "::"] => before,
        before => before,
    };
    let mut after = &code[at + 1..];
    while let ([outer @ .., "Some" | "Ok", "("], [")", rest @ ..]) = (before, after) {
        (before, after) = (outer, rest);
    }
    let is_compared = matches!(before, [.., "=" | "!", "="]) || matches!(after, ["!", "=", ..]);
    let is_pattern = matches!(after, ["=" | "|" | "if", ..]);
    !is_compared && !is_pattern && !is_in_matches(before)
}

/// Whether a `matches!(` in `before` is still open.
fn is_in_matches(before: &[&str]) -> bool {
    let statement =
        before.rsplit(|&token| matches!(token, ";" | "{" | ">")).next().unwrap_or(before);
    let mut depth = 0;
    statement.windows(3).rev().any(|window| {
        depth -= nesting(window[2]);
        let is_open = depth < 0;
        depth = depth.max(0);
        is_open && window == ["matches", "!", "("]
    })
}
