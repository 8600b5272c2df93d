//! Naming and numbering the kinds and the fields.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::is_rust_keyword;
use ryacc_common::{Arrange, Diagnostic, IdVec};

use crate::grammar::lower::bnf::Bnf;
use crate::grammar::lower::identifier::{distinct, identifier};
use crate::grammar::{Field, FieldId, KindId, NonterminalId, Rule, ShapeStep};

/// The most kinds, and the most fields, so that a tree can hold either in 16 bits.
const MAX_NAMES: usize = u16::MAX as usize - 1;

/// The methods that every typed view has.
pub const VIEW_METHODS: [&str; 2] = ["cast", "node"];

/// The final kinds and fields, and which of them each draft is.
pub struct Naming {
    pub kinds: IdVec<KindId, String>,
    pub fields: IdVec<FieldId, Field>,
    /// One for each start symbol.
    pub roots: Vec<KindId>,
    /// For each kind that is named after a rule, that rule.
    pub eponyms: FxHashMap<KindId, NonterminalId>,
    /// `None` for a draft that no rule has.
    pub kind_of: IdVec<KindId, Option<KindId>>,
    pub field_of: IdVec<FieldId, Option<FieldId>>,
}

impl Naming {
    pub fn new(bnf: &Bnf, starts: &[NonterminalId], rules: &[Rule]) -> Result<Self, Diagnostic> {
        let (mut nodes, mut labels) = (Vec::new(), Vec::new());
        for step in rules.iter().flat_map(|rule| &rule.shape) {
            match *step {
                ShapeStep::Node { kind, .. } => nodes.push(kind),
                ShapeStep::Field { field, .. } => labels.push(field),
            }
        }
        nodes.arrange_by_key(|&node| bnf.nodes[node].alternative.span);
        labels.arrange_by_key(|&label| bnf.labels[label].name.span);
        let mut naming = Self {
            kinds: IdVec::new(),
            fields: IdVec::new(),
            roots: Vec::new(),
            eponyms: FxHashMap::default(),
            kind_of: bnf.nodes.map(|_| None),
            field_of: bnf.labels.map(|_| None),
        };
        naming.add_kinds(bnf, starts, &nodes);
        naming.add_fields(bnf, &labels);
        for (count, things) in
            [(naming.kinds.len(), "kinds of node"), (naming.fields.len(), "labels")]
        {
            if count > MAX_NAMES {
                let message = format!("the grammar is over the limit of {MAX_NAMES} {things}");
                return Err(Diagnostic::error(message));
            }
        }
        Ok(naming)
    }

    fn add_kinds(&mut self, bnf: &Bnf, starts: &[NonterminalId], nodes: &[KindId]) {
        let drafts = nodes.iter().map(|&node| &bnf.nodes[node]);
        let given =
            drafts.clone().filter_map(|draft| Some(&*draft.alternative.node.as_ref()?.text));
        let unnamed =
            drafts.filter(|draft| draft.alternative.node.is_none()).map(|draft| draft.lhs);
        let rules: Vec<_> = starts.iter().copied().chain(unnamed).collect();
        let names = names_after_rules(bnf, &rules, "", &["Error"], given);

        let mut numbers = FxHashMap::default();
        let mut number = |name: &str| {
            *numbers.entry(name.to_owned()).or_insert_with(|| self.kinds.push(name.to_owned()))
        };
        number("Error");
        self.roots = starts.iter().map(|start| number(&names[start])).collect();
        for &node in nodes {
            let draft = &bnf.nodes[node];
            let name =
                draft.alternative.node.as_ref().map_or_else(|| &names[&draft.lhs], |n| &n.text);
            self.kind_of[node] = Some(number(name));
        }
        self.eponyms = rules.iter().map(|rule| (number(&names[rule]), *rule)).collect();
    }

    fn add_fields(&mut self, bnf: &Bnf, labels: &[FieldId]) {
        let texts = labels.iter().map(|&label| bnf.labels[label].name.text.as_str());
        let mut taken = texts.clone().chain(VIEW_METHODS).map(str::to_owned).collect();
        let mut numbers = FxHashMap::default();
        for (&label, text) in labels.iter().zip(texts) {
            self.field_of[label] = Some(*numbers.entry(text).or_insert_with(|| {
                let method = method(text).unwrap_or_else(|| distinct(identifier(text), &mut taken));
                self.fields.push(Field { label: text.to_owned(), method })
            }));
        }
    }

    /// A draft's step, with the final number.
    pub fn renumbered(&self, step: &ShapeStep) -> Option<ShapeStep> {
        Some(match step.clone() {
            ShapeStep::Node { kind, extent } => {
                ShapeStep::Node { kind: self.kind_of[kind]?, extent }
            }
            ShapeStep::Field { field, extent } => {
                ShapeStep::Field { field: self.field_of[field]?, extent }
            }
        })
    }
}

/// The method that is spelt as `label` is, if there can be one.
pub fn method(label: &str) -> Option<String> {
    match label {
        "self" | "Self" | "super" | "crate" => None,
        _ if VIEW_METHODS.contains(&label) => None,
        _ if is_rust_keyword(label) => Some(format!("r#{label}")),
        _ => (identifier(label) == label).then(|| label.to_owned()),
    }
}

/// A name in CamelCase for each of the `rules`, after `prefix`. None is among the `reserved`. Of the
/// rules that would share one, that which is spelt so keeps it, or else the first; the others get a
/// number, with which they keep clear of the names to `avoid`.
pub fn names_after_rules<'a>(
    bnf: &Bnf,
    rules: &[NonterminalId],
    prefix: &str,
    reserved: &[&str],
    avoid: impl Iterator<Item = &'a str>,
) -> FxHashMap<NonterminalId, String> {
    let mut wishes: Vec<_> =
        rules.iter().map(|&id| (id, camel_case(&bnf.drafts[id].name))).collect();
    wishes.arrange_by_key(|(id, wish)| *wish != bnf.drafts[*id].name);
    let mut taken: FxHashSet<_> = reserved.iter().chain(&["Self"]).map(|&s| s.to_owned()).collect();
    let mut names = FxHashMap::default();
    for (id, wish) in &mut wishes {
        wish.insert_str(0, prefix);
        if !names.contains_key(id) && taken.insert(wish.clone()) {
            names.insert(*id, wish.clone());
        }
    }
    taken.extend(avoid.map(str::to_owned));
    for (id, wish) in wishes {
        names.entry(id).or_insert_with(|| {
            let mut numbered = (2..).map(|number| format!("{wish}{number}"));
            numbered.find(|name| taken.insert(name.clone())).unwrap_or_default()
        });
    }
    names
}

/// `OptWith` for `opt_with`, `opt-with`, `OPT_WITH` and itself.
pub fn camel_case(name: &str) -> String {
    let mut text = String::new();
    for word in name.split(|c: char| !c.is_alphanumeric()) {
        let mut characters = word.chars();
        text.extend(characters.next().into_iter().flat_map(char::to_uppercase));
        let rest = characters.as_str();
        text +=
            &if rest.contains(char::is_lowercase) { rest.to_owned() } else { rest.to_lowercase() };
    }
    if !text.starts_with(char::is_alphabetic) {
        text.insert_str(0, "Rule");
    }
    if text == "Self" { text } else { identifier(&text) }
}
