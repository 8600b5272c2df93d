//! Rust names for the types of another language.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::front::syntax::{Code, Declaration, DeclarationKind as Kind, Spec};
use crate::grammar::lower::{distinct, identifier};

/// The types whose counterparts are beyond doubt, spelt without spaces.
const KNOWN_TYPES: [(&str, &[&str]); 6] = [
    ("i32", &["int", "Integer"]),
    ("i64", &["long", "Long"]),
    ("f64", &["double", "Double", "real"]),
    ("bool", &["bool", "boolean", "Boolean"]),
    ("char", &["char", "Character"]),
    ("String", &["String", "string", "std::string", "java.lang.String", "char*", "constchar*"]),
];

/// An alias is named after this many words of its type.
const MAX_WORDS: usize = 6;

/// Names that a generated file defines or relies on.
const RESERVED: &str = "Token TokenKind Parser Failure ParseError Progress Repair Edit Report Box \
    Option Result String Vec Some None Ok Err Range Iterator IntoIterator Into From Default Clone \
    Copy Debug Display Error Sized Send Sync Fn Drop Eq Ord";

/// A Rust alias for each foreign type, for the user to define.
pub struct Aliases<'s> {
    /// The types that the tags of a `%union` stand for.
    members: FxHashMap<&'s str, Code>,
    names: FxHashMap<String, String>,
    taken: FxHashSet<String>,
    definitions: Vec<String>,
}

impl<'s> Aliases<'s> {
    pub fn new(members: FxHashMap<&'s str, Code>) -> Self {
        let (names, taken) = Default::default();
        Self { members, names, taken, definitions: Vec::new() }
    }

    pub fn replace(&mut self, ty: &mut Code) {
        let meant = self.members.get(&*ty.text).map_or(&ty.text, |member| &member.text);
        let counterpart = counterpart(meant);
        if let Some(rust) = counterpart.filter(|_| *meant == ty.text) {
            return ty.text = rust.to_owned();
        }
        let name = self.names.entry(unspaced(&ty.text)).or_insert_with(|| {
            let name = distinct(camel_case(&ty.text), &mut self.taken);
            let words: Vec<_> = meant.split_whitespace().collect();
            let rust = counterpart.unwrap_or("()");
            self.definitions.push(format!("pub type {name} = {rust}; // {}", words.join(" ")));
            name
        });
        ty.text = name.clone();
    }

    pub fn declare(self, spec: &mut Spec) {
        if !self.definitions.is_empty() {
            let text = format!("// Define these types.\n{}", self.definitions.join("\n"));
            let first =
                spec.declarations.iter().position(|each| !matches!(each.kind, Kind::PassedOver(_)));
            let index = first.unwrap_or(spec.declarations.len());
            let span = spec.declarations.get(index).map_or(spec.separator, |each| each.span);
            spec.declarations
                .insert(index, Declaration { kind: Kind::Items(Code { text, span }), span });
        }
    }
}

fn unspaced(ty: &str) -> String {
    ty.split_whitespace().collect()
}

fn counterpart(ty: &str) -> Option<&'static str> {
    let ty = unspaced(ty);
    KNOWN_TYPES.iter().find(|(_, others)| others.contains(&&*ty)).map(|&(rust, _)| rust)
}

fn camel_case(ty: &str) -> String {
    // A record's type may run over many lines, with comments among them.
    let before_comment = ["(*", "/*", "//"].iter().filter_map(|open| ty.find(open)).min();
    let ty = ty[..before_comment.unwrap_or(ty.len())].replace("[]", " Array");
    let words = ty
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !matches!(*word, "" | "std" | "struct" | "const"))
        .take(MAX_WORDS);
    let capitalised = words.flat_map(|word| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))
    });
    let name: String = capitalised.collect();
    let is_taken = name.len() < 2 || RESERVED.split(' ').any(|reserved| reserved == name);
    identifier(&if is_taken { name + "Value" } else { name })
}
