//! Lexing without compiling: the lexers' own runtime, on the automaton as it was built, with the
//! actions that can be followed.

use std::cell::Cell;
use std::collections::VecDeque;

use ryacc_common::{Diagnostic, Source, Span};

use super::follow::{Action, Follower, Move, Outcome};
use crate::automaton::{Automaton, Cut, Dfa, StateId};
use crate::front::regex::Alphabet;
use crate::front::syntax::File;
use crate::runtime::{self, Code, LexErrorKind, Memo, NO_MATCH, Queue, Scanner, Search, State};
use crate::spec::{ConditionId, RuleId, Spec};

/// A lexer that needs no compiling.
pub struct Interpreter<'a> {
    pub(super) spec: &'a Spec,
    pub(super) automaton: &'a Automaton,
    rules: Vec<RuleInfo<'a>>,
    /// For each rule, where in `rules` the entries for its `emits` begin.
    first_emitted: Vec<usize>,
    /// What flex's code before the first rule does. Rules that return a token end with the same.
    pub(super) entry_moves: Vec<Move>,
    /// Such code that cannot be followed.
    unknown_entry: Option<Span>,
    /// How many transitions have been taken, by which tests know that lexing is linear.
    steps: Cell<usize>,
}

/// A rule, as written and as followed.
pub struct RuleInfo<'a> {
    /// Which written rule it is, from 1. Several may come of one.
    pub number: usize,
    /// Where its start states and pattern are.
    pub span: Span,
    /// Their text.
    pub pattern: &'a str,
    /// Its line, from 1.
    pub line: usize,
    /// What its action is known to do.
    pub action: Action,
}

/// A piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// An index into [`Interpreter::rules`]; `None` for a character that no rule matches, and for
    /// text that `more` has kept when the input ends.
    pub rule: Option<usize>,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last.
    pub end: usize,
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(
        source: &'a Source,
        file: &File,
        spec: &'a Spec,
        automaton: &'a Automaton,
    ) -> Self {
        let follower = Follower::new(source, file, spec);
        let (mut entry_moves, mut unknown_entry) = (Vec::new(), None);
        for &code in &file.entry_code {
            match follower.follow_entry(code) {
                Some(moves) => entry_moves.extend(moves),
                None => unknown_entry = Some(code),
            }
        }
        let actions =
            spec.actions.map(|it| follower.follow(it.body.span).then_entering(&entry_moves));
        let rules = spec.rules.iter().map(|rule| RuleInfo {
            number: rule.number,
            span: rule.span,
            pattern: source.slice(rule.span),
            line: source.line(rule.span.start()),
            action: actions[rule.action].clone(),
        });
        let (mut rules, mut first_emitted) = (Vec::from_iter(rules), Vec::new());
        for index in 0..spec.rules.len() {
            first_emitted.push(rules.len());
            let RuleInfo { number, span, pattern, line, .. } = rules[index];
            for outcome in rules[index].action.emits.clone() {
                let action = Action { moves: Some(Vec::new()), emits: Vec::new(), outcome };
                rules.push(RuleInfo { number, span, pattern, line, action });
            }
        }
        Interpreter {
            spec,
            automaton,
            rules,
            first_emitted,
            entry_moves,
            unknown_entry,
            steps: Cell::new(0),
        }
    }

    /// The rules in order, and then a copy of its rule for each item that an action `emits`, which has
    /// that item as its outcome.
    pub fn rules(&self) -> &[RuleInfo<'a>] {
        &self.rules
    }

    /// A warning about flex's code before the first rule, if it may steer the lexer in unknown ways.
    pub fn entry_warning(&self) -> Option<Diagnostic> {
        let warning = Diagnostic::warning("cannot follow the code before the first rule");
        Some(warning.label(
            self.unknown_entry?,
            "this runs at each call of the lexer, and is left out here",
        ))
    }

    /// Every match in `input`, skipped or not, and last that of an `<<EOF>>` rule. They end early
    /// after a rule whose `moves` are unknown, or whose outcome is [`Outcome::End`].
    pub fn matches<'m>(&'m self, input: &'m [u8]) -> Matches<'m> {
        let (scanner, queue) = (Scanner::new(self, input), Queue(VecDeque::new()));
        let mut matches = Matches { scanner, queue, is_stuck: false, is_unfinished: false };
        self.entry_moves.iter().for_each(|&step| matches.apply(step));
        matches
    }

    /// The error for reaching a rule whose action is not known.
    pub fn cannot_follow(&self, rule: usize) -> Diagnostic {
        let RuleInfo { number, span, action, .. } = &self.rules[rule];
        let what = if action.moves.is_none() {
            "how it steers the lexer"
        } else {
            "which token it yields"
        };
        Diagnostic::error(format!("cannot follow the action of rule {number}"))
            .label(*span, format!("only running it would tell {what}"))
            .note("without compiling, an action can change the start state, and then name a token or `continue`")
    }
}

