//! The lexer in a grammar's `%lexer { … }`.
//!
//! It is read where it stands, so that its messages and its code have the grammar's line numbers.
//! Each quoted token that no written rule yields gets a rule, ahead of the written ones.

mod yields;

use ryacc_common::embed::{GrammarToken, LexerBlock, LexerCode, Quoted};
use ryacc_common::{Diagnostic, Diagnostics, Poll, Span, UNPOLLED};

use self::yields::Yields;
use crate::driver::{Analysis, analyse_file, with_large_stack};
use crate::front::read::read_block;
use crate::front::syntax::{Expr, ExprKind, Pattern, Rule, Scope, Trigger, Unit};
use crate::plan::Plan;
use crate::rust;
use crate::spec::{Code, ConditionId};

/// Generates the lexer of `block`, whose tokens have `token_type` unless it declares one.
pub fn generate(block: &LexerBlock, token_type: &str) -> (Option<LexerCode>, Diagnostics) {
    with_large_stack(|| {
        let Analysis { mut spec, stages, diagnostics, .. } = analyse(block, UNPOLLED);
        let Some(stages) = stages.filter(|_| !diagnostics.has_errors()) else {
            return (None, diagnostics);
        };
        let span = Span::at(block.body.start());
        spec.token_type.get_or_insert(Code { text: token_type.to_owned(), span });
        let items: Vec<_> = block.items.iter().map(|&span| block.source.slice(span)).collect();
        let mut code = rust::print(&Plan::new(&spec, &stages.automaton, &items));
        let made = code.mirrored.extract_if(.., |(offset, _)| *offset > block.body.end());
        code.machinery.extend(made.map(|(_, action)| action + "\n"));
        (Some(code), diagnostics)
    })
}

pub fn analyse(block: &LexerBlock, poll: Poll) -> Analysis {
    let (mut file, mut diagnostics) = read_block(&block.source, block.body);
    let yields = Yields::new(block, &file);
    let mut missing: Vec<_> = block.tokens.iter().filter(|token| !yields.names(token)).collect();
    if yields.converts_characters() {
        let written = analyse_file(&block.source, file, diagnostics.clone(), poll);
        missing.retain(|token| !is_converted(token, &written, &yields));
        file = written.file;
    }
    let made = missing.iter().filter_map(|token| rule_for(token.quoted.as_ref()?));
    file.rules.splice(0..0, made);
    diagnostics.extend(yields.undefined.iter().map(|&span| undefined(block, span)));
    if yields.is_certain() && !diagnostics.has_errors() {
        let never = missing.iter().filter(|token| token.is_used && token.quoted.is_none());
        diagnostics.extend(never.map(|token| never_yielded(token)));
    }
    let mut analysis = analyse_file(&block.source, file, diagnostics, poll);
    // The grammar checks and prints them, but an action is followed into them.
    analysis.file.user_code.extend(&block.items);
    analysis
}

/// Whether the written rule that matches the token's character calls `Token::from_char` on its text.
fn is_converted(token: &GrammarToken, written: &Analysis, yields: &Yields) -> bool {
    let (Some(character), Some(stages)) = (token.character, &written.stages) else { return false };
    let dfa = &stages.automaton.dfa;
    let start = dfa.starts[ConditionId::INITIAL].within_line;
    let state = character.to_string().bytes().fold(start, |state, byte| dfa.on_byte(state, byte));
    let Analysis { spec, .. } = written;
    let action = dfa.accepts[state].map(|rule| spec.actions[spec.rules[rule].action].body.span);
    action.is_some_and(|action| yields.converts_in(action))
}

fn rule_for(Quoted { text, span, action }: &Quoted) -> Option<Rule> {
    let head = Expr::new(ExprKind::Quoted(text.chars().map(Unit::Char).collect()), *span).ok()?;
    let pattern = Pattern { at_line_start: false, head, tail: None, at_line_end: false };
    let trigger = Trigger::Pattern(pattern);
    Some(Rule { span: *span, scope: Scope::Unnamed, trigger, action: Some(*action) })
}

/// Only a warning, since another file may give `Token` a constant of that name.
fn undefined(block: &LexerBlock, span: Span) -> Diagnostic {
    let name = block.source.slice(span);
    let variants = block.tokens.iter().flat_map(|token| &token.variants).map(String::as_str);
    Diagnostic::warning(format!("the grammar has no token `{name}`"))
        .at(span)
        .suggest(name, variants)
}

/// Only a warning, since tokens can be added between the lexer and the parser.
fn never_yielded(GrammarToken { name, span, variants, alias, .. }: &GrammarToken) -> Diagnostic {
    let warning = Diagnostic::warning(format!("no rule of the lexer yields `{name}`")).at(*span);
    let variant = variants.first().unwrap_or(name);
    let help = format!("add a rule whose action gives `Token::{variant}`");
    warning.help(match alias {
        Some(alias) => {
            format!("{help}; or, if that is its very text, write `{alias}` in the rules")
        }
        None => help,
    })
}
