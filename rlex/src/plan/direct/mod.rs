//! Direct code: the automaton as control flow, in front of the tables.
//!
//! It finds the usual token and may leave any other to the tables, which then scan that token from
//! its start. So it needs no code for errors, for the end of the input or for backtracking far, and
//! whatever would be slow to compile can be left out.
//!
//! For each entry: `graph` → `blanks` → `keywords` → `structure` → `backtrack` → `select` → `code`.

mod backtrack;
mod blanks;
pub mod byte_set;
pub mod code;
mod estimate;
mod graph;
mod keywords;
pub mod lookups;
pub mod perfect_hash;
mod runs;
mod select;
mod structure;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, distinct};

use self::backtrack::LastMatch;
use self::byte_set::ByteSet;
use self::code::Statement;
use self::graph::{Builder, Graph, Step};
use self::lookups::Lookups;
use self::perfect_hash::PerfectHash;
use self::structure::Flow;
use super::actions::{Actions, Code};
use super::rescans;
use crate::automaton::{Automaton, Cut, Dfa, StateId};
use crate::front::regex::Alphabet;
use crate::spec::RuleId;

/// The most states to examine, keywords included, over all entries.
const MAX_EXAMINED: usize = 30_000;
/// The most states and steps to turn into code, over all entries.
const MAX_SIZE: usize = 1500;
/// Of those, about what an entry needs for its runs and its shortest tokens.
const RESERVED_SIZE: usize = 25;
/// How many steps from its entry the code reaches: the most that will fit.
const DEPTHS: [usize; 5] = [32, 16, 8, 4, 2];
/// So many tokens that end in one step are better looked up than branched to.
const MIN_LAST_STEPS: usize = 3;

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
struct Entry {
    graph: Graph,
    blanks: Option<ByteSet>,
    keywords: FxHashMap<StateId, PerfectHash>,
    /// For some states, the token that each byte completes.
    last_steps: FxHashMap<StateId, [Code; 256]>,
    last_matches: FxHashMap<StateId, Option<LastMatch>>,
}

pub struct Direct {
    /// The code for each state in which a scan can begin. The others have none.
    pub entries: Vec<(StateId, Vec<Statement>)>,
    pub lookups: Lookups,
}

impl Direct {
    /// `None` if no entry is worth having as code.
    pub fn new(alphabet: Alphabet, automaton: &Automaton, actions: &Actions) -> Option<Direct> {
        let Automaton { dfa, cuts } = automaton;
        let has_open_tails = cuts.iter().any(rescans::has_open_tail);
        let rules = Rules { dfa, cuts, actions, alphabet, has_open_tails };
        let mut direct = Direct { entries: Vec::new(), lookups: Lookups::default() };
        for (entry, flow) in entries(&rules) {
            let code = select::statements(&entry, &flow, &rules, &mut direct.lookups);
            direct.entries.push((entry.graph.entry, code));
        }
        (!direct.entries.is_empty()).then_some(direct)
    }
}

/// Earlier start states are served first, but leave a little for each of the others.
fn entries(rules: &Rules) -> Vec<(Entry, Flow)> {
    let mut seen = BTreeSet::from_iter([StateId::DEAD]);
    let entries = rules.dfa.starts.iter().flat_map(|it| [it.within_line, it.at_line_start]);
    let entries = Vec::from_iter(entries.filter(|&entry| seen.insert(entry)));

    let mut builder = Builder::new(rules.dfa, rules.alphabet);
    let (mut examined, mut size, mut planned) = (MAX_EXAMINED, MAX_SIZE, Vec::new());
    for (index, &entry) in entries.iter().enumerate() {
        let Some(graph) = builder.graph(entry, &mut examined) else { break };
        let reserved = (RESERVED_SIZE * (entries.len() - 1 - index)).min(size * 2 / 3);
        size -= reserved;
        planned.extend(entry_code(graph, rules, &mut size));
        size += reserved;
    }
    planned
}

fn entry_code(mut graph: Graph, rules: &Rules, allowance: &mut usize) -> Option<(Entry, Flow)> {
    let blanks = blanks::extract(&mut graph, rules);
    let keywords = keywords::extract(&mut graph, rules);
    graph.trim(DEPTHS[0]);
    let last_steps = extract_last_steps(&mut graph, rules);
    for depth in DEPTHS {
        graph.trim(depth);
        graph.prune(|state| rules.dfa.accepts[state].is_some() || last_steps.contains_key(&state));
        if graph.states.is_empty() {
            break;
        }
        if let Some(flow) = structure::structure(&graph, allowance) {
            let last_matches = backtrack::last_matches(&graph, rules.dfa);
            return Some((Entry { graph, blanks, keywords, last_steps, last_matches }, flow));
        }
    }
    None
}

/// Takes out of the graph the last steps of tokens whose actions are plain, where they are many.
fn extract_last_steps(graph: &mut Graph, rules: &Rules) -> FxHashMap<StateId, [Code; 256]> {
    let last_code = |step: Step| {
        let Step::To(state) = step else { return None };
        let is_last = rules.dfa.row(state).iter().all(|&next| next == StateId::DEAD);
        rules.whole_token(state).filter(|&code| is_last && code <= rules.actions.last_plain)
    };
    let mut last_steps = FxHashMap::default();
    for (&state, steps) in &mut graph.states {
        let codes = steps.map(|step| last_code(step).unwrap_or(Code::NO_MATCH));
        if distinct(codes).len() > MIN_LAST_STEPS {
            *steps = steps.map(|step| if last_code(step).is_some() { Step::Stop } else { step });
            last_steps.insert(state, codes);
        }
    }
    last_steps
}
