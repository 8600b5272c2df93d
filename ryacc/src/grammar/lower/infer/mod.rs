//! Giving each nonterminal a type.
//!
//! A plain rule has the type that is declared for it, or `()`. A group, an `%inline` rule or a rule
//! with parameters may go without a declaration. It then has the type that its alternatives agree
//! on, leaving out those whose action is more than a simple shape such as `Some((a, b))`; if none
//! is left, or they disagree, it has `()`.

mod vote;

use rustc_hash::FxHashSet;
use ryacc_common::code::{Fragment, check_rust};
use ryacc_common::{Diagnostic, IdVec};

use self::vote::{Inference, Vote};
use super::bnf::{Bnf, Draft, Production, Typing, postorder};
use super::findings::Findings;
use super::tokens::Tokens;
use super::types::Types;
use crate::grammar::{NonterminalId, Symbol, TokenId, TypeId};

/// Types can double in length at each level of an expansion.
const MAX_TYPE_LENGTH: usize = 10_000;
/// The most text that the types of all short forms and instances may have together.
const MAX_MADE_LENGTH: usize = 1_000_000;
/// How often to go round types that depend on each other.
const MAX_ROUNDS: usize = 100;

/// The type of each symbol. That of a name that is not defined is `None`.
pub struct SymbolTypes {
    tokens: IdVec<TokenId, TypeId>,
    nonterminals: IdVec<NonterminalId, Option<TypeId>>,
    /// Whether a nonterminal has `()` only because its alternatives agree on nothing.
    pub is_undecided: IdVec<NonterminalId, bool>,
}

impl SymbolTypes {
    /// No nonterminal has a type yet.
    pub fn of_tokens(tokens: &Tokens, bnf: &Bnf) -> Self {
        Self {
            tokens: tokens.list.map(|token| token.ty),
            nonterminals: bnf.drafts.map(|_| None),
            is_undecided: bnf.drafts.map(|_| false),
        }
    }

    pub fn get(&self, symbol: impl Into<Symbol>) -> Option<TypeId> {
        match symbol.into() {
            Symbol::Token(token) => Some(self.tokens[token]),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal],
        }
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> TypeId {
        self.get(symbol).unwrap_or(TypeId::UNIT)
    }
}

pub fn infer(
    tokens: &Tokens,
    bnf: &Bnf,
    types: &mut Types,
    findings: &mut Findings,
) -> SymbolTypes {
    let by_lhs = bnf.by_lhs();
    let productions = by_lhs
        .map(|indices| indices.iter().map(|&index| &bnf.productions[index]).collect::<Vec<_>>());
    let needs = bnf.drafts.entries().map(|(id, draft)| needs(&draft.typing, &productions[id]));
    let mut unknown = postorder(&needs.collect());
    let mut known = SymbolTypes::of_tokens(tokens, bnf);
    let mut room = MAX_MADE_LENGTH;
    // One round is enough but for cycles. Those that never resolve stay unknown.
    for _ in 0..MAX_ROUNDS {
        let count = unknown.len();
        for id in std::mem::take(&mut unknown) {
            let draft = &bnf.drafts[id];
            let inference = Inference { source: findings.source, known: &known, types };
            match inference.of(&draft.typing, &productions[id]) {
                Vote::For(text) => match admit(text, draft, types, &mut room) {
                    Ok(ty) => known.nonterminals[id] = Some(ty),
                    Err(error) => findings.push(error.at(draft.span)),
                },
                Vote::Abstain => {
                    known.nonterminals[id] = Some(TypeId::UNIT);
                    known.is_undecided[id] = true;
                }
                Vote::Pending => unknown.push(id),
            }
            if room == 0 {
                return known;
            }
        }
        if unknown.len() == count {
            break;
        }
    }
    check(bnf, &unknown, findings);
    known
}

/// Interns the type of `draft`. One that was put together here takes up `room`, and must be Rust.
fn admit(
    text: String,
    draft: &Draft,
    types: &mut Types,
    room: &mut usize,
) -> Result<TypeId, Diagnostic> {
    let error = |problem| Err(Diagnostic::error(format!("the type of `{}` {problem}", draft.name)));
    let has_arguments =
        matches!(&draft.typing, Typing::Declared { arguments, .. } if !arguments.is_empty());
    if has_arguments
        || matches!(draft.typing, Typing::Inferred | Typing::OptionOf(_) | Typing::ListOf(_))
    {
        *room = room.saturating_sub(text.len());
        if *room == 0 {
            return error(format!(
                "passes the limit of {MAX_MADE_LENGTH} characters for all types"
            ));
        } else if text.len() > MAX_TYPE_LENGTH {
            return error(format!("is over the limit of {MAX_TYPE_LENGTH} characters"));
        } else if has_arguments && check_rust(Fragment::Type, &text, 0).is_err() {
            return error(format!("would be `{text}`, which is not Rust"));
        }
    }
    Ok(types.intern(text, draft.typing.declared().map(|ty| ty.span)))
}

/// The nonterminals whose types go into that of a nonterminal with this `typing`.
fn needs(typing: &Typing, productions: &[&Production]) -> Vec<NonterminalId> {
    let symbols = match typing {
        Typing::Unit | Typing::Undefined => Vec::new(),
        Typing::Declared { arguments, .. } => arguments.iter().map(|&(_, symbol)| symbol).collect(),
        Typing::OptionOf(item) | Typing::ListOf(item) => vec![*item],
        Typing::Inferred => productions.iter().flat_map(|each| each.rhs.iter().copied()).collect(),
    };
    symbols.into_iter().filter_map(Symbol::nonterminal).collect()
}

/// Reports the declared types that are not Rust, and the inferred ones that are still `unknown`.
fn check(bnf: &Bnf, unknown: &[NonterminalId], findings: &mut Findings) {
    let mut checked = FxHashSet::default();
    let declared = bnf.drafts.iter().filter_map(|draft| draft.typing.declared());
    for ty in declared.filter(|ty| checked.insert(ty.span)) {
        findings.check_rust(Fragment::Type, ty);
    }
    // An undefined name leaves types unknown too.
    if findings.has_errors() {
        return;
    }
    for Draft { name, typing, span, .. } in unknown.iter().map(|&id| &bnf.drafts[id]) {
        if matches!(typing, Typing::Inferred) {
            let error = Diagnostic::error(format!("the type of `{name}` depends on itself"));
            findings.rust_error(error.at(*span).help("declare it with `%type`"));
        }
    }
}
