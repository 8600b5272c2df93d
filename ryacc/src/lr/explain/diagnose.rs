//! What the tables show to be wrong with a grammar: conflicts that were not expected, rules that are
//! never reduced, precedence that decides nothing, and loops.

use ryacc_common::{Arrange, Diagnostic, Poll, plural};

use super::cause::Cause;
use super::choice::Choice;
use super::expectations::{check_rules, is_declared_on_rule};
use super::search::{Work, lost_sentence};
use super::written::{is_action, rule_text, short_form};
use super::{Effort, Fix, Group, Verdict, explain_some, message};
use crate::grammar::sets::no_tokens;
use crate::grammar::{Expectation, Grammar, RuleId, cycle};
use crate::lr::automaton::Item;
use crate::lr::table::{Conflict, Loop, Rival, Tables};

/// A diagnostic, with the fix that its help describes.
pub struct Finding {
    pub diagnostic: Diagnostic,
    #[cfg_attr(not(feature = "inspect"), expect(dead_code, reason = "only editors apply it"))]
    pub fix: Option<Fix>,
}

impl From<Diagnostic> for Finding {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, fix: None }
    }
}

/// `poll` is called between the long steps.
pub fn diagnose(grammar: &Grammar, tables: &Tables, poll: Poll) -> Vec<Finding> {
    if let Some(Err(error)) = grammar.settings.glr.then(|| cycle::refuse(grammar)) {
        return vec![error.into()];
    }
    if grammar.settings.only_tree {
        return settled_warning(grammar, tables).map(Finding::from).into_iter().collect();
    }
    let mut findings = Vec::from_iter(check_rules(grammar, tables).into_iter().map(Finding::from));
    let unexpected = unexpected_conflicts(grammar, tables, &mut findings);
    if unexpected.is_empty() {
        let never_reduced = tables.never_reduced(grammar);
        findings
            .extend(never_reduced.iter().map(|rule| never_reduced_warning(grammar, rule).into()));
        findings.extend(tables.loops.last().map(|&place| loop_warning(grammar, place).into()));
    } else {
        findings.extend(conflict_errors(grammar, tables, &unexpected, poll));
    }
    findings.extend(useless_precedence(grammar, tables).map(Finding::from));
    findings
}

/// All that is said of the tables of a grammar that is taken as it is, for its trees.
fn settled_warning(grammar: &Grammar, tables: &Tables) -> Option<Diagnostic> {
    let count = |expected: Option<Expectation>| expected.map_or(0, |expected| expected.count);
    let is_unexpected = tables.shift_reduce() > count(grammar.settings.expect_shift_reduce)
        || tables.reduce_reduce() > count(grammar.settings.expect_reduce_reduce);
    (is_unexpected && !grammar.settings.glr).then(|| {
        Diagnostic::warning(format!("the grammar has {}", message::count(tables.conflicts.iter())))
            .note("as in yacc, the parser shifts, or else takes the earlier rule")
            .help("`ryacc show conflicts` explains them")
    })
}

/// A message for each of the first groups, and a count of the rest.
fn conflict_errors(
    grammar: &Grammar,
    tables: &Tables,
    conflicts: &[Conflict],
    poll: Poll,
) -> Vec<Finding> {
    let groups = explain_some(grammar, tables, conflicts, Effort::QUICK, poll);
    let finding = |group: &Group| Finding {
        diagnostic: group.diagnostic(grammar, tables),
        fix: group.fix.clone(),
    };
    let mut errors: Vec<_> = groups.iter().map(finding).collect();
    errors.arrange_by_key(|error| error.diagnostic.span().map(|span| span.start()));
    let unexplained = conflicts.len() - groups.iter().map(|group| group.cases.len()).sum::<usize>();
    if unexplained > 0 {
        let error = Diagnostic::error(format!("{} in all", message::count(conflicts.iter())));
        errors.push(
            error.help(format!("`ryacc show conflicts` explains the other {unexplained}")).into(),
        );
    }
    if groups.iter().any(|group| !matches!(group.cause, Cause::Duplicate(..))) {
        let help = how_to_accept(grammar, tables, &groups);
        let helps = [help].into_iter().chain(offer_glr(grammar, &groups));
        let last = errors.pop();
        let last = last
            .map(|it| Finding { diagnostic: helps.fold(it.diagnostic, Diagnostic::help), ..it });
        errors.extend(last);
    }
    errors
}

/// The conflicts of each kind that are more than declared. As in Bison, fewer is an error too.
fn unexpected_conflicts(
    grammar: &Grammar,
    tables: &Tables,
    findings: &mut Vec<Finding>,
) -> Vec<Conflict> {
    let mut exceeds = |expectation: Option<Expectation>, found: usize, noun: &str| {
        let Some(Expectation { count, span }) = expectation else { return true };
        if found != count {
            let message = format!("expected {}, but found {found}", plural(count, noun));
            findings.push(Diagnostic::error(message).at(span).into());
        }
        found > count
    };
    let settings = &grammar.settings;
    let shifts =
        exceeds(settings.expect_shift_reduce, tables.shift_reduce(), "shift/reduce conflict");
    let reductions =
        exceeds(settings.expect_reduce_reduce, tables.reduce_reduce(), "reduce/reduce conflict");
    let is_unexpected = |conflict: &Conflict| {
        let exceeds = if conflict.rival == Rival::Shift { shifts } else { reductions };
        exceeds && !is_declared_on_rule(grammar, conflict)
    };
    tables.conflicts.iter().copied().filter(is_unexpected).collect()
}

