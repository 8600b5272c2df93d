//! Imports in the two generators point down their layers, and no modules import each other in a circle.
//!
//! Test code is left out. An import through a parent's `use` counts as one of the module behind it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use ryacc_tests::project;

/// Lowest first. A module may import only from earlier layers.
const RYACC: &[&[&str]] = &[
    &["front", "runtime", "wording"],
    &["grammar"],
    &["lr", "ll"],
    &["plan"],
    &["rust"],
    &["analysis"],
    &["driver"],
    &["tools"],
];
const RLEX: &[&[&str]] = &[
    &["limits", "runtime"],
    &["front"],
    &["spec"],
    &["automaton"],
    &["plan"],
    &["rust"],
    &["driver"],
    &["embedded"],
    &["tools"],
];

/// Each is one recursive-descent reader, whose parts call each other as the notation nests.
const READERS: [&str; 2] = ["ryacc::front::read::yacc", "rlex::front::read"];

type Module = Vec<String>;

#[derive(Default)]
struct File {
    /// Each path that it names, made absolute.
    paths: Vec<Module>,
    /// The names of the items that it defines.
    items: BTreeSet<String>,
}

struct Crate(BTreeMap<Module, File>);

impl Crate {
    fn read(name: &str) -> Self {
        let mut files = BTreeMap::new();
        let folder = project(name).join("src");
        read_module(&folder.join("lib.rs"), &folder, vec![name.to_owned()], &mut files);
        Self(files)
    }

    /// The module that defines what `path` names, or else the last that it goes through.
    fn resolve(&self, path: &[String]) -> Module {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![path.to_vec()]);
        while let Some(path) = pending.pop() {
            let (module, rest) = self.split(&path);
            let file = &self.0[module];
            let Some(name) =
                rest.first().filter(|name| !file.items.contains(*name) && *name != "*")
            else {
                return module.to_vec();
            };
            let origins = file.paths.iter().filter_map(|other| match other.split_last()? {
                (last, owner) if last == name || last == "*" => Some([owner, &rest[..1]].concat()),
                _ => None,
            });
            pending.extend(origins.filter(|origin| seen.insert(origin.clone())));
        }
        self.split(path).0.to_vec()
    }

    fn split<'p>(&self, path: &'p [String]) -> (&'p [String], &'p [String]) {
        path.split_at((1..=path.len()).rfind(|&depth| self.0.contains_key(&path[..depth])).unwrap())
    }

    /// Each pair of siblings of which the first imports from the second, with one module that does so.
    fn imports(&self) -> BTreeMap<(Module, Module), Module> {
        let mut imports = BTreeMap::new();
        for (module, file) in &self.0 {
            for target in file.paths.iter().map(|path| self.resolve(path)) {
                let shared = module.iter().zip(&target).take_while(|(a, b)| a == b).count();
                if let (Some(from), Some(to)) = (module.get(..=shared), target.get(..=shared)) {
                    imports.insert((from.to_vec(), to.to_vec()), module.clone());
                }
            }
        }
        imports
    }
}

fn read_module(path: &Path, folder: &Path, module: Module, files: &mut BTreeMap<Module, File>) {
    let tokens = without_tests(fs::read_to_string(path).unwrap().parse().unwrap());
    let words: Vec<_> = tokens
        .iter()
        .map(|it| if let TokenTree::Group(_) = it { String::new() } else { it.to_string() })
        .collect();
    let children: Vec<_> = words
        .windows(3)
        .filter(|it| it[0] == "mod" && it[2] == ";")
        .map(|it| it[1].clone())
        .collect();
    let mut file = File::default();
    find_items(&tokens, &mut file.items);
    find_paths(&tokens, &module, &children, &mut file.paths);
    for child in children {
        let (flat, nested) = (folder.join(format!("{child}.rs")), folder.join(&child));
        let path = if flat.exists() { flat } else { nested.join("mod.rs") };
        read_module(&path, &nested, [&module[..], &[child]].concat(), files);
    }
    files.insert(module, file);
}

/// Those that a macro such as `define_id!` defines count too.
fn find_items(tokens: &[TokenTree], found: &mut BTreeSet<String>) {
    const KEYWORDS: [&str; 7] = ["struct", "enum", "fn", "trait", "type", "const", "static"];
    for pair in tokens.windows(2) {
        match pair {
            [TokenTree::Ident(keyword), TokenTree::Ident(name)]
                if KEYWORDS.iter().any(|it| keyword == it) =>
            {
                found.insert(name.to_string());
            }
            [bang, TokenTree::Group(body)] if is_sign(Some(bang), '!') => {
                find_items(&Vec::from_iter(body.stream()), found)
            }
            _ => {}
        }
    }
}

