//! A group of conflicts in words. Build errors and `show conflicts` say the same.

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, plural};

use super::cause::Cause;
use super::choice::Choice;
use super::search::rival_items;
use super::written::{is_action, phrase, rule_text, whole_list};
use super::{Case, Counterexample, Derivation, Group, Verdict};
use crate::grammar::{Grammar, LrType, RuleId, TokenId};
use crate::lr::automaton::{Item, closure, title};
use crate::lr::table::{Conflict, Rival, Tables};

/// How many lines a group's further conflicts get when they have no examples, and tokens on a line.
const MAX_LISTED: usize = 6;

impl Group {
    /// The first conflict in full, the others a line each, and the fix.
    pub fn diagnostic(&self, grammar: &Grammar, tables: &Tables) -> Diagnostic {
        if let Cause::Duplicate(first, second) = self.cause {
            return self.duplicate(grammar, first, second);
        }
        let case = &self.cases[0];
        let mut diagnostic = Diagnostic::error(self.headline(grammar, tables));
        for choice in choices(grammar, tables, case).iter().rev() {
            diagnostic = diagnostic.label(choice.span, choice.order());
        }
        let example = case.example.iter().map(|example| trees(grammar, tables.lr_type, example));
        let notes = [situation(grammar, case)].into_iter().chain(example);
        let notes =
            notes.chain(self.reason(grammar, tables)).chain(self.other_cases(grammar, tables));
        diagnostic = notes.fold(diagnostic, Diagnostic::note);
        self.fix.iter().map(|fix| fix.text()).fold(diagnostic, Diagnostic::help)
    }

    fn duplicate(&self, grammar: &Grammar, first: RuleId, second: RuleId) -> Diagnostic {
        let error = Diagnostic::error(format!("duplicate rule `{}`", rule_text(grammar, second)));
        let [first, second] = [first, second].map(|rule| grammar.rules[rule].span);
        let note = format!("this makes {}", count(self.conflicts()));
        if first == second {
            return error.label(first, "inlining turns this into that rule twice").note(note);
        }
        let error = error.label(second, "this can never be reduced");
        error.label(first, "it is first written here").note(note).help("remove one of the two")
    }

    fn headline(&self, grammar: &Grammar, tables: &Tables) -> String {
        let first = &self.cases[0];
        let token = next(grammar, first.conflict.token);
        let subject = if self.conflicts().all(|conflict| conflict.token == first.conflict.token) {
            format!("{} on {token}", count(self.conflicts()))
        } else {
            format!("{}, the first on {token}", count(self.conflicts()))
        };
        let subject =
            subject.strip_prefix("1 ").filter(|_| self.cases.len() == 1).unwrap_or(&subject);
        let reason = match self.cause {
            _ if first.is(Verdict::Ambiguous) => "the grammar is ambiguous".into(),
            Cause::Algorithm(_) => format!("{} is too weak here", title(tables.lr_type)),
            Cause::MidRule => "a mid-rule action forces an early choice".into(),
            _ if first.is(Verdict::CommonPrefix) => "one token of lookahead is not enough".into(),
            _ => return subject.into(),
        };
        format!("{subject}: {reason}")
    }

    /// What the trees alone would leave the reader to work out.
    fn reason(&self, grammar: &Grammar, tables: &Tables) -> Option<String> {
        let Cause::ItemBoundary(boundary) = self.cause else { return None };
        let list = grammar.name(whole_list(grammar, grammar.rules[boundary.rule].lhs));
        let item = grammar.name(whole_list(grammar, boundary.item));
        Some(if tables.sets.nullable(boundary.item) {
            format!("`{item}` can be empty, so no input tells how many times it is repeated")
        } else {
            format!("in `{list}`, no token marks where one `{item}` ends and the next begins")
        })
    }

    fn other_cases(&self, grammar: &Grammar, tables: &Tables) -> Option<String> {
        let others = self.cases.get(1..).filter(|others| !others.is_empty())?;
        let share_a_line = |case: &Case, next: &Case| {
            (case.conflict.state, case.conflict.rule) == (next.conflict.state, next.conflict.rule)
                && case.example.is_none()
                && next.example.is_none()
        };
        let shown = others.iter().filter(|case| case.example.is_some()).count().max(MAX_LISTED);
        let listed: Vec<_> = others.chunk_by(share_a_line).take(shown).collect();
        let unlisted = others.len() - listed.iter().map(|cases| cases.len()).sum::<usize>();
        let mut lines = vec!["with the same cause:".to_owned()];
        // Conflicts that differ only in their rival read the same.
        let mut said = FxHashSet::default();
        let summaries = listed.into_iter().map(|cases| summary(grammar, tables, cases));
        lines.extend(summaries.filter(|line| said.insert(line.clone())));
        lines.extend((unlisted > 0).then(|| format!("and {unlisted} more")));
        Some(lines.join("\n    "))
    }
}