fn how_to_accept(grammar: &Grammar, tables: &Tables, groups: &[Group]) -> String {
    let (choice, declaration) = match (tables.shift_reduce(), tables.reduce_reduce()) {
        (shifts, 0) => ("shift", format!("`%expect {shifts}`")),
        (0, reductions) => ("take the earlier rule", format!("`%expect-rr {reductions}`")),
        (shifts, reductions) => (
            "shift, or else take the earlier rule",
            format!("`%expect {shifts}` and `%expect-rr {reductions}`"),
        ),
    };
    if grammar.settings.glr {
        return format!("if the parser should follow every choice, declare {declaration}");
    }
    // Each group has a turn before any has a second, and an ambiguity is the least likely to lose.
    let mut cases: Vec<_> =
        groups.iter().flat_map(|group| group.cases.iter().enumerate()).collect();
    cases.arrange_by_key(|&(rank, case)| (rank, case.is(Verdict::Ambiguous)));
    let conflicts = cases.iter().map(|(_, case)| case.conflict);
    if let Some(lost) = lost_sentence(grammar, tables, conflicts, Work(Effort::QUICK.work)) {
        let names: Vec<_> = lost.iter().map(|&token| grammar.name(token)).collect();
        let input = if lost.is_empty() {
            "the empty input".to_owned()
        } else {
            format!("`{}`", names.join(" "))
        };
        return format!(
            "with {declaration} the parser would always {choice}, and so reject {input}, which the grammar allows"
        );
    }
    let loses_an_input = |group: &Group| {
        let case = &group.cases[0];
        case.is(Verdict::CommonPrefix)
            || (case.is(Verdict::Merged) && case.conflict.rival != Rival::Shift)
    };
    if groups.iter().all(loses_an_input) {
        format!("with {declaration} the parser would always {choice}, and might reject valid input")
    } else {
        format!("if the parser should always {choice}, declare {declaration}")
    }
}

/// GLR is worth naming where more lookahead would decide, and no simpler fix is known.
fn offer_glr(grammar: &Grammar, groups: &[Group]) -> Option<String> {
    let needs_lookahead =
        |group: &Group| group.cases[0].is(Verdict::CommonPrefix) && group.fix.is_none();
    let is_of_use = groups.iter().all(needs_lookahead) && cycle::refuse(grammar).is_ok();
    let offer = "with `%glr-parser` as well, it would follow every choice until the input decides";
    (is_of_use && !grammar.settings.glr).then(|| offer.to_owned())
}

fn never_reduced_warning(grammar: &Grammar, rule: RuleId) -> Diagnostic {
    let lhs = grammar.rules[rule].lhs;
    let message = if is_action(grammar, lhs) {
        "this mid-rule action never runs".into()
    } else if short_form(grammar, lhs).is_some() {
        format!(
            "the parser can never {}",
            Choice::new(grammar, &[Item::end(grammar, rule)]).order()
        )
    } else {
        format!("rule `{}` is never reduced", rule_text(grammar, rule))
    };
    Diagnostic::warning(message)
        .at(grammar.rules[rule].span)
        .note("every conflict on the way to it is resolved against it")
}

fn loop_warning(grammar: &Grammar, Loop { token, rule }: Loop) -> Diagnostic {
    let message = format!("the parser could repeat `{}` for ever", rule_text(grammar, rule));
    Diagnostic::warning(message)
        .label(
            grammar.rules[rule].span,
            format!("with `{}` next, this reads nothing", grammar.name(token)),
        )
        .note("the parser reports a syntax error there instead")
}

/// A precedence is of use if it decides something, for its token or for a rule. While it takes part in
/// a conflict it may only be waiting for the other side's.
fn useless_precedence(grammar: &Grammar, tables: &Tables) -> impl Iterator<Item = Diagnostic> {
    let decided = tables.rows.iter().flat_map(|row| &row.decisions).map(|d| (d.token, d.rule));
    let undecided =
        tables.conflicts.iter().filter(|c| c.rival == Rival::Shift).map(|c| (c.token, c.rule));
    let mut used = no_tokens(grammar);
    for (token, rule) in decided.chain(undecided) {
        used.insert(token);
        used.extend(grammar.rules[rule].precedence_token);
    }
    grammar.tokens.entries().filter_map(move |(id, token)| {
        let span = token.precedence?.span.filter(|_| !used.contains(id))?;
        let warning = Diagnostic::warning(format!("useless precedence for `{}`", token.name));
        Some(warning.label(span, "this resolves no conflict"))
    })
}
