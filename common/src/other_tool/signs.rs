//! What shows each tool: something that its files have, and that no notation read here allows.

use super::Tool;
use super::outline::{Line, Outline, after_name};
use crate::code::is_word_character;

type Found<'o> = Option<&'o Line<'o>>;
type Sign = for<'o> fn(&'o Outline<'o>) -> Found<'o>;

/// In the order in which they are tried.
pub const ALL: [(Tool, Sign); 14] = [
    (Tool::Re2c, re2c),
    (Tool::Antlr, antlr),
    (Tool::Lalrpop, lalrpop),
    (Tool::Racc, racc),
    (Tool::Ocamllex, ocamllex),
    (Tool::MlAntlr, ml_antlr),
    (Tool::MlUlex, ml_ulex),
    (Tool::Lemon, lemon),
    (Tool::Lrlex, lrlex),
    (Tool::Lrpar, lrpar),
    (Tool::Lrama, lrama),
    (Tool::Jison, jison),
    (Tool::Menhir, menhir),
    (Tool::Ocamlyacc, ocamlyacc),
];

/// The outline, if it has neither the `%%` of lex and yacc nor the declarations of CUP.
fn unsectioned<'o>(outline: &'o Outline<'o>) -> Option<&'o Outline<'o>> {
    let declares = |line: &Line| {
        let symbols = ["terminal", "non terminal", "nonterminal"].map(|word| line.after(word));
        symbols.into_iter().flatten().any(|rest| rest.starts_with(char::is_alphabetic))
    };
    (!outline.has_mark() && outline.find(declares).is_none()).then_some(outline)
}

fn re2c<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let opens_block = |text: &str| text.contains("/*!") && text.contains("re2c");
    unsectioned(outline)?
        .lines
        .iter()
        .find(|line| opens_block(line.text) || line.text.starts_with("re2c:"))
}

/// `grammar Name;`, or in version 2 `class Name extends Parser;`.
fn antlr<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    unsectioned(outline)?.find(|line| {
        let openings = ["grammar", "lexer grammar", "parser grammar", "tree grammar"];
        let mut named = openings.into_iter().filter_map(|words| after_name(line.after(words)?));
        let base = line.after("class").and_then(after_name).unwrap_or_default();
        named.any(|rest| rest.is_empty() || rest.starts_with(';'))
            || ["extends Parser;", "extends Lexer;"].contains(&base)
    })
}

fn lalrpop<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let has_no_name = |rest: &str| rest.starts_with([';', '(', '<']);
    unsectioned(outline)?.find(|line| line.after("grammar").is_some_and(has_no_name))
}

fn racc<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    unsectioned(outline)?.beginning("class")?;
    outline.beginning("rule")
}

/// `rule name arguments = parse`, perhaps over two lines.
fn ocamllex<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let lines = &unsectioned(outline)?.lines;
    let opens_rule = |&index: &usize| {
        let body = lines[index].after("rule").and_then(|rest| Some(rest.split_once('=')?.1));
        let below = lines.get(index + 1).map_or("", |line| &line.code);
        let first =
            body.and_then(|body| body.split_whitespace().chain(below.split_whitespace()).next());
        matches!(first, Some("parse" | "shortest"))
    };
    (0..lines.len()).find(opens_rule).map(|index| &lines[index])
}

fn ml_antlr<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    unsectioned(outline)?.beginning("%tokens")
}

fn ml_ulex<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let named = || outline.beginning("%name").filter(|line| line.code.ends_with(';'));
    unsectioned(outline)?.beginning("%defs %let %states %charset").or_else(named)
}

/// Its own directives, or `name(A) ::= symbols.`
fn lemon<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let is_rule = |line: &Line| {
        let body = line.code.split_once("::=").map_or("", |(_, body)| body);
        let is_symbols = |next| is_word_character(next) || " \t()|".contains(next);
        body.trim_start_matches(is_symbols).starts_with('.') && !line.code.starts_with('<')
    };
    unsectioned(outline)?
        .beginning("%token_type %token_prefix %extra_argument %syntax_error %start_symbol")
        .or_else(|| outline.find(is_rule))
}

/// Each rule is a pattern, and then a quoted name or a bare `;`.
fn lrlex<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    fn target<'t>(line: &Line<'t>) -> Option<&'t str> {
        let (_, last) = line.text.rsplit_once([' ', '\t'])?;
        Some(
            last.strip_prefix('<')
                .and_then(|rest| rest.split_once('>'))
                .map_or(last, |(_, name)| name),
        )
    }
    let is_name = |name: &str| {
        name.len() > 2
            && ['"', '\''].iter().any(|&quote| name.starts_with(quote) && name.ends_with(quote))
    };
    let is_rule = |line: &Line| target(line).is_some_and(|name| name == ";" || is_name(name));
    let is_production =
        |line: &Line| after_name(line.text).is_some_and(|rest| rest.starts_with(':'));
    // With a type, a flex spec can have a Rust string as its action.
    let is_plain = outline.declaration("%type %option %token").is_none()
        && !outline.lines.iter().any(|line| line.in_prologue);
    let is_lexer = !is_production(outline.second_section().next()?);
    (is_plain && is_lexer && outline.second_section().all(is_rule)).then_some(())?;
    outline.second_section().find(|line| target(line).is_some_and(is_name))
}