/// `2 shift/reduce conflicts and 1 reduce/reduce conflict`.
pub fn count<'a>(conflicts: impl Iterator<Item = &'a Conflict> + Clone) -> String {
    let shifts = conflicts.clone().filter(|conflict| conflict.rival == Rival::Shift).count();
    let counts =
        [(shifts, "shift/reduce conflict"), (conflicts.count() - shifts, "reduce/reduce conflict")];
    let phrases = counts.iter().filter(|(count, _)| *count > 0).map(|&(n, noun)| plural(n, noun));
    phrases.collect::<Vec<_>>().join(" and ")
}

/// The rival, and then the reduction.
fn choices(grammar: &Grammar, tables: &Tables, case: &Case) -> [Choice; 2] {
    let paths = match &case.example {
        Some(example) => example.derivations.each_ref().map(Derivation::path_to_dot),
        None => {
            [rival_items(grammar, tables, case.conflict)[0], Item::end(grammar, case.conflict.rule)]
                .map(|item| vec![item])
        }
    };
    paths.map(|path| Choice::new(grammar, &path))
}

fn next(grammar: &Grammar, token: TokenId) -> String {
    match token {
        TokenId::END => "the end of input".into(),
        _ => format!("`{}`", grammar.name(token)),
    }
}

/// Where the parser stands.
fn situation(grammar: &Grammar, case: &Case) -> String {
    let Conflict { state, token, .. } = case.conflict;
    let place = match &*phrase(grammar, &case.prefix) {
        "" => "at the start".into(),
        prefix => format!("after `{prefix}`"),
    };
    format!("{place}, with {} next (state {state})", next(grammar, token))
}

fn trees(grammar: &Grammar, lr_type: LrType, example: &Counterexample) -> String {
    let mut text = example.claim(grammar, lr_type);
    let drawings = example.drawings(grammar);
    if drawings[0] == drawings[1] {
        text += ", which differ only in which of the marked rules they use";
    }
    for (derivation, drawing) in example.derivations.iter().zip(drawings) {
        text += &format!("\n\n{}", derivation.caption(grammar, example.verdict));
        drawing.lines().for_each(|line| text += &format!("\n    {line}"));
    }
    text + "\n"
}

impl Counterexample {
    /// What the two derivations show.
    pub fn claim(&self, grammar: &Grammar, lr_type: LrType) -> String {
        match self.verdict {
            Verdict::Ambiguous => match &*self.derivations[0].sentence(grammar) {
                "•" => "the empty string has two derivations".into(),
                sentence => format!("`{sentence}` has two derivations"),
            },
            Verdict::CommonPrefix => {
                "these two inputs are alike up to and including that token".into()
            }
            Verdict::Merged if matches!(lr_type, LrType::Lr0 | LrType::Slr) => {
                format!("no input needs both actions, but {} ignores the context", title(lr_type))
            }
            Verdict::Merged => "no input needs both actions, but these two share a state".into(),
        }
    }
}

impl Derivation {
    /// Which of the conflict's actions the tree needs.
    pub fn caption(&self, grammar: &Grammar, verdict: Verdict) -> String {
        let action = Choice::new(grammar, &self.path_to_dot()).gerund();
        match verdict {
            Verdict::Ambiguous => format!("{action}:"),
            _ => format!("`{}` requires {action}:", self.sentence(grammar)),
        }
    }
}

/// One line for a conflict with an example, or for several of one state and rule without.
fn summary(grammar: &Grammar, tables: &Tables, cases: &[Case]) -> String {
    let text = match &cases[0].example {
        Some(Counterexample { verdict, derivations }) => {
            let [first, second] = derivations.each_ref().map(|tree| tree.sentence(grammar));
            match verdict {
                Verdict::Ambiguous => format!("`{first}` is ambiguous"),
                _ => format!("`{first}` or `{second}`"),
            }
        }
        None => {
            let mut tokens: Vec<_> =
                cases.iter().map(|c| next(grammar, c.conflict.token)).collect();
            tokens.dedup();
            if tokens.len() > MAX_LISTED {
                let unlisted = tokens.drain(MAX_LISTED - 1..).count();
                tokens.push(format!("{unlisted} more"));
            }
            let last = tokens.pop().unwrap_or_default();
            let others = if tokens.is_empty() { String::new() } else { tokens.join(", ") + " or " };
            let reduction = reduction(grammar, tables, cases[0].conflict);
            format!("whether to {} on {others}{last}", reduction.order())
        }
    };
    format!("state {}: {text}", cases[0].conflict.state)
}

/// A mid-rule action is told from the others by the rule that it stands in.
fn reduction(grammar: &Grammar, tables: &Tables, conflict: Conflict) -> Choice {
    let lhs = grammar.rules[conflict.rule].lhs;
    let mut path = Vec::new();
    if is_action(grammar, lhs) {
        let items = closure(grammar, &tables.automaton.states[conflict.state].kernel);
        path.extend(items.into_iter().find(|item| item.next(grammar) == Some(lhs.into())));
    }
    path.push(Item::end(grammar, conflict.rule));
    Choice::new(grammar, &path)
}
