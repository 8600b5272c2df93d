//! What a piece of the user's Rust uses and defines, read from its tokens.
//!
//! Tokens serve better here than a syntax tree, which would not look into macros.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use rustc_hash::FxHashSet;
use ryacc_common::code::is_word_character;

use crate::spec::{ConditionId, Spec};

#[derive(Default)]
pub struct Usage {
    /// The names that no `(` follows, with the words of format strings, which can capture them.
    values: FxHashSet<String>,
    functions: FxHashSet<String>,
    /// The names between `.` or `::` and `(`.
    methods: FxHashSet<String>,
    /// It may leave by `continue`, `return` or `?`, perhaps inside a macro.
    pub may_exit: bool,
    /// It is `continue` and nothing else.
    pub only_continues: bool,
    blocks: Vec<Block>,
    /// Other names for the `Lexer`, by `type`.
    aliases: Vec<String>,
}

/// An `impl` or a `trait`.
struct Block {
    /// The trait that it defines or implements.
    of_trait: Option<String>,
    /// The names in an `impl`'s type. It is `None` if that may be any type.
    target: Option<Vec<String>>,
    functions: Vec<String>,
}

impl Usage {
    pub fn of(code: &str) -> Usage {
        let mut usage = Usage::default();
        usage.add(code);
        usage
    }

    pub fn add(&mut self, code: &str) {
        let tokens = Vec::from_iter(code.parse::<TokenStream>().unwrap_or_default());
        let mut statement = tokens.iter().map(spelling).filter(|token| token != ";");
        self.only_continues =
            statement.next().is_some_and(|it| it == "continue") && statement.next().is_none();
        self.visit(&tokens);
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.values.contains(name) || self.functions.contains(name)
    }

    pub fn calls_method(&self, name: &str) -> bool {
        self.methods.contains(name)
    }

    /// The start states that it names. `NAME(…)` is none, but may be a token of the same name.
    pub fn start_states(&self, spec: &Spec) -> Vec<ConditionId> {
        spec.conditions
            .ids()
            .filter(|&id| self.values.contains(&spec.conditions[id].name))
            .collect()
    }

    /// Whether it gives the `Lexer` a method or a trait of this name.
    pub fn defines_for_lexer(&self, name: &str) -> bool {
        let is_lexer = |name: &String| name == "Lexer" || self.aliases.contains(name);
        let for_lexer = |it: &&Block| it.target.as_ref().is_none_or(|it| it.iter().any(is_lexer));
        self.blocks.iter().filter(for_lexer).any(|implementation| {
            let has_it = |block: &Block| block.functions.iter().any(|function| function == name);
            let of_trait = &implementation.of_trait;
            let mut same_trait = self.blocks.iter().filter(|it| it.of_trait == *of_trait);
            has_it(implementation)
                || of_trait.as_ref().is_some_and(|it| it == name || same_trait.any(has_it))
        })
    }

    fn visit(&mut self, tokens: &[TokenTree]) {
        let words = Vec::from_iter(tokens.iter().map(spelling));
        for (index, token) in tokens.iter().enumerate() {
            let (word, after) = (&words[index], &words[index + 1..]);
            let next = |distance: usize| after.get(distance).map_or("", String::as_str);
            match token {
                TokenTree::Group(group) => self.visit(&Vec::from_iter(group.stream())),
                TokenTree::Literal(_) if word.contains('{') => {
                    let captured = word.split(|it| !is_word_character(it));
                    self.values.extend(captured.map(str::to_owned));
                }
                TokenTree::Ident(_) if next(0) == "(" => {
                    if index > 0 && [".", ":"].contains(&words[index - 1].as_str()) {
                        self.methods.insert(word.clone());
                    }
                    self.functions.insert(word.clone());
                }
                TokenTree::Ident(_) => _ = self.values.insert(word.clone()),
                _ => {}
            }
            match word.as_str() {
                "continue" | "break" | "return" | "?" => self.may_exit = true,
                "!" => self.may_exit |= ["(", "[", "{"].contains(&next(0)),
                "impl" | "trait" => self.blocks.extend(block(&words[index..], &tokens[index..])),
                "type" if after.iter().take_while(|it| *it != ";").any(|it| it == "Lexer") => {
                    self.aliases.push(next(0).to_owned());
                }
                _ => {}
            }
        }
    }
}

/// A token's text. A group is only its opening bracket.
fn spelling(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => "(".to_owned(),
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => "{".to_owned(),
        TokenTree::Group(_) => "[".to_owned(),
        _ => token.to_string(),
    }
}

/// The `impl` or `trait` with which `tokens` begin.
fn block(words: &[String], tokens: &[TokenTree]) -> Option<Block> {
    let body = words.iter().position(|word| word == "{" || word == ";")?;
    let TokenTree::Group(group) = &tokens[body] else { return None };
    let inside = Vec::from_iter(group.stream().into_iter().map(|token| spelling(&token)));
    let functions = inside.windows(2).filter(|it| it[0] == "fn").map(|it| it[1].clone()).collect();
    if words[0] == "trait" {
        return Some(Block {
            of_trait: Some(words[1].clone()),
            target: Some(Vec::new()),
            functions,
        });
    }
    // What stands outside all angle brackets: `Trait for Type`, or `Type`.
    let (mut outside, mut parameters, mut depth) = (Vec::new(), Vec::new(), 0);
    for pair in words[..body].windows(2).take_while(|pair| pair[1] != "where") {
        match pair[1].as_str() {
            "<" => depth += 1,
            ">" if pair[0] != "-" => depth -= 1,
            _ if depth == 0 => outside.push(pair[1].clone()),
            _ if outside.is_empty() && ["<", ","].contains(&pair[0].as_str()) => {
                parameters.push(&pair[1])
            }
            _ => {}
        }
    }
    let target = outside.split_off(outside.iter().position(|word| word == "for").unwrap_or(0));
    let is_any_type =
        target.iter().any(|word| word == "$" || word != "'" && parameters.contains(&word));
    Some(Block { of_trait: outside.pop(), target: (!is_any_type).then_some(target), functions })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_literals_use_nothing() {
        let usage = Usage::of("/* yy? */ Token::from('!', '?', \"yytext\", a != b) // return");
        assert!(!usage.may_exit && !usage.mentions("yy") && !usage.mentions("yytext"));
        let usage = Usage::of("format!(\"{yypos:>3}\")");
        assert!(usage.may_exit && usage.mentions("yypos"));
        assert!(Usage::of("continue; // blanks").only_continues);
    }

    #[test]
    fn only_what_is_for_the_lexer_counts_as_its_own() {
        let for_lexer = [
            "impl<'a> Lexer<'a> { pub fn offset(&self) {} }",
            "type L<'a> = Lexer<'a>; impl L<'_> { fn offset(&self) {} }",
            "trait T { fn offset(&self) {} } impl T for Lexer<'_> {}",
            "impl<I: Iterator> T for I where I: Sized { fn offset(&self) {} }",
            "macro_rules! m { ($t:ty) => { impl $t { fn offset(&self) {} } } }",
            "mod inner { impl a::offset for super::Lexer<'_> {} }",
        ];
        let for_others = [
            "fn offset(lexer: &Lexer) {}",
            "impl<'a> Wrapper<Lexer<'a>> { fn offset(&self) {} }",
            "trait T { fn offset(&self); } impl From<Lexer<'_>> for Other { fn offset() {} }",
        ];
        for code in for_lexer.iter().chain(&for_others) {
            assert_eq!(
                Usage::of(code).defines_for_lexer("offset"),
                for_lexer.contains(code),
                "{code}"
            );
        }
    }
}