/// Its own directives, or a first rule `Name -> Type:`.
fn lrpar<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let has_type = |line: &&Line| {
        let ty = line.code.split_once(" ->").filter(|(name, _)| after_name(name) == Some(""));
        ty.is_some_and(|(_, ty)| !ty.contains("=>"))
            && outline
                .second_section()
                .take(2)
                .any(|line| line.code.replace("::", "").contains(':'))
    };
    outline
        .declaration("%grmtools %actiontype %avoid_insert %epp %implicit_tokens %expect-unused")
        .or_else(|| outline.second_section().next().filter(has_type))
}

fn lrama<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    let is_rule = |rest: &str| {
        rest.starts_with("%inline") || after_name(rest).is_some_and(|rest| rest.starts_with('('))
    };
    outline
        .declaration("%after-shift %before-reduce %after-reduce %after-shift-error-token %after-pop-stack %no-stdlib")
        .or_else(|| outline.find(|line| line.after("%rule").is_some_and(is_rule)))
}

/// A lexer within the grammar, or JavaScript in the actions.
fn jison<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    // C has constants of up to four characters in single quotes.
    let returns_name = |line: &Line| {
        let quoted = line.code.split_once("return '").and_then(|(_, rest)| rest.split_once('\''));
        quoted.is_some_and(|(name, _)| name.len() > 4 && name.chars().all(is_word_character))
    };
    let is_javascript = |line: &&Line| {
        let idioms = ["this.begin('", "this.begin(\"", "this.pushState('", "new yy."];
        returns_name(line) || idioms.iter().any(|idiom| line.code.contains(idiom))
    };
    let declared = outline
        .declaration("%lex %ebnf")
        .or_else(|| outline.find(|line| line.code == "%options flex"));
    declared.or_else(|| outline.has_mark().then(|| outline.second_section().find(is_javascript))?)
}

fn menhir<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    outline.declaration("%token")?;
    let has_typed_start =
        |line: &Line| line.after("%start").is_some_and(|rest| rest.starts_with('<'));
    let goes_beyond_ocamlyacc = |line: &&Line| {
        let code = line.code.trim_start_matches(['|', ' ', '\t']);
        let has_label = line.code.starts_with('|')
            && after_name(code).is_some_and(|rest| rest.starts_with('='));
        has_label || line.after("%inline").is_some()
    };
    let is_own = |line: &&Line| {
        line.after("%public").is_some()
            || line.after("let").and_then(after_name).is_some_and(|rest| rest.starts_with(":="))
            || ["$startpos", "$endpos"].iter().any(|word| line.code.contains(word))
    };
    let in_ocaml =
        |sign| outline.second_section().find(sign).filter(|_| ocamlyacc(outline).is_some());
    outline
        .find(has_typed_start)
        .or_else(|| outline.declaration("%on_error_reduce %parameter"))
        .or_else(|| outline.second_section().next().filter(is_own))
        .or_else(|| in_ocaml(|line: &&Line| goes_beyond_ocamlyacc(line) || is_own(line)))
}

/// Yacc's declarations, with OCaml in the prologue or the types.
fn ocamlyacc<'o>(outline: &'o Outline<'o>) -> Found<'o> {
    outline.declaration("%token")?;
    let is_item = |line: &Line| {
        let code = line.code.trim_start_matches("%{").trim_start();
        let opened =
            code.strip_prefix("open ").is_some_and(|name| name.starts_with(char::is_uppercase));
        line.in_prologue && (opened || code.starts_with("let rec ") || code.starts_with("(* "))
    };
    let has_value = |line: &Line| line.code.replace(' ', "").contains("{$1}");
    // Other tools assign `$$`, and Rust would have to define these types in a prologue.
    let yields_values = outline.find(has_value).is_some()
        && !outline.lines.iter().any(|line| line.in_prologue || line.code.contains("$$"));
    let has_type = |line: &Line| {
        let tagged = line.after("%token").or(line.after("%type"));
        let ty = tagged
            .and_then(|rest| rest.strip_prefix('<')?.split_once('>'))
            .map_or("", |(ty, _)| ty.trim());
        let in_module = ty.starts_with(char::is_uppercase)
            && after_name(ty)
                .and_then(|rest| rest.strip_prefix('.'))
                .is_some_and(|name| name.starts_with(char::is_lowercase));
        in_module
            || ty.ends_with(" list") && !ty.starts_with("struct ")
            || yields_values && ["int", "string", "float", "unit"].contains(&ty)
    };
    outline.lines.iter().find(|line| is_item(line) || has_type(line))
}
