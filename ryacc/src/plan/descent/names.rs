//! The names in a recursive-descent parser. They share a scope with the user's items, and since they are
//! meant to be read they have no `yy` to keep them apart.

use rustc_hash::FxHashSet;
use ryacc_common::IdVec;

use crate::grammar::lower::identifier;
use crate::grammar::{Grammar, NonterminalId, Origin, ShortForm, Symbol, TokenId};
use crate::ll::Looped;
use crate::plan::types::{Types, name_of};
use crate::plan::vocabulary::Vocabulary;

/// The methods of the runtime's `Descent`.
const METHODS: &str = "act begin close_bracket consume expect end_height fail finish label \
    lookahead mismatch nested new node offset open_bracket peek predict read read_as recover report \
    rise sees skip span_from start_height stop take too_deep";
/// The variables that mean the same in every function.
const VARIABLES: [&str; 3] = ["follow", "parser", "error"];
/// The most words of a short form that its name takes.
const MAX_WORDS: usize = 4;

pub struct Names {
    /// The function of each nonterminal, which also names its value.
    pub functions: IdVec<NonterminalId, String>,
    /// The constant that holds the sets of each, loops included.
    pub constants: IdVec<NonterminalId, String>,
    /// What a token's value is called, and the function that takes it.
    pub tokens: IdVec<TokenId, (String, String)>,
    /// The function that parses a whole input, for each start symbol.
    pub entries: Vec<String>,
    /// What no variable may be called.
    pub reserved: FxHashSet<String>,
    /// The words of the user's types, which nothing may shadow.
    pub in_types: FxHashSet<String>,
}

impl Names {
    pub fn new(grammar: &Grammar, looped: &Looped, types: &Types, vocabulary: &Vocabulary) -> Self {
        let spellings = types.values.iter().map(|it| &it.spelling);
        let spellings = spellings.chain(types.params.iter().map(|it| &it.ty));
        let spellings = spellings.chain(grammar.interface.generics.iter().map(|it| &it.text));
        let mut in_types =
            FxHashSet::from_iter(spellings.flat_map(|it| words(it)).map(str::to_owned));
        in_types.extend(types.parser.params.iter().map(name_of));

        let token_names = vocabulary.tokens.map(|it| snake_case(&it.variant));
        let mut methods = FxHashSet::from_iter(METHODS.split_whitespace().map(str::to_owned));
        let mut functions = grammar.nonterminals.map(|_| String::new());
        let (written, others): (Vec<_>, Vec<_>) = grammar
            .nonterminals
            .ids()
            .partition(|&id| grammar.nonterminals[id].origin == Origin::Written);
        for id in written {
            functions[id] =
                fresh(&identifier(&grammar.name(id).replace('\'', "_prime")), &mut methods);
        }
        for id in others {
            functions[id] = fresh(&phrase(grammar, &token_names, id), &mut methods);
        }
        let tokens = token_names.map(|it| (it.clone(), fresh(&format!("take_{it}"), &mut methods)));
        let entries =
            grammar.starts.iter().map(|it| format!("whole_{}", functions[it.nonterminal]));
        let entries = entries.map(|it| fresh(&it, &mut methods)).collect();

        let mut reserved = in_types.clone();
        let mut constants = functions.map(|it| fresh(&it.to_uppercase(), &mut reserved));
        for owner in looped.tails.ids().filter(|&id| looped.tails[id].is_some()) {
            constants.push(fresh(&format!("{}_LOOP", constants[owner]), &mut reserved));
        }
        reserved.extend(VARIABLES.map(str::to_owned));
        // A `let` would take any of these for a pattern.
        for item in &grammar.interface.items {
            let words = Vec::from_iter(words(&item.text));
            let declared =
                words.windows(2).filter(|it| matches!(it[0], "const" | "static" | "struct"));
            reserved.extend(declared.map(|it| it[1].to_owned()));
            if item.text.contains("Token::") {
                reserved.extend(grammar.tokens.iter().flat_map(|it| it.variants.clone()));
            }
        }
        Self { functions, constants, tokens, entries, reserved, in_types }
    }

    /// What to call a symbol's value where it has no label.
    pub fn value(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) => self.tokens[token].0.clone(),
            Symbol::Nonterminal(id) => snake_case(&self.functions[id]),
        }
    }
}

/// Takes `name`, with the first number after it that keeps it apart from those `taken`.
pub fn fresh(name: &str, taken: &mut FxHashSet<String>) -> String {
    let stem = name.trim_start_matches("r#").trim_end_matches('_');
    let numbered = (2..).map(|number| format!("{stem}_{number}"));
    let mut candidates = [name.to_owned()].into_iter().chain(numbered);
    candidates.find(|it| taken.insert(it.clone())).expect("the numbers do not run out")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn snake_case(name: &str) -> String {
    let (mut text, mut follows_lower) = (String::new(), false);
    for character in name.chars() {
        text.extend((follows_lower && character.is_uppercase()).then_some('_'));
        text.extend(character.to_lowercase());
        follows_lower = character.is_lowercase();
    }
    identifier(&text)
}

/// A name for what the user has not named: `star_atom_list` for `('*' atom)*`.
fn phrase(grammar: &Grammar, tokens: &IdVec<TokenId, String>, id: NonterminalId) -> String {
    let nonterminal = &grammar.nonterminals[id];
    let sides = || nonterminal.rules.iter().map(|&rule| &grammar.rules[rule].rhs);
    let parts = || {
        let part = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => tokens[token].clone(),
            Symbol::Nonterminal(inner) => phrase(grammar, tokens, inner),
        };
        let first = sides().find(|rhs| !rhs.is_empty() && rhs[0] != id.into());
        Vec::from_iter(first.into_iter().flatten().take(2).map(part)).join("_")
    };
    let (stem, suffix) = match nonterminal.short_form {
        _ if nonterminal.origin == Origin::MidRule => ("action".to_owned(), ""),
        None => (nonterminal.name.clone(), ""),
        Some(ShortForm::Optional) => (parts(), "option"),
        Some(ShortForm::List) => (parts().trim_end_matches("items").to_owned(), "list"),
        Some(ShortForm::NonEmptyList) => (parts(), "items"),
        Some(ShortForm::Group) => (parts(), if sides().count() > 1 { "or_other" } else { "group" }),
    };
    let stem = stem.trim_end_matches("_group");
    let words =
        words(stem).flat_map(|it| it.split('_')).filter(|it| !it.is_empty()).take(MAX_WORDS);
    snake_case(Vec::from_iter(words.chain([suffix])).join("_").trim_end_matches('_'))
}
