//! Top-down parsing by trial: each nonterminal's alternatives are tried in order, with no lookahead.
//!
//! A failure goes back to the latest choice that has an alternative left, even if that choice's
//! nonterminal had matched. So every sentence is accepted, but the time can be exponential. The first
//! derivation found is the parse. If there is none, the error is at the furthest token reached.

use ryacc_common::{Diagnostic, IdVec, define_id};

use super::tree::NodeKind;
use super::{Job, Parse, SyntaxError, check_size};
use crate::grammar::sets::{TokenSet, no_tokens};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::tools::show::numbered;

/// The most expansions, matches and failures in one parse.
const MAX_STEPS: usize = 1_000_000;

define_id! {
    /// A part of the stack that is saved beneath a rule.
    struct SavedId;
}

/// The symbols still to be matched. A copy shares what lies beneath, so a choice costs nothing to keep.
#[derive(Clone, Copy)]
struct Stack<'a> {
    /// From the top down. It is empty only if the stack is.
    top: &'a [Symbol],
    beneath: Option<SavedId>,
}

/// An expansion, with the configuration before it.
#[derive(Clone, Copy)]
struct Choice<'a> {
    nonterminal: NonterminalId,
    /// An index into the nonterminal's rules.
    alternative: usize,
    stack: Stack<'a>,
    position: usize,
}

struct Backtracker<'a> {
    job: &'a Job<'a>,
    stack: Stack<'a>,
    saved: IdVec<SavedId, Stack<'a>>,
    position: usize,
    /// The leftmost derivation so far.
    choices: Vec<Choice<'a>>,
    furthest: usize,
    /// The tokens that failed to match there.
    expected: TokenSet,
    parse: Parse,
}

/// The grammar must be free of left recursion.
pub fn parse(job: &Job) -> Result<Parse, Diagnostic> {
    let start = [job.grammar.starts[job.start].nonterminal.into()];
    let mut parser = Backtracker {
        job,
        stack: Stack { top: &start, beneath: None },
        saved: IdVec::new(),
        position: 0,
        choices: Vec::new(),
        furthest: 0,
        expected: no_tokens(job.grammar),
        parse: Parse::new(job),
    };
    for _ in 0..MAX_STEPS {
        let wanted = match parser.stack.top.first() {
            Some(&Symbol::Nonterminal(nonterminal)) => {
                let Backtracker { stack, position, .. } = parser;
                parser.expand(Choice { nonterminal, alternative: 0, stack, position });
                continue;
            }
            Some(&Symbol::Token(token)) => token,
            None if parser.lookahead() == TokenId::END => return parser.accept(),
            None => TokenId::END,
        };
        if !parser.match_token(wanted) && !parser.backtrack() {
            return Ok(parser.reject());
        }
    }
    Err(Diagnostic::error(format!("backtracking passes the limit of {MAX_STEPS} steps"))
        .note("trying every alternative can take time exponential in the length of the input")
        .help("`ryacc transform` factors out common prefixes"))
}

impl<'a> Backtracker<'a> {
    fn lookahead(&self) -> TokenId {
        self.job.input.words.get(self.position).map_or(TokenId::END, |word| word.token)
    }

    fn trace(&mut self, action: impl FnOnce(&Grammar) -> String) {
        let Some(trace) = &mut self.parse.trace else { return };
        let Job { grammar, input, .. } = self.job;
        let parts = std::iter::successors(Some(self.stack), |part| Some(self.saved[part.beneath?]));
        let symbols = parts.flat_map(|part| part.top).copied().chain([TokenId::END.into()]);
        let names = symbols.map(|symbol| grammar.name(symbol).to_owned());
        trace.record(grammar, names, &input.words[self.position..], || action(grammar));
    }

    fn popped(&self) -> Stack<'a> {
        match (&self.stack.top[1..], self.stack.beneath) {
            ([], Some(beneath)) => self.saved[beneath],
            (top, beneath) => Stack { top, beneath },
        }
    }

    fn rule(&self, choice: Choice) -> Option<RuleId> {
        self.job.grammar.rules_of(choice.nonterminal).get(choice.alternative).copied()
    }

    fn expand(&mut self, choice: Choice<'a>) {
        let rule = self.rule(choice).expect("only alternatives that exist are chosen");
        (self.stack, self.position) = (choice.stack, choice.position);
        self.trace(|grammar| format!("try {}", numbered(grammar, rule)));
        let rest = self.popped();
        self.stack = match &self.job.grammar.rules[rule].rhs[..] {
            [] => rest,
            top => Stack { top, beneath: (!rest.top.is_empty()).then(|| self.saved.push(rest)) },
        };
        self.choices.push(choice);
    }

    fn match_token(&mut self, token: TokenId) -> bool {
        let lookahead = self.lookahead();
        if token == lookahead || Some(token) == self.job.grammar.tokens[lookahead].fallback {
            self.trace(|grammar| format!("match {}", grammar.name(token)));
            self.stack = self.popped();
            self.position += usize::from(token != TokenId::END);
            return true;
        }
        if self.position > self.furthest {
            self.furthest = self.position;
            self.expected.clear();
        }
        if self.position == self.furthest && token != TokenId::ERROR {
            self.expected.insert(token);
        }
        false
    }

    /// Takes the next alternative of the latest choice that has one.
    fn backtrack(&mut self) -> bool {
        while let Some(choice) = self.choices.pop() {
            let next = Choice { alternative: choice.alternative + 1, ..choice };
            if self.rule(next).is_some() {
                self.trace(|grammar| format!("fail, back to {}", grammar.name(next.nonterminal)));
                self.expand(next);
                return true;
            }
        }
        false
    }

    fn reject(mut self) -> Parse {
        self.trace(|_| "fail, with nothing left to try".to_owned());
        let mut expected: Vec<_> = self.expected.iter().collect();
        expected.sort_by_key(|&token| token == TokenId::END);
        let error = SyntaxError::new(self.furthest, expected);
        self.parse.errors.push(error);
        self.parse
    }

    /// Builds the tree of the derivation that was found.
    fn accept(mut self) -> Result<Parse, Diagnostic> {
        self.trace(|_| "accept".to_owned());
        let grammar = self.job.grammar;
        let rules: Vec<_> = self.choices.iter().filter_map(|&choice| self.rule(choice)).collect();
        let mut rules = rules.into_iter().map(|id| (id, grammar.rules[id].rhs.iter()));
        let (mut open, mut position) = (Vec::from_iter(rules.next()), 0);
        while let Some((id, unseen)) = open.last_mut() {
            match unseen.next() {
                Some(Symbol::Nonterminal(_)) => open.extend(rules.next()),
                Some(&symbol) => {
                    let is_read = position < self.job.input.words.len();
                    let kind = if is_read { NodeKind::Word(position) } else { NodeKind::Bare };
                    position += 1;
                    self.parse.add_node(grammar, symbol, kind, 0);
                }
                None => {
                    let (kind, rule) = (NodeKind::Rule(*id), &grammar.rules[*id]);
                    self.parse.add_node(grammar, rule.lhs.into(), kind, rule.rhs.len());
                    open.pop();
                }
            }
        }
        check_size(self.parse.weight)?;
        self.parse.reached_end = true;
        Ok(self.parse)
    }
}
