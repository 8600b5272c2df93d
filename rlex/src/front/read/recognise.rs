//! Telling the notations apart by content, since several use `.lex`.
//!
//! Rules with `=>` are native or ML-Lex's. Of the others, flex has its rules after the first `%%`
//! and the Java tools have theirs after the second. The evidence is counted over lines, so that a
//! mistake in one does not change the notation in which it is reported.

use std::path::Path;

use ryacc_common::code::{Fragment, check_rust};
use ryacc_common::{Source, Span};

use crate::front::dialect::Dialect;

const FLEX_OPENINGS: [&str; 8] =
    ["%{", "%option", "%top", "%s", "%x", "%array", "%pointer", "#include"];
const YACC_DIRECTIVES: [&str; 6] =
    ["%token ", "%left ", "%right ", "%union", "%define ", "%require "];
const JAVA_STATEMENTS: [&str; 2] = ["import ", "package "];
const JAVA_DIRECTIVES: [&str; 12] = [
    "%class",
    "%cup",
    "%unicode",
    "%line",
    "%char",
    "%state",
    "%xstate",
    "%public",
    "%int",
    "%standalone",
    "%function",
    "%eofval",
];
const ML_LEX_DIRECTIVES: [&str; 8] =
    ["%header", "%structure", "%full", "%count", "%reject", "%posarg", "%arg (", "%arg("];
const NATIVE_DIRECTIVES: [&str; 5] = ["%type", "%option", "%field", "%x", "%arg"];
const SML_OPENINGS: [&str; 8] =
    ["val ", "fun ", "structure ", "datatype ", "open ", "exception ", "local ", "type lexresult"];
const SML_IDIOMS: [&str; 6] =
    ["(continue()", "; continue()", "(lex()", "; lex()", "YYBEGIN", "(Tokens."];

pub fn dialect(source: &Source) -> Dialect {
    let [first, second, third] = &sections(source.text());
    let name = source.name().to_ascii_lowercase();
    let extension = Path::new(&name).extension().and_then(|extension| extension.to_str());
    let is_java = is_java(first, second);
    let is_flex = !is_java && opens_any(first, &FLEX_OPENINGS);
    let has_three_parts = !third.is_empty() && begins_with_declaration(second);
    let rules = if has_three_parts || second.is_empty() { third } else { second };
    let has_arrows = |lines| !is_flex && begins_with_arrow(lines) || has_mostly_arrows(lines);
    if has_arrows(rules) || !is_flex && !has_actions(second) && has_arrows(third) {
        return if is_ml_lex(first, second, third) { Dialect::MlLex } else { Dialect::Native };
    }
    if !is_flex && (is_java || has_three_parts && has_actions(third)) {
        return if matches!(extension, Some("lex" | "jlex")) {
            Dialect::JLex
        } else {
            Dialect::JFlex
        };
    }
    let has_rules_first = !second.is_empty() && !begins_with_declaration(second);
    if is_flex || has_rules_first || matches!(extension, Some("l" | "ll")) {
        Dialect::Flex
    } else {
        Dialect::Native
    }
}

/// A line that declares symbols as yacc, ML-Yacc or CUP does.
pub fn grammar_declaration(source: &Source) -> Option<Span> {
    let [first, second, _] = sections(source.text());
    let cups: &[_] = if second.is_empty() { &["terminal ", "non terminal "] } else { &[] };
    let declares = |line: &&str| opens_any(&[line], &YACC_DIRECTIVES) || opens_any(&[line], cups);
    let is_ml_yacc = |line: &&str| line.starts_with("%nonterm ") && !is_flex_rule(line);
    let line = outside_code(&first).find(declares).or(outside_code(&second).find(is_ml_yacc))?;
    let start = line.as_ptr().addr() - source.text().as_ptr().addr();
    Some(Span::new(start, start + line.len()))
}

/// The lines of each section that are neither blank nor within a C comment.
fn sections(text: &str) -> [Vec<&str>; 3] {
    let mut sections = [Vec::new(), Vec::new(), Vec::new()];
    let mut index = 0;
    let mut in_comment = false;
    for line in text.lines() {
        let content = line.trim();
        if content.starts_with("%%") {
            (index, in_comment) = (index + 1, false);
        } else if in_comment || content.starts_with("/*") {
            in_comment = !content.contains("*/");
        } else if !content.is_empty() && !content.starts_with("//") && index < sections.len() {
            sections[index].push(line);
        }
    }
    sections
}

fn opens_any(lines: &[&str], openings: &[&str]) -> bool {
    lines.iter().any(|line| openings.iter().any(|opening| line.trim_start().starts_with(opening)))
}

