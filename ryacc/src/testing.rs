//! Grammars for unit tests, from a short text or from a seed.

use std::fmt::Write;

use fastrand::Rng;
use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostics, Source, Span, Style};

use crate::front::read::read;
use crate::front::syntax::{Declaration, DeclarationKind, Dialect, Spec, TermKind};
use crate::grammar::lower::{Purpose, lower};
use crate::grammar::{Associativity, Grammar};

/// The grammar of `text`, in the native notation. A `%%` is needed only after declarations, and a
/// name without rules is a token.
#[track_caller]
pub fn grammar(text: &str) -> Grammar {
    let separator = if text.contains("%%") { "" } else { "%%" };
    lowered(&Source::new("test.y", format!("{separator}{text}")), declare_undefined)
}

/// The seeds for a test: `usual` of them, times `EFFORT` if that is set.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..case_count(usual)
}

/// The grammar of [`random_text`].
pub fn random_grammar(seed: u64, with_precedence: bool) -> Grammar {
    grammar(&random_text(seed, with_precedence))
}

/// A file among the public grammars beside the project. Only ignored tests may ask for one.
pub fn shared_path(file: &str) -> String {
    format!("{}/../../shared/grammars/{file}", env!("CARGO_MANIFEST_DIR"))
}

/// The grammar at [`shared_path`].
pub fn shared_grammar(file: &str) -> Grammar {
    lowered(&Source::read(shared_path(file)).unwrap(), |_| {})
}

/// How many seeded cases to try: `usual`, times `EFFORT` if that is set.
pub fn case_count(usual: u64) -> u64 {
    usual * std::env::var("EFFORT").map_or(1, |effort| effort.parse().expect("EFFORT is a number"))
}

/// The grammar of a whole file, in whatever notation it appears to be.
#[track_caller]
pub fn recognised(text: &str) -> Grammar {
    let (source, mut diagnostics) = (Source::new("test", text), Diagnostics::new());
    let spec = read(&source, None, &mut diagnostics);
    let grammar = lower(&source, &spec, Purpose::Inspect, &mut diagnostics);
    grammar.unwrap_or_else(|| panic!("{text}\n{}", diagnostics.render(&source, Style::Plain)))
}

/// A random grammar in CUP's or ML-Yacc's notation. No rule mentions its start symbol, as ML-Yacc
/// requires, and it has no useless rules, which those tools would keep.
pub fn random_foreign_text(seed: u64, dialect: Dialect) -> String {
    let grammar = grammar(&random_text(seed, true).replace("%%", "%%\nTop : S ;"));
    let is_cup = dialect == Dialect::Cup;
    let join = |names: Vec<&str>| names.join(if is_cup { ", " } else { " | " });
    let tokens = join(grammar.tokens.iter().skip(2).map(|token| &*token.name).collect());
    let nonterminals = join(grammar.nonterminals.iter().skip(1).map(|each| &*each.name).collect());
    let mut text = match is_cup {
        true => format!("terminal {tokens};\nnon terminal {nonterminals};\n"),
        false => format!(
            "%%\n%name T %pos int %eop EOF %verbose\n%term {tokens} | EOF\n%nonterm {nonterminals}\n"
        ),
    };
    for level in 1..grammar.tokens.len() as u32 {
        let ranked =
            grammar.tokens.iter().filter_map(|token| Some((&*token.name, token.precedence?)));
        let (names, precedences): (Vec<_>, Vec<_>) =
            ranked.filter(|(_, each)| each.level == level).unzip();
        let side = match precedences.first().map(|first| first.associativity) {
            Some(Associativity::Left) => "left",
            Some(Associativity::Right) => "right",
            Some(_) => "nonassoc",
            None => break,
        };
        text += &if is_cup {
            format!("precedence {side} {};\n", join(names))
        } else {
            format!("%{side} {}\n", names.join(" "))
        };
    }
    text += if is_cup { "" } else { "%%\n" };
    for lhs in grammar.nonterminals.iter().skip(1) {
        let sides = lhs.rules.iter().map(|&rule| {
            let rule = &grammar.rules[rule];
            let mut words: Vec<_> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
            if let Some(token) = rule.precedence_token.filter(|_| rule.has_prec) {
                words.extend(["%prec", grammar.name(token)]);
            }
            words.join(" ") + if is_cup { "" } else { " ()" }
        });
        let (arrow, end) = if is_cup { ("::=", ";") } else { (":", "") };
        writeln!(text, "{} {arrow} {} {end}", lhs.name, sides.collect::<Vec<_>>().join(" | "))
            .unwrap();
    }
    text
}

