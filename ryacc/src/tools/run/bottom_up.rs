//! The LR parse. The driver, its recovery and its repair are those of generated parsers; only the
//! semantics differ, which here build a tree and a trace.
//!
//! The driver is told that token `i` spans `i..i + 1`, so all that it reports is in token positions.

use std::cell::OnceCell;

use ryacc_common::Diagnostic;

use super::errors::{Edit, ParserError, SyntaxError};
use super::syntax_tree::SyntaxTree;
use super::tree::NodeKind;
use super::{Input, Job, Parse, RuleRequests, check_size};
use crate::grammar::{RuleId, Symbol, TokenId, cycle};
use crate::lr::automaton::StateId;
use crate::lr::table::Tables;
use crate::plan::Unpacked;
use crate::plan::brackets::Pairs;
use crate::plan::forks::ForkTable;
use crate::plan::hints::{HintTables, Outcome};
use crate::runtime::driver::{
    Context, Driver, Failed, Fault, Feed, Immediate, Lexeme, Opening, Semantics, Span, Status,
    SyntaxFault, openings,
};
use crate::runtime::glr::{Ambiguity, Forking, Generalized, Mending, Starts};
use crate::runtime::repair::Deferred;
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Brackets, Records, Rule, State, Terminal};
use crate::tools::show::numbered;

struct TreeBuilder<'a> {
    job: &'a Job<'a>,
    tables: &'a Tables,
    requests: &'a RuleRequests,
    /// The driver's stack: the start state, then one for each root of the forest.
    states: Vec<StateId>,
    /// The first token that has been neither shifted nor skipped.
    position: usize,
    faults_seen: usize,
    starts: Starts,
    /// The records of a [`Brackets`], made at the first error.
    brackets: OnceCell<Vec<u32>>,
    parse: Parse,
}

pub fn parse(job: &Job, tables: &Tables, requests: &RuleRequests) -> Result<Parse, Diagnostic> {
    let forks = ForkTable::unpacked(job.grammar, tables);
    if forks.is_some() {
        cycle::refuse(job.grammar)?;
    }
    let unpacked = Unpacked::new(job.grammar, tables).with(forks.as_ref());
    let states = vec![StateId::new(job.start)];
    let builder = TreeBuilder {
        job,
        tables,
        requests,
        states,
        position: 0,
        faults_seen: 0,
        starts: Starts::default(),
        brackets: OnceCell::new(),
        parse: Parse::new(job),
    };
    let mut driver = Driver::new(unpacked, builder, State(job.start as u32));
    let outcome = job.grammar.tree.as_ref().map(|_| Outcome::Tree).or(job
        .grammar
        .repair
        .enabled
        .then_some(Outcome::Values));
    let hints = outcome.map(|outcome| HintTables::new(job.grammar, tables, &rows(tables), outcome));
    let hints = hints.as_ref().map(HintTables::hints);
    match &hints {
        Some(hints) if forks.is_some() => feed_all(&mut driver, Mending::new(hints)),
        None if forks.is_some() => feed_all(&mut driver, Forking::default()),
        Some(hints) => feed_all(&mut driver, Deferred::new(hints)),
        None => feed_all(&mut driver, Immediate),
    }

    let Driver { semantics: mut builder, cx, status, .. } = driver;
    builder.catch_up(cx.end, &cx);
    check_size(builder.parse.weight)?;
    builder.parse.reached_end = status == Status::Accepted;
    builder.trace(|_| if status == Status::Accepted { "accept" } else { "abort" }.to_owned());
    let mut parse = builder.parse;
    if parse.reached_end {
        // The end of input was shifted, but is no part of the tree.
        parse.forest.roots.truncate(1);
    }
    parse.other_errors = cx.faults.iter().filter_map(parser_error).collect();
    parse.errors = cx.faults.into_iter().filter_map(|fault| syntax_error(job, fault)).collect();
    if let Some(hints) = hints.filter(|hints| hints.is_total) {
        parse.syntax_tree = Some(SyntaxTree::new(job, unpacked, &hints)?);
    }
    Ok(parse)
}

fn rows(tables: &Tables) -> Vec<StateId> {
    tables.parser_rows().ids().collect()
}

fn feed_all<'a>(
    driver: &mut Driver<Unpacked<'a>, TreeBuilder<'a>>,
    mut feed: impl Feed<Unpacked<'a>, TreeBuilder<'a>>,
) {
    let Input { words, errors, .. } = driver.semantics.job.input;
    let mut errors = errors.iter().peekable();
    for position in 0..=words.len() {
        while errors.next_if(|error| error.position == position).is_some() {
            feed.settle(driver);
            feed.note_gap(driver);
        }
        let Some(word) = words.get(position) else { break };
        let (token, span) = (Some(NodeKind::Word(position)), Span::new(position, position + 1));
        feed.run(driver, &mut [Lexeme { terminal: word.token.into(), token, span }].into_iter());
        if check_size(driver.semantics.parse.weight).is_err() {
            return;
        }
    }
    feed.finish(driver);
}

fn syntax_error(job: &Job, fault: Fault) -> Option<SyntaxError> {
    let Fault::Syntax(SyntaxFault { span, expected, repair, unclosed, .. }) = fault else {
        return None;
    };
    let tokens = |terminals: Vec<Terminal>| terminals.into_iter().map(TokenId::from).collect();
    let edits = repair
        .into_iter()
        .map(|edit| Edit { removed: edit.span.range(), inserted: tokens(edit.inserted) });
    let position = if span.start == span.end { job.input.words.len() } else { span.start };
    let unclosed = unclosed.iter().map(|opening| opening.span.start).collect();
    Some(SyntaxError { position, expected: tokens(expected), repair: edits.collect(), unclosed })
}