/// An automaton as it was built. Its codes are the rules, counted from 1.
#[derive(Clone, Copy)]
pub struct Unpacked<'m> {
    dfa: &'m Dfa,
    steps: &'m Cell<usize>,
}

fn code(rule: Option<RuleId>) -> Code {
    rule.map_or(NO_MATCH, |rule| rule.index() as Code + 1)
}

fn rule(code: Code) -> Option<RuleId> {
    Some(RuleId::new(code.checked_sub(1)? as usize))
}

impl runtime::Automaton for Unpacked<'_> {
    fn step(self, state: State, byte: u8) -> State {
        self.steps.set(self.steps.get() + 1);
        self.dfa.on_byte(StateId::new(state), byte).index()
    }

    fn accepts(self, state: State) -> Code {
        code(self.dfa.accepts[StateId::new(state)])
    }

    fn is_last(self, state: State) -> bool {
        self.dfa.row(StateId::new(state)).iter().all(|&next| next == StateId::DEAD)
    }
}

impl<'m> runtime::Rules for &'m Interpreter<'m> {
    type StartState = ConditionId;
    type Automaton = Unpacked<'m>;
    type Memory = Memo<Vec<Search>>;

    const FIRST_STATE: ConditionId = ConditionId::INITIAL;
    const LAST_PLAIN: Code = NO_MATCH;
    const USES_MORE: bool = true;
    const MAY_STALL: bool = true;
    const HAS_DIRECT_CODE: bool = false;

    fn is_utf8(self) -> bool {
        self.spec.settings.alphabet == Alphabet::Chars
    }

    fn automaton(self) -> Unpacked<'m> {
        Unpacked { dfa: &self.automaton.dfa, steps: &self.steps }
    }

    fn entries(self, state: ConditionId) -> [State; 2] {
        let start = self.automaton.dfa.starts[state];
        [start.within_line.index(), start.at_line_start.index()]
    }

    fn ends_with_line_break(self, text: &[u8]) -> bool {
        let is_last = |mark: &char| text.ends_with(mark.encode_utf8(&mut [0; 4]).as_bytes());
        self.spec.settings.line_breaks.iter().any(is_last)
    }

    fn at_end(self, state: ConditionId) -> Code {
        code(self.spec.conditions[state].at_end)
    }

    fn token_end(
        self,
        text: &[u8],
        from: usize,
        found: runtime::Match,
        memo: &mut Self::Memory,
    ) -> usize {
        match rule(found.code).map(|rule| &self.automaton.cuts[rule]) {
            None | Some(Cut::Whole) => found.end,
            Some(Cut::Head(length)) => from + length,
            Some(Cut::Tail(length)) => found.end - length,
            Some(Cut::Search { head, reversed_tail }) => {
                let automata =
                    [head, reversed_tail].map(|dfa| Unpacked { dfa, steps: &self.steps });
                runtime::search_for_cut(automata, text, from, found, memo)
            }
        }
    }
}

/// The iterator of [`Interpreter::matches`].
pub struct Matches<'m> {
    scanner: Scanner<&'m Interpreter<'m>, &'m [u8]>,
    queue: Queue<usize>,
    is_stuck: bool,
    is_unfinished: bool,
}

