//! Finding the rules that can take part in a parse.
//!
//! As in Bison, a nonterminal is useless if it derives no sentence, or if the start symbols cannot
//! reach it through rules that do; and a rule is useless if it mentions such a nonterminal.

use ryacc_common::{Diagnostic, IdVec};

use super::bnf::{Bnf, Production};
use super::findings::Findings;
use crate::grammar::{NonterminalId, Origin};

type Marks = IdVec<NonterminalId, bool>;

fn nonterminals<'p>(production: &'p Production) -> impl Iterator<Item = NonterminalId> + 'p {
    production.rhs.iter().filter_map(|symbol| symbol.nonterminal())
}

/// Whether each production is useful. It is an error if a start symbol is not.
pub fn useful_productions(
    bnf: &Bnf,
    starts: &[NonterminalId],
    findings: &mut Findings,
) -> Option<Vec<bool>> {
    let by_lhs = bnf.by_lhs();
    let productive = productive(bnf);
    for &start in starts.iter().filter(|&&start| !productive[start]) {
        let draft = &bnf.drafts[start];
        let error =
            Diagnostic::error(format!("the start symbol `{}` derives no sentence", draft.name));
        findings.push(error.label(draft.span, why_unproductive(&by_lhs[start])));
    }
    let derives_sentence =
        |production: &Production| nonterminals(production).all(|each| productive[each]);
    let reached = reachable(bnf, &by_lhs, starts, derives_sentence);
    let mentioned = reachable(bnf, &by_lhs, starts, |_| true);
    let has_barren_written =
        bnf.drafts.entries().any(|(id, draft)| !productive[id] && draft.origin == Origin::Written);
    for (id, draft) in bnf.drafts.entries() {
        // The trouble with an expansion shows in what was written, unless it is the only trouble.
        let is_reported =
            draft.origin == Origin::Written || (!productive[id] && !has_barren_written);
        let (verdict, label) = match (productive[id], reached[id], mentioned[id]) {
            _ if !is_reported || starts.contains(&id) => continue,
            (true, true, _) => continue,
            (false, ..) => ("derives no sentence", why_unproductive(&by_lhs[id])),
            (true, false, true) => ("is never used", "only useless rules lead to it"),
            (true, false, false) => ("is never used", "no start symbol leads to it"),
        };
        let warning = Diagnostic::warning(format!("`{}` {verdict}", draft.name));
        findings.push(warning.label(draft.span, label));
    }
    for production in &bnf.productions {
        if let Some(barren) = nonterminals(production).find(|&each| !productive[each])
            && reached[production.lhs]
            && productive[production.lhs]
        {
            let label = format!("`{}` derives no sentence", bnf.drafts[barren].name);
            findings
                .push(Diagnostic::warning("this rule is useless").label(production.span, label));
        }
    }
    let useful = bnf.productions.iter().map(|each| reached[each.lhs] && derives_sentence(each));
    (!findings.rules_are_broken()).then(|| useful.collect())
}

fn why_unproductive(productions: &[usize]) -> &'static str {
    if productions.is_empty() { "it has no rules" } else { "none of its rules ever ends" }
}

/// The nonterminals that derive a sentence, in linear time: each production counts down the
/// nonterminals that it still waits for.
fn productive(bnf: &Bnf) -> Marks {
    let mut waiting: Vec<_> =
        bnf.productions.iter().map(|each| nonterminals(each).count()).collect();
    let mut uses = bnf.drafts.map(|_| Vec::new());
    for (index, production) in bnf.productions.iter().enumerate() {
        nonterminals(production).for_each(|each| uses[each].push(index));
    }
    let mut marks = bnf.drafts.map(|_| false);
    let mut ready: Vec<_> = (0..waiting.len()).filter(|&index| waiting[index] == 0).collect();
    while let Some(index) = ready.pop() {
        let lhs = bnf.productions[index].lhs;
        if !std::mem::replace(&mut marks[lhs], true) {
            for &user in &uses[lhs] {
                waiting[user] -= 1;
                ready.extend((waiting[user] == 0).then_some(user));
            }
        }
    }
    marks
}

fn reachable(
    bnf: &Bnf,
    by_lhs: &IdVec<NonterminalId, Vec<usize>>,
    starts: &[NonterminalId],
    may_use: impl Fn(&Production) -> bool,
) -> Marks {
    let mut marks = bnf.drafts.map(|_| false);
    let mut pending = starts.to_vec();
    while let Some(lhs) = pending.pop() {
        if !std::mem::replace(&mut marks[lhs], true) {
            let productions = by_lhs[lhs].iter().map(|&index| &bnf.productions[index]);
            pending.extend(productions.filter(|each| may_use(each)).flat_map(nonterminals));
        }
    }
    marks
}