fn without_tests(tokens: TokenStream) -> Vec<TokenTree> {
    let (mut kept, mut is_skipping) = (Vec::new(), false);
    for token in tokens {
        let (delimiter, text) = match &token {
            TokenTree::Group(group) => (Some(group.delimiter()), group.stream().to_string()),
            other => (None, other.to_string()),
        };
        let is_test =
            ["cfg(test)", "cfg(all(test,"].iter().any(|it| text.replace(' ', "").starts_with(it));
        if is_skipping {
            is_skipping = delimiter != Some(Delimiter::Brace) && text != ";";
        } else if delimiter == Some(Delimiter::Bracket) && is_test {
            is_skipping = true;
        } else {
            kept.push(token);
        }
    }
    kept
}

fn is_sign(token: Option<&TokenTree>, sign: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == sign)
}

fn find_paths(tokens: &[TokenTree], module: &Module, children: &[String], found: &mut Vec<Module>) {
    for (at, token) in tokens.iter().enumerate() {
        let before = |back| at.checked_sub(back).map(|at| &tokens[at]);
        match token {
            // What a printer quotes is another program's.
            TokenTree::Group(_)
                if before(2)
                    .is_some_and(|it| matches!(it, TokenTree::Ident(it) if it == "quote")) => {}
            TokenTree::Group(group) => {
                find_paths(&Vec::from_iter(group.stream()), module, children, found)
            }
            TokenTree::Ident(word)
                if is_sign(tokens.get(at + 1), ':') && is_sign(tokens.get(at + 2), ':') =>
            {
                let is_first = !(is_sign(before(1), ':') && is_sign(before(2), ':'));
                let word = word.to_string();
                if is_first
                    && (["crate", "self", "super"].contains(&&*word) || children.contains(&word))
                {
                    expand(&tokens[at..], module.clone(), found);
                }
            }
            _ => {}
        }
    }
}

/// Adds the paths that `tokens` begin with, which go on from `path`.
fn expand(tokens: &[TokenTree], mut path: Module, found: &mut Vec<Module>) {
    match tokens.first() {
        Some(TokenTree::Group(group)) => {
            let inner = Vec::from_iter(group.stream());
            let parts = inner.split(|it| is_sign(Some(it), ',')).filter(|part| !part.is_empty());
            return parts.for_each(|part| expand(part, path.clone(), found));
        }
        Some(word) => match &*word.to_string() {
            "crate" => path.truncate(1),
            "super" => _ = path.pop(),
            "self" => {}
            name => path.push(name.to_owned()),
        },
        None => {}
    }
    if is_sign(tokens.get(1), ':') && is_sign(tokens.get(2), ':') {
        expand(&tokens[3..], path, found);
    } else {
        found.push(path);
    }
}

#[test]
fn imports_point_down_the_layers() {
    let mut faults = Vec::new();
    for (name, layers) in [("ryacc", RYACC), ("rlex", RLEX)] {
        let layer = |module: &Module| {
            let found = layers.iter().position(|layer| layer.contains(&&*module[1]));
            found.unwrap_or_else(|| panic!("give `{}` its layer", module.join("::")))
        };
        let imports = Crate::read(name).imports();
        assert!(
            imports.keys().any(|(from, to)| from[1] == "rust" && to[1] == "plan"),
            "no imports were seen"
        );
        let upward =
            imports.iter().filter(|((from, to), _)| from.len() == 2 && layer(from) <= layer(to));
        faults.extend(
            upward.map(|((_, to), by)| format!("{} imports {}", by.join("::"), to.join("::"))),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn siblings_form_no_circle() {
    let mut imports: Vec<_> =
        ["ryacc", "rlex"].into_iter().flat_map(|name| Crate::read(name).imports()).collect();
    let is_in_reader = |module: &Module| {
        READERS.iter().any(|it| module.join("::").starts_with(&format!("{it}::")))
    };
    assert!(imports.iter().any(|((from, _), _)| is_in_reader(from)));
    imports.retain(|((from, _), _)| !is_in_reader(from));
    let leads_to = |start: &Module, goal: &Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(module) = pending.pop() {
            let next =
                imports.iter().filter(|((from, _), _)| from == module).map(|((_, to), _)| to);
            pending.extend(next.filter(|&to| seen.insert(to)));
        }
        seen.contains(goal)
    };
    let circular = imports.iter().filter(|((from, to), _)| leads_to(to, from));
    let faults: Vec<_> = circular
        .map(|((_, to), by)| format!("{} imports {}", by.join("::"), to.join("::")))
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}
