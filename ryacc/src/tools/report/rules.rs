//! The page's first view: a railroad diagram of each definition, as the user wrote it. It is plain
//! markup, so it shows and can be searched and printed without the script.

use rustc_hash::FxHashMap;
use ryacc_common::Source;

use super::diagram::Diagram;
use super::html::escape;
use crate::front::syntax::{
    Alternative, DeclarationKind, Definition, ElementKind, Repetition, Spec, Term, TermKind,
};
use crate::grammar::Grammar;

/// One card for each name that has rules, in the order of their first definitions.
pub struct Cards<'a> {
    source: &'a Source,
    spec: &'a Spec,
    definitions: Vec<Vec<&'a Definition>>,
    by_name: FxHashMap<&'a str, usize>,
}

impl<'a> Cards<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec) -> Self {
        let mut cards = Self { source, spec, definitions: Vec::new(), by_name: <_>::default() };
        for definition in &spec.definitions {
            let card = *cards.by_name.entry(&definition.name.text).or_insert_with(|| {
                cards.definitions.push(Vec::new());
                cards.definitions.len() - 1
            });
            cards.definitions[card].push(definition);
        }
        cards
    }

    /// For each nonterminal, the card on which its rules were written. For `X*` or a group, that is
    /// the card of its first use.
    pub fn homes(&self, grammar: &Grammar) -> Vec<Option<usize>> {
        let definitions = &self.spec.definitions;
        let home = |id| {
            let rule = &grammar.rules[grammar.rules_of(id)[0]];
            let before =
                definitions.partition_point(|each| each.name.span.start() <= rule.span.start());
            let definition = definitions[..before].last().filter(|_| !rule.is_accept())?;
            Some(self.by_name[definition.name.text.as_str()])
        };
        grammar.nonterminals.ids().map(home).collect()
    }

    pub fn html(&self) -> String {
        self.definitions.iter().enumerate().map(|(index, all)| self.card(index, all)).collect()
    }

    fn card(&self, index: usize, definitions: &[&Definition]) -> String {
        let Definition { name, parameters, .. } = definitions[0];
        let title = applied(&name.text, parameters.iter().map(|each| each.text.clone()));
        let itself = Diagram::Symbol { name: title.clone(), card: Some(index) };
        let alternatives = definitions.iter().flat_map(|definition| {
            definition.alternatives.iter().map(|each| self.sequence(definition, each))
        });
        let diagram = Diagram::definition(&itself, alternatives.collect());
        let faint = |remark: &String| format!(" <span class=\"faint\">{}</span>", escape(remark));
        format!(
            "<article class=\"card rule\" id=\"rules/{index}\" data-name=\"{}\">\
             <h2><span class=\"name\">{}</span>{}</h2>\
             <div class=\"scroll\">{}</div></article>\n",
            escape(&name.text),
            escape(&title),
            self.remarks(definitions).iter().map(faint).collect::<String>(),
            diagram.svg(&format!("Railroad diagram of {title}")),
        )
    }

    /// What is declared of a rule and does not show in its diagram.
    fn remarks(&self, definitions: &[&Definition]) -> Vec<String> {
        let name = definitions[0].name.text.as_str();
        let declared = self.spec.declarations.iter().filter_map(|each| match &each.kind {
            DeclarationKind::Hide(rules) if rules.iter().any(|rule| rule.text == name) => {
                Some("%hide".to_owned())
            }
            DeclarationKind::Describe { symbol, text } if symbol.name() == Some(name) => {
                Some(format!("“{text}”"))
            }
            _ => None,
        });
        let inline = definitions[0].is_inline.then(|| "%inline".to_owned());
        inline.into_iter().chain(declared).collect()
    }

    fn sequence(&self, owner: &Definition, alternative: &Alternative) -> Vec<Diagram> {
        let terms = alternative.elements.iter().filter_map(|element| match &element.kind {
            ElementKind::Term(term) => Some(self.diagram(owner, term)),
            ElementKind::MidRule { .. } => None,
        });
        let node =
            alternative.node.iter().map(|name| Diagram::NodeKind(format!("-> {}", name.text)));
        terms.chain(node).collect()
    }

    fn diagram(&self, owner: &Definition, term: &Term) -> Diagram {
        let card = |name: &str| {
            let is_parameter = owner.parameters.iter().any(|parameter| parameter.text == name);
            self.by_name.get(if is_parameter { owner.name.text.as_str() } else { name }).copied()
        };
        match &term.kind {
            TermKind::Symbol(symbol) => Diagram::Symbol {
                name: symbol.spelling.to_string(),
                card: symbol.name().and_then(card),
            },
            TermKind::Repeat { item, repetition } => {
                let item = self.diagram(owner, item);
                match repetition {
                    Repetition::Optional => item.optional(),
                    Repetition::ZeroOrMore => item.repeated(Diagram::NOTHING).optional(),
                    Repetition::OneOrMore => item.repeated(Diagram::NOTHING),
                }
            }
            TermKind::Group { alternatives, .. } => Diagram::any_of(
                alternatives.iter().map(|each| self.sequence(owner, each)).collect(),
            ),
            TermKind::Apply { name, arguments } => match (card(&name.text), &arguments[..]) {
                // Only the built-in lists have no card.
                (None, [item, separator]) => {
                    let list = self.diagram(owner, item).repeated(self.diagram(owner, separator));
                    if name.text == "separated" { list.optional() } else { list }
                }
                (card, _) => {
                    let written = arguments.iter().map(|argument| {
                        self.source.slice(argument.span).split_whitespace().collect::<Vec<_>>()
                    });
                    let name = applied(&name.text, written.map(|words| words.join(" ")));
                    Diagram::Symbol { name, card }
                }
            },
        }
    }
}

/// `name(a, b)`, or the bare name.
fn applied(name: &str, arguments: impl Iterator<Item = String>) -> String {
    let arguments: Vec<_> = arguments.collect();
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}