/// The same words may be flex's definitions and rules, in a lexer for Java or for JFlex.
fn is_java(first: &[&str], second: &[&str]) -> bool {
    let is_statement = |line: &&str| opens_any(&[line], &JAVA_STATEMENTS) && line.contains(';');
    let declares = |line: &&str| opens_any(&[line], &JAVA_DIRECTIVES) && !is_flex_rule(line);
    outside_code(first).any(|line| is_statement(&line) || declares(&line))
        || !opens_any(first, &FLEX_OPENINGS) && second.iter().any(declares)
}

/// ML-Lex's own directives decide, then the native ones, then the look of the code.
fn is_ml_lex(code: &[&str], definitions: &[&str], rules: &[&str]) -> bool {
    let is_sml =
        |line: &&str| SML_OPENINGS.iter().any(|opening| line.trim_start().starts_with(opening));
    let has_sml_action = |line: &&str| SML_IDIOMS.iter().any(|idiom| line.contains(idiom));
    let has_sml_code =
        || code.iter().any(is_sml) && check_rust(Fragment::Items, &code.join("\n"), 0).is_err();
    opens_any(definitions, &ML_LEX_DIRECTIVES)
        || !opens_any(definitions, &NATIVE_DIRECTIVES)
            && (has_sml_code() || rules.iter().any(has_sml_action))
}

/// The lines outside `%{ %}`, trimmed.
fn outside_code<'t>(lines: &[&'t str]) -> impl Iterator<Item = &'t str> {
    let mut in_code = false;
    lines.iter().map(|line| line.trim()).filter(move |line| {
        let is_code = in_code || line.starts_with("%{");
        in_code = is_code && !line.contains("%}");
        !is_code
    })
}

/// Whether a line that begins as a directive does is a rule of flex's.
fn is_flex_rule(line: &str) -> bool {
    let has_code = ["%field", "%header", "%eofval"].iter().any(|name| line.starts_with(name));
    !has_code && (has_action(line) || line.contains("return"))
}

/// Whether the first line outside `%{ %}` is a directive or `name = …`, or there is none.
fn begins_with_declaration(lines: &[&str]) -> bool {
    outside_code(lines).next().is_none_or(|line| {
        let after_name =
            line.trim_start_matches(|next: char| next.is_alphanumeric() || "_'".contains(next));
        let is_definition =
            after_name.len() < line.len() && after_name.trim_start().starts_with('=');
        let is_directive = line.strip_prefix('%').is_some_and(|rest| {
            rest.starts_with(|first: char| first.is_ascii_lowercase() || first.is_ascii_digit())
                || rest.starts_with("S ")
        }) && !is_flex_rule(line);
        is_definition && !has_arrow(line) || is_directive || line.starts_with("(*")
    })
}

fn begins_with_arrow(lines: &[&str]) -> bool {
    lines.first().is_some_and(|line| has_arrow(line) && !line.starts_with("=>"))
}

/// Whether most of the lines that could begin a rule have an arrow.
fn has_mostly_arrows(lines: &[&str]) -> bool {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let margin = lines.first().map_or(0, |line| indentation(line));
    let begins_rule = |line: &&&str| {
        let content = line.trim_start();
        content.starts_with("=>")
            || indentation(line) <= margin && !content.starts_with([')', '}', '%'])
    };
    let (with, without): (Vec<&&str>, Vec<_>) =
        lines.iter().filter(begins_rule).partition(|line| has_arrow(line));
    let braced = without.iter().filter(|line| has_action(line)).count();
    with.len() > braced && 4 * with.len() >= without.len()
}

/// Whether a line has a `=>` that is neither quoted nor inside an action.
fn has_arrow(line: &str) -> bool {
    line.match_indices("=>").take(8).any(|(at, _)| {
        let (before, after) = (&line[..at], line[at + 2..].trim_start());
        let is_spaced = before.ends_with(char::is_whitespace);
        !before.is_empty() && !has_action(before) && (after.starts_with(['(', '{']) || is_spaced)
    })
}

/// Whether a line opens a block after white space.
fn has_action(line: &str) -> bool {
    let mut words = line.split_whitespace().skip(1);
    words.any(|word| {
        word == "{"
            || word == "{}"
            || word.starts_with("{return")
            || word.starts_with('{') && !word.contains('}')
    }) || line.trim() == "{"
}

fn has_actions(lines: &[&str]) -> bool {
    lines.iter().any(|line| has_action(line) || line.ends_with(";}"))
}