/// Every action yields the index of its rule, so that skipped matches show too.
impl<'m> runtime::Actions for Matches<'m> {
    type Token = usize;
    type Rules = &'m Interpreter<'m>;
    type Input = &'m [u8];

    fn scanner(&mut self) -> &mut Scanner<Self::Rules, Self::Input> {
        &mut self.scanner
    }

    fn plain(code: Code) -> usize {
        code as usize - 1
    }

    fn act(&mut self, code: Code) -> runtime::Outcome<usize> {
        let (rule, interpreter) = (Self::plain(code), self.scanner.cursor.rules);
        let action = &interpreter.rules[rule].action;
        for (index, outcome) in (interpreter.first_emitted[rule]..).zip(&action.emits) {
            let span = self.scanner.span();
            let end = if matches!(outcome, Outcome::Fail(_)) { span.end } else { span.start };
            self.queue.0.push_back(Ok((span.start, index, end)));
        }
        action.moves.iter().flatten().for_each(|&step| self.apply(step));
        Ok(rule)
    }

    fn has_queued(&self) -> bool {
        !self.queue.0.is_empty()
    }
}

impl runtime::Queued for Matches<'_> {
    fn queue(&mut self) -> &mut Queue<usize> {
        &mut self.queue
    }
}

impl Iterator for Matches<'_> {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        match runtime::next_queued_item(self)? {
            Ok((start, rule, end)) => {
                let action = &self.scanner.cursor.rules.rules[rule].action;
                if action.moves.is_none() || action.outcome == Outcome::End {
                    self.scanner.cursor.abandon(self.scanner.input);
                }
                Some(Match { rule: Some(rule), start, end })
            }
            Err(error) => {
                self.is_stuck = matches!(error.kind, LexErrorKind::NoProgress);
                self.is_unfinished = matches!(error.kind, LexErrorKind::UnexpectedEnd);
                let (start, end) = (error.span.start, error.span.end);
                (!self.is_stuck).then_some(Match { rule: None, start, end })
            }
        }
    }
}

impl Matches<'_> {
    /// Whether the matches ended because actions give back all that they match, over and over.
    pub fn is_stuck(&self) -> bool {
        self.is_stuck
    }

    /// Whether the latest match is text that `more` had kept when the input ended.
    pub fn is_unfinished(&self) -> bool {
        self.is_unfinished
    }

    fn apply(&mut self, step: Move) {
        let Scanner { input, cursor } = &mut self.scanner;
        match step {
            Move::Begin(condition) => cursor.state = ConditionId::new(condition),
            Move::Push(condition) => cursor.push(ConditionId::new(condition)),
            Move::Pop => cursor.pop(),
            Move::Less(length) => cursor.less(length),
            Move::PushBack(count) => {
                let begins_character = |&at: &usize| !matches!(input[at], 0x80..0xC0);
                let starts = (cursor.start..cursor.end).rev().filter(begins_character);
                cursor.end = starts.take(count).last().unwrap_or(cursor.end);
            }
            Move::More => cursor.more = true,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::tools::Inspection;
    use crate::{Options, Source};

    /// Without the memo, each of these takes about half the square of the text's length.
    #[test]
    fn run_does_not_rescan() {
        let text = "x".repeat(4000);
        let cases = [
            ("x => (); x*y => ();", text.clone(), 4000),
            ("x/x*y => (); y => ();", text.clone() + "y", 4001),
            ("(xx|x*z)/x*y => (); y => ();", text.clone() + "y", 2001),
        ];
        for (rules, text, count) in cases {
            let source = Source::new("spec.lex", format!("%%\n%%\n{}", rules.replace("; ", ";\n")));
            let inspection = Inspection::new(&source, &Options::default());
            let interpreter = inspection.interpreter().unwrap();
            assert_eq!(interpreter.matches(text.as_bytes()).count(), count, "{rules}");
            let steps = interpreter.steps.get();
            assert!((text.len()..40 * text.len()).contains(&steps), "{rules} took {steps} steps");
        }
    }
}