fn parser_error(fault: &Fault) -> Option<ParserError> {
    let Fault::Action { span, error } = fault else { return None };
    let is_ambiguity = error.is::<Ambiguity>();
    Some(ParserError { is_ambiguity, words: span.range(), message: error.to_string() })
}

impl Generalized for TreeBuilder<'_> {
    fn goes_on(&self) -> bool {
        self.job.grammar.tree.is_some()
    }

    fn start_of(&self, depth: usize) -> Option<usize> {
        self.starts.get(depth)
    }
}

impl Semantics for TreeBuilder<'_> {
    type Token = NodeKind;

    fn begin_symbol(&mut self, depth: usize, span: Span, _: &Context) {
        self.starts.begin(depth, span);
    }

    fn halts_at_errors(&self) -> bool {
        self.job.grammar.tree.is_some() || self.job.grammar.settings.glr
    }

    fn shift(&mut self, lexeme: &mut Lexeme<NodeKind>, cx: &mut Context) {
        let (token, kind) =
            (TokenId::from(lexeme.terminal), lexeme.token.unwrap_or(NodeKind::Bare));
        let position = match kind {
            NodeKind::Supplied => lexeme.span.end,
            NodeKind::Bare if token == TokenId::END => self.job.input.words.len(),
            _ => lexeme.span.start,
        };
        self.catch_up(position, cx);
        let target = self.successor(token.into());
        self.trace(|job| match kind {
            NodeKind::Supplied => format!("insert {}, shift {target}", job.grammar.name(token)),
            _ if token == TokenId::ERROR => format!("shift error {target}"),
            _ => format!("shift {target}"),
        });
        self.states.push(target);
        self.parse.add_node(self.job.grammar, token.into(), kind, 0);
        match kind {
            NodeKind::Word(position) => self.position = position + 1,
            // The span of `error` ends with the lookahead if that is dropped.
            _ => self.skip_to(lexeme.span.end),
        }
    }

    fn reduce(&mut self, rule: Rule, _: usize, cx: &mut Context) -> Result<(), Failed> {
        check_size(self.parse.weight).map_err(|_| Failed)?;
        self.skip_to(cx.end);
        let id = RuleId::from(rule);
        let rule = &self.job.grammar.rules[id];
        self.trace(|job| format!("reduce {}", numbered(job.grammar, id)));
        self.states.truncate(self.states.len() - rule.rhs.len());
        self.states.push(self.successor(rule.lhs.into()));
        self.parse.add_node(self.job.grammar, rule.lhs.into(), NodeKind::Rule(id), rule.rhs.len());
        // A tree's parser runs no action.
        if self.job.grammar.tree.is_none() {
            cx.errok.set(self.requests[id].errok);
            cx.clearin.set(self.requests[id].clearin);
        }
        Ok(())
    }

    fn discard(&mut self, _: State, _: usize, cx: &mut Context) -> Option<Span> {
        self.catch_up(cx.end, cx);
        let symbol = self.parse.forest.nodes[*self.parse.forest.roots.last()?].symbol;
        self.trace(|job| format!("pop {}", job.grammar.name(symbol)));
        self.states.pop();
        self.parse.forest.roots.pop();
        None
    }

    fn inserted(&mut self, terminal: Terminal, span: Span) -> Lexeme<NodeKind> {
        Lexeme { terminal, token: Some(NodeKind::Supplied), span }
    }

    fn openings(&self, stack: &Stack, _: &Context) -> Vec<Opening> {
        let Self { job, tables, parse: Parse { forest, .. }, .. } = self;
        let records =
            || Pairs::new(job.grammar, &tables.sets).records(tables, &rows(tables), &|_| false);
        let brackets = Brackets(Records::U32(self.brackets.get_or_init(records)));
        let mut open =
            openings(brackets, stack, |depth| match forest.nodes[forest.roots[depth]].kind {
                NodeKind::Word(position) => Span::new(position, position + 1),
                _ => Span::empty(0),
            });
        open.retain(|opening| opening.span.start < opening.span.end);
        open
    }
}

impl TreeBuilder<'_> {
    fn successor(&self, symbol: Symbol) -> StateId {
        let top = &self.tables.automaton.states[self.states[self.states.len() - 1]];
        top.successor(symbol).expect("the driver makes only the automaton's moves")
    }

    fn trace(&mut self, action: impl FnOnce(&Job) -> String) {
        let Parse { trace: Some(trace), forest, .. } = &mut self.parse else { return };
        let Job { grammar, input, .. } = self.job;
        let entries = forest.roots.iter().zip(&self.states[1..]).rev();
        let entries = entries
            .map(|(&root, state)| format!("{} {state}", grammar.name(forest.nodes[root].symbol)));
        let stack = entries.chain([self.states[0].to_string()]);
        trace.record(grammar, stack, &input.words[self.position..], || action(self.job));
    }

    /// Gives rows to what the driver does without a call: to the tokens before `position` that it has
    /// dropped, and to an error that it has just reported. A repair shows in its edits instead.
    fn catch_up(&mut self, position: usize, cx: &Context) {
        self.skip_to(position);
        for fault in &cx.faults[std::mem::replace(&mut self.faults_seen, cx.faults.len())..] {
            let Fault::Syntax(SyntaxFault { expected, repair, .. }) = fault else { continue };
            self.parse.weigh_error(expected.len());
            if repair.is_empty() {
                self.trace(|_| "error".to_owned());
            }
        }
    }

    fn skip_to(&mut self, end: usize) {
        for position in self.position..end {
            self.trace(|job| format!("skip {}", job.grammar.name(job.input.words[position].token)));
            self.position = position + 1;
        }
    }
}
