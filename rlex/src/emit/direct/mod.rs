//! The direct back end: the automaton as control flow, in front of the tables.
//!
//! It generates one function, `direct`, which finds the usual token and may decline any other: the
//! tables then scan that token from its start. So it needs no code for errors, for the end of the
//! input or for long ways back, and whatever would be slow to compile can be left out.
//!
//! For each entry: `graph` → `blanks` → `keywords` → `structure` → `retreat` → `render`.

mod blanks;
mod byte_set;
mod graph;
mod guess;
mod keywords;
mod lookups;
mod perfect_hash;
mod render;
mod retreat;
mod runs;
mod structure;

use std::collections::BTreeSet;

use proc_macro2::Literal;
use quote::quote;
use rustc_hash::FxHashMap;
use ryacc_common::output::{fixed_part, pretty};
use ryacc_common::{IdVec, distinct, with_stack};

use self::byte_set::ByteSet;
use self::graph::{Builder, Graph, Step};
use self::lookups::Lookups;
use self::perfect_hash::PerfectHash;
use self::render::Renderer;
use self::retreat::Retreat;
use self::structure::Flow;
use super::actions::{Actions, Code};
use super::rescans;
use crate::automaton::{Automaton, Cut, Dfa, StateId};
use crate::front::regex::Alphabet;
use crate::spec::{RuleId, Settings};

/// The most states to examine, keywords included, over all entries.
const MAX_EXAMINED: usize = 30_000;
/// The most states and steps to turn into code, over all entries.
const MAX_SIZE: usize = 1500;
/// Of those, about what an entry needs for its runs and its shortest tokens.
const RESERVED_SIZE: usize = 25;
/// How many steps from its entry the code reaches: the most that will fit.
const DEPTHS: [usize; 5] = [32, 16, 8, 4, 2];
/// For printing the deepest code.
const STACK: usize = structure::MAX_NESTING << 19;
/// So many tokens that end in one step are better looked up than branched to.
const MIN_LEAVES: usize = 3;

/// What the passes need to know of the rules.
struct Rules<'a> {
    dfa: &'a Dfa,
    cuts: &'a IdVec<RuleId, Cut>,
    actions: &'a Actions,
    alphabet: Alphabet,
    has_open_tails: bool,
}

impl Rules<'_> {
    /// The rule that `state` accepts, if it has no trailing context.
    fn whole_token(&self, state: StateId) -> Option<Code> {
        let rule = self.dfa.accepts[state].filter(|&rule| matches!(self.cuts[rule], Cut::Whole));
        rule.map(|rule| self.actions.codes[rule])
    }
}

/// All that is decided about one entry before its code is laid out.
struct Plan {
    graph: Graph,
    blanks: Option<ByteSet>,
    keywords: FxHashMap<StateId, PerfectHash>,
    /// For some states, the token that each byte completes.
    leaves: FxHashMap<StateId, [Code; 256]>,
    retreats: FxHashMap<StateId, Option<Retreat>>,
}

/// `fn direct` and all that it needs, unless no entry is worth having as code.
pub fn items(settings: &Settings, automaton: &Automaton, actions: &Actions) -> Option<String> {
    let Automaton { dfa, cuts } = automaton;
    let has_open_tails = cuts.iter().any(rescans::has_open_tail);
    let rules = Rules { dfa, cuts, actions, alphabet: settings.alphabet, has_open_tails };
    let plans = plans(&rules);
    if plans.is_empty() {
        return None;
    }
    let mut lookups = Lookups::default();
    let mut text = with_stack(STACK, || function(&plans, &rules, &mut lookups)) + "\n";
    text += &fixed_part(include_str!("../runtime/direct.rs"));
    text += &blocks(settings.safe);
    if lookups.has_keywords() {
        text += &fixed_part(include_str!("../runtime/keywords.rs"));
    }
    Some(text + &lookups.items())
}

