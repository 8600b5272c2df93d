//! The schema: each kind with its typed fields and its documentation, and the unions.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{Arrange, Diagnostic, IdVec, Source};

use super::contents::{Analysis, Contents, Labelled};
use super::names::{Naming, names_after_rules};
use super::written::Text;
use crate::front::syntax::Spec;
use crate::grammar::lower::bnf::{Bnf, Typing};
use crate::grammar::{
    Holds, Kind, KindField, KindId, NonterminalId, Origin, Symbol, TreeSchema, Union, UnionId,
};

/// A chain of rules that each add a kind has quadratically many variants.
const MAX_VARIANTS: usize = 1_000_000;

pub fn schema(
    source: &Source,
    spec: &Spec,
    bnf: &Bnf,
    naming: &Naming,
    analysis: &Analysis,
) -> Result<TreeSchema, Diagnostic> {
    let text = Text::new(source, spec);
    let unions = Unions::new(bnf, naming, analysis, &text)?;
    let kinds = naming.kinds.entries().map(|(id, name)| Kind {
        name: name.clone(),
        comment: naming.eponyms.get(&id).and_then(|&rule| text.above_rule(bnf.drafts[rule].span)),
        alternatives: Vec::new(),
        fields: analysis.children[id].fields.iter().map(|each| unions.field(bnf, each)).collect(),
    });
    let mut kinds: IdVec<KindId, _> = kinds.collect();
    // The instances of a rule with parameters share their alternatives.
    let mut seen = FxHashSet::default();
    for (node, draft) in bnf.nodes.entries() {
        let Some(id) = naming.kind_of[node].filter(|_| seen.insert(draft.alternative.span)) else {
            continue;
        };
        let kind = &mut kinds[id];
        kind.alternatives.push(text.alternative(draft));
        if let Some(rule) = draft.definition.filter(|rule| rule.alternatives.len() == 1) {
            kind.comment = kind.comment.take().or_else(|| text.above_rule(rule.name.span));
        }
    }
    Ok(TreeSchema { kinds, fields: naming.fields.clone(), unions: unions.list })
}

#[derive(Default)]
struct Unions {
    list: IdVec<UnionId, Union>,
    /// Those of the rules that give one node at a time.
    by_rule: FxHashMap<NonterminalId, UnionId>,
    by_kinds: FxHashMap<Vec<KindId>, UnionId>,
}

impl Unions {
    fn new(
        bnf: &Bnf,
        naming: &Naming,
        analysis: &Analysis,
        text: &Text,
    ) -> Result<Self, Diagnostic> {
        let kinds = |rule: NonterminalId| &analysis.given[rule].all.kinds;
        let is_written = |&rule: &NonterminalId| bnf.drafts[rule].origin == Origin::Written;
        let mut rules: Vec<_> = bnf.drafts.ids().filter(is_written).collect();
        rules.retain(|&rule| kinds(rule).len() > 1);
        if rules.iter().map(|&rule| kinds(rule).len()).sum::<usize>() > MAX_VARIANTS {
            let message =
                format!("the enums of the views are over the limit of {MAX_VARIANTS} variants");
            return Err(Diagnostic::error(message));
        }
        let reserved: Vec<_> = naming.kinds.iter().map(String::as_str).collect();
        let names = names_after_rules(bnf, &rules, "Any", &reserved, std::iter::empty());
        let mut unions = Self::default();
        for &rule in &rules {
            let draft = &bnf.drafts[rule];
            let id = unions.list.push(Union {
                name: names[&rule].clone(),
                rule: draft.name.clone(),
                comment: text.above_rule(draft.span),
                kinds: kinds(rule).iter().collect(),
            });
            unions.by_rule.insert(rule, id);
        }
        // Of two rules with the same kinds, one that is a list of the other has the worse name.
        rules.arrange_by_key(|&rule| analysis.given[rule].all.repeats());
        for rule in rules {
            unions.by_kinds.entry(kinds(rule).iter().collect()).or_insert(unions.by_rule[&rule]);
        }
        unions.by_rule.retain(|&rule, _| !analysis.given[rule].all.repeats());
        Ok(unions)
    }

    fn field(&self, bnf: &Bnf, Labelled { field, contents, labels }: &Labelled) -> KindField {
        let Contents { kinds, tokens, separators, .. } = contents;
        let kinds: Vec<_> = kinds.iter().collect();
        let holds = match kinds[..] {
            [] => Holds::Tokens,
            _ if !tokens.is_empty() => Holds::Mixed,
            [only] => Holds::Kind(only),
            _ => {
                let rules = labels.iter().filter_map(|&label| item(bnf, bnf.labels[label].symbol));
                let mut own = rules.filter_map(|rule| self.by_rule.get(&rule));
                let union = own.find(|&&union| self.list[union].kinds == kinds);
                union.or(self.by_kinds.get(&kinds)).map_or(Holds::Nodes, |&id| Holds::Union(id))
            }
        };
        let separators = separators.iter().filter(|&token| !tokens.contains(token)).collect();
        KindField { field: *field, repeats: contents.repeats(), holds, separators }
    }
}

/// The nonterminal that `symbol` is, or is an option or a list of.
fn item(bnf: &Bnf, symbol: Symbol) -> Option<NonterminalId> {
    let mut id = symbol.nonterminal()?;
    while let Typing::OptionOf(inner) | Typing::ListOf(inner) = bnf.drafts[id].typing {
        id = inner.nonterminal()?;
    }
    Some(id)
}
