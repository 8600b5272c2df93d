//! The uses of rules with parameters that wait to be expanded, and the limits on them.
//!
//! They are taken newest first, so that an expansion that never ends is found by its depth, long
//! before it can spread.

use ryacc_common::Diagnostic;

use crate::grammar::lower::bnf::{Bnf, Meaning, Production};
use crate::grammar::lower::findings::Findings;
use crate::grammar::{NonterminalId, Symbol};

const MAX_DEPTH: usize = 100;
/// The most symbols that the instances of one grammar may add to its rules.
const MAX_SIZE: usize = 200_000;

/// What a parameter stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand<'a> {
    Symbol(Symbol),
    /// Another rule with parameters, by name.
    Template(&'a str),
}

struct Instance<'a> {
    nonterminal: NonterminalId,
    template: &'a str,
    operands: Vec<Operand<'a>>,
    /// How many instances lie on the way to it from a plain rule.
    depth: usize,
}

/// A work list.
#[derive(Default)]
pub struct Instances<'a> {
    waiting: Vec<Instance<'a>>,
    /// The instance being expanded, after those that led to it.
    path: Vec<(NonterminalId, &'a str)>,
    /// How many productions have been looked at, and the size of those that instances added.
    counted: Option<usize>,
    size: usize,
}

impl<'a> Instances<'a> {
    pub fn push(
        &mut self,
        nonterminal: NonterminalId,
        template: &'a str,
        operands: Vec<Operand<'a>>,
    ) {
        self.waiting.push(Instance { nonterminal, template, operands, depth: self.path.len() });
    }

    /// The next instance to expand, unless a limit has been passed.
    pub fn next(
        &mut self,
        bnf: &Bnf,
        findings: &mut Findings,
    ) -> Option<(NonterminalId, &'a str, Vec<Operand<'a>>)> {
        let Instance { nonterminal, template, operands, depth } = self.waiting.pop()?;
        self.path.truncate(depth);
        self.path.push((nonterminal, template));
        let counted = self.counted.replace(bnf.productions.len()).unwrap_or(bnf.productions.len());
        self.size += bnf.productions[counted..].iter().map(size).sum::<usize>();
        let error = if depth > MAX_DEPTH {
            self.too_deep(bnf, template)
        } else if self.is_too_large() {
            Diagnostic::error(format!(
                "the expansion of `{template}` passes the limit of {MAX_SIZE} symbols"
            ))
        } else {
            return Some((nonterminal, template, operands));
        };
        findings.push(error.at(bnf.drafts[nonterminal].span));
        None
    }

    /// Whether so much was expanded that it would take long to go on.
    pub fn is_too_large(&self) -> bool {
        self.size > MAX_SIZE
    }

    fn too_deep(&self, bnf: &Bnf, template: &str) -> Diagnostic {
        let repeats = self.path.iter().filter(|&&(_, each)| each == template);
        let names: Vec<_> = repeats.map(|&(each, _)| &bnf.drafts[each].name).collect();
        match names[..] {
            [first, second, third, ..] => {
                let note = format!(
                    "`{first}` needs `{second}`, which needs `{third}`, \
                    and so on past the limit of {MAX_DEPTH} levels"
                );
                Diagnostic::error(format!("the expansion of `{template}` never ends")).note(note)
            }
            _ => Diagnostic::error(format!(
                "the expansion of `{template}` passes the limit of {MAX_DEPTH} levels"
            )),
        }
    }
}

/// Each instance scans its actions anew, so a word or so of code counts as a symbol.
fn size(production: &Production) -> usize {
    let code =
        if let Meaning::Action(action) = &production.meaning { action.code.text.len() } else { 0 };
    1 + production.rhs.len() + code / 16
}