#[track_caller]
fn lowered(source: &Source, complete: fn(&mut Spec)) -> Grammar {
    let mut diagnostics = Diagnostics::new();
    let mut spec = read(source, Some(Dialect::Native), &mut diagnostics);
    complete(&mut spec);
    let Some(grammar) = lower(source, &spec, Purpose::Generate, &mut diagnostics) else {
        panic!("{}", diagnostics.render(source, Style::Plain));
    };
    grammar
}

fn declare_undefined(spec: &mut Spec) {
    let defined: FxHashSet<_> = spec.definitions.iter().map(|rule| &*rule.name.text).collect();
    let mut entries = Vec::new();
    for definition in &spec.definitions {
        let is_parameter = |name: &str| definition.parameters.iter().any(|each| each.text == name);
        let is_token = |name: &str| !defined.contains(name) && !is_parameter(name);
        for alternative in &definition.alternatives {
            alternative.walk(&mut |term| match &term.kind {
                TermKind::Symbol(symbol) if symbol.name().is_some_and(is_token) => {
                    entries.push(symbol.clone().into());
                }
                _ => {}
            });
        }
    }
    let kind = DeclarationKind::Tokens { ty: None, entries };
    spec.declarations.push(Declaration { kind, span: Span::default() });
}

/// A small random grammar that both ryacc and Bison read, with tokens `a`, `b`, … and nonterminals
/// `S`, `A`, `B`, …. It has a sentence, but may have useless rules, cycles and conflicts.
pub fn random_text(seed: u64, with_precedence: bool) -> String {
    let mut rng = Rng::with_seed(seed);
    let tokens = &["a", "b", "c", "d", "e"][..rng.usize(2..=5)];
    let nonterminals = &["S", "A", "B", "C", "D", "E"][..rng.usize(1..=6)];
    let mut text = format!("%token {}\n", tokens.join(" "));
    if with_precedence {
        text += &random_precedence(&mut rng, tokens);
    }
    text += "\n%%\n";
    for (index, lhs) in nonterminals.iter().enumerate() {
        let count = rng.usize(1..=3);
        let alternatives: Vec<_> = (0..count)
            .map(|alternative| {
                // The last alternative never looks back, so every nonterminal derives a sentence.
                let first = if alternative + 1 == count { index + 1 } else { 0 };
                let mut rhs = random_symbols(&mut rng, tokens, &nonterminals[first..]);
                if with_precedence && rng.u8(..8) == 0 {
                    rhs.extend(["%prec", tokens[rng.usize(..tokens.len())]]);
                }
                rhs.join(" ")
            })
            .collect();
        writeln!(text, "{lhs} : {} ;", alternatives.join(" | ")).unwrap();
    }
    text
}

fn random_symbols<'a>(rng: &mut Rng, tokens: &[&'a str], nonterminals: &[&'a str]) -> Vec<&'a str> {
    let length = [0, 1, 1, 2, 2, 3, 3, 4][rng.usize(..8)];
    let mut symbol = || {
        let names = if nonterminals.is_empty() || rng.bool() { tokens } else { nonterminals };
        names[rng.usize(..names.len())]
    };
    (0..length).map(|_| symbol()).collect()
}

fn random_precedence(rng: &mut Rng, tokens: &[&str]) -> String {
    let mut ranked = tokens.to_vec();
    rng.shuffle(&mut ranked);
    ranked.truncate(rng.usize(1..=tokens.len()));
    let mut text = String::new();
    for token in ranked {
        if text.is_empty() || rng.u8(..3) > 0 {
            text += ["\n%left", "\n%right", "\n%nonassoc", "\n%precedence"][rng.usize(..4)];
        }
        write!(text, " {token}").unwrap();
    }
    text
}