/// Earlier start states are served first, but leave a little for each of the others.
fn plans(rules: &Rules) -> Vec<(Plan, Flow)> {
    let mut seen = BTreeSet::from_iter([StateId::DEAD]);
    let entries = rules.dfa.starts.iter().flat_map(|it| [it.within_line, it.at_line_start]);
    let entries = Vec::from_iter(entries.filter(|&entry| seen.insert(entry)));

    let mut builder = Builder::new(rules.dfa, rules.alphabet);
    let (mut examined, mut size, mut plans) = (MAX_EXAMINED, MAX_SIZE, Vec::new());
    for (index, &entry) in entries.iter().enumerate() {
        let Some(graph) = builder.graph(entry, &mut examined) else { break };
        let reserved = (RESERVED_SIZE * (entries.len() - 1 - index)).min(size * 2 / 3);
        size -= reserved;
        plans.extend(plan(graph, rules, &mut size));
        size += reserved;
    }
    plans
}

fn plan(mut graph: Graph, rules: &Rules, allowance: &mut usize) -> Option<(Plan, Flow)> {
    let blanks = blanks::extract(&mut graph, rules);
    let keywords = keywords::extract(&mut graph, rules);
    graph.trim(DEPTHS[0]);
    let leaves = pluck_leaves(&mut graph, rules);
    for depth in DEPTHS {
        graph.trim(depth);
        graph.prune(|state| rules.dfa.accepts[state].is_some() || leaves.contains_key(&state));
        if graph.states.is_empty() {
            break;
        }
        if let Some(flow) = structure::structure(&graph, allowance) {
            let retreats = retreat::retreats(&graph, rules.dfa);
            return Some((Plan { graph, blanks, keywords, leaves, retreats }, flow));
        }
    }
    None
}

/// Takes out of the graph the last steps of tokens whose actions are plain, where they are many.
fn pluck_leaves(graph: &mut Graph, rules: &Rules) -> FxHashMap<StateId, [Code; 256]> {
    let leaf_code = |step: Step| {
        let Step::To(state) = step else { return None };
        let is_last = rules.dfa.row(state).iter().all(|&next| next == StateId::DEAD);
        rules.whole_token(state).filter(|&code| is_last && code <= rules.actions.last_plain)
    };
    let mut leaves = FxHashMap::default();
    for (&state, steps) in &mut graph.states {
        let codes = steps.map(|step| leaf_code(step).unwrap_or(Code::NO_MATCH));
        if distinct(codes).len() > MIN_LEAVES {
            *steps = steps.map(|step| if leaf_code(step).is_some() { Step::Stop } else { step });
            leaves.insert(state, codes);
        }
    }
    leaves
}

fn function(plans: &[(Plan, Flow)], rules: &Rules, lookups: &mut Lookups) -> String {
    let arms = plans.iter().map(|(plan, flow)| {
        let entry = Literal::usize_unsuffixed(plan.graph.entry.index());
        let code = Renderer { plan, rules, lookups, guarded: false }.flow(flow);
        quote!(#entry => { #code })
    });
    pretty(quote! {
        /// The token at `from`, or `None` to leave it to the tables. Skipped text moves `from`.
        #[inline(always)]
        fn direct(text: &[u8], from: &mut usize, cursor: &Cursor) -> Option<Found> {
            'token: loop {
                let (mut at, mut mark) = (*from, *from);
                match entry_state(text, at, cursor.state) { #(#arms)* _ => return None }
            }
        }
    })
}

/// `Block` and `Lanes`: by SSE2 where it is allowed and the target has it, and else by integers.
fn blocks(safe: bool) -> String {
    let module =
        |attributes: &str, file| format!("\n{attributes}mod blocks {{\n{}}}\n", fixed_part(file));
    let (sse2, swar) = (include_str!("../runtime/sse2.rs"), include_str!("../runtime/swar.rs"));
    let has_sse2 = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;
    let modules = match safe {
        true => module("", swar),
        false => {
            module(&format!("#[cfg({has_sse2})]\n#[allow(unsafe_code)]\n"), sse2)
                + &module(&format!("#[cfg(not({has_sse2}))]\n"), swar)
        }
    };
    modules + "use self::blocks::{Block, Lanes, WIDTH};\n\n"
}
