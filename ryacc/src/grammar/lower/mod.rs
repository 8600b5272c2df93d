//! From a grammar as written to the [`Grammar`] that the rest of ryacc sees.
//!
//! | Pass | What holds after it |
//! |---|---|
//! | `tokens` | Each token has its number, alias and precedence. |
//! | `roles` | It is known which tokens are trivia, and what each falls back to. |
//! | `names` | Each other name is a nonterminal or a rule with parameters. |
//! | `expand` | The rules are plain BNF over resolved symbols. |
//! | `infer` | Each nonterminal has a type. |
//! | `check` | The actions are well formed, and each rule has a value of its type. |
//! | `reduce` | It is known which rules can take part in a parse. |
//! | `actions` | Each of those has semantics. |
//! | `inline` | No rule mentions an `%inline` nonterminal. |
//! | `tree` | Each rule has its final shape, and each kind of node its name and fields. |
//! | `assemble` | What is left is numbered. |
//! | `inherited` | Each `$0` has the one type that it can have. |
//!
//! The passes up to `check` run whatever went wrong before them, so that one run reports every
//! independent mistake.

mod actions;
mod annotations;
mod assemble;
mod bnf;
mod check;
mod expand;
mod findings;
mod identifier;
mod infer;
mod inherited;
mod inline;
mod lexer;
mod lints;
mod names;
mod reduce;
mod roles;
mod settings;
mod tokens;
mod tree;
mod types;

use ryacc_common::{Diagnostics, IdVec, Source};

use self::findings::Findings;
pub use self::findings::Purpose;
#[cfg(feature = "inspect")]
pub use self::identifier::distinct;
pub use self::identifier::identifier;
use self::infer::SymbolTypes;
use self::types::Types;
use crate::front::syntax::Spec;
use crate::grammar::Grammar;

/// Lowers `spec`, unless there is an error in it or already in `diagnostics`.
#[cfg(test)]
pub fn lower(
    source: &Source,
    spec: &Spec,
    purpose: Purpose,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    lower_rules(source, spec, purpose, diagnostics).filter(|_| !diagnostics.has_errors())
}

/// The same, except that mistakes in the Rust only cost the grammar its actions, so that its
/// conflicts can be reported in the same run.
pub fn lower_rules(
    source: &Source,
    spec: &Spec,
    purpose: Purpose,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    let findings = &mut Findings::new(source, spec, purpose, diagnostics);
    check::shape(spec, findings)?;
    let mut types = Types::new();
    let mut tokens = tokens::declare(spec, &mut types, findings);
    roles::assign(spec, &mut tokens, findings);
    let (names, mut bnf) = names::declare(spec, &tokens, findings);
    let starts = names::starts(spec, &tokens, &names, &bnf, findings);
    expand::expand(spec, &tokens, &names, &mut bnf, findings)?;
    let symbol_types = if spec.only_tree {
        SymbolTypes::of_tokens(&tokens, &bnf)
    } else {
        let symbol_types = infer::infer(&tokens, &bnf, &mut types, findings);
        check::actions(spec, &bnf, &symbol_types, &types, findings);
        symbol_types
    };
    tree::check_names(spec, &bnf, findings);
    annotations::check(spec, findings);
    let inline_order = inline::order(&bnf, findings);
    let interface = settings::interface(spec, &tokens, findings);
    let repair = settings::repair(spec, &tokens, findings);
    if findings.rules_are_broken() {
        return None;
    }

    let useful = reduce::useful_productions(&bnf, &starts, findings)?;
    if !spec.only_tree {
        lints::check(spec, &tokens, findings);
    }
    let is_rust = findings.expects_rust() && !findings.has_errors();
    let (rules, actions) = actions::rules(&bnf, &useful, &symbol_types, is_rust);
    let mut rules =
        inline::inline(&bnf, &inline_order, rules).map_err(|error| findings.push(error)).ok()?;
    let (tree, roots) = if spec.has_tree() {
        let (schema, roots) = tree::schema(spec, &tokens, &bnf, &starts, &mut rules, findings)?;
        (Some(schema), roots)
    } else {
        (None, Vec::new())
    };
    let mut grammar = Grammar {
        tokens: tokens.list,
        nonterminals: IdVec::new(),
        rules: IdVec::new(),
        starts: Vec::new(),
        types: types.into_list(),
        actions,
        interface,
        settings: settings::settings(spec),
        repair,
        tree,
    };
    assemble::assemble(&mut grammar, &bnf, &symbol_types, rules.hosts, &starts, &roots);
    assemble::rank_rules(&mut grammar, spec);
    if is_rust {
        inherited::prove(&mut grammar, &bnf, findings);
        check::acceptance(spec, &grammar, findings);
        grammar.interface.initial_actions = actions::initial(spec, &mut grammar.actions);
    }
    Some(grammar)
}
