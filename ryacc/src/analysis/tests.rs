use ryacc_common::{Source, Style};

use super::index::{Kind, Role};
use super::{Analysis, Options};
use crate::grammar::Dialect;
use crate::testing::{random_foreign_text, random_text, seeds};

fn analyse(text: &str) -> Analysis {
    Analysis::for_inspection(Source::new("a.y", text), &Options::default())
}

/// The text after each fix that is offered.
fn fixed(text: &str) -> Vec<String> {
    let analysis = analyse(text);
    analysis.diagnostics().iter().flat_map(|each| &each.fixes).map(|fix| fix.apply(text)).collect()
}

#[track_caller]
fn assert_fix(before: &str, after: &str) {
    assert_eq!(fixed(before), [after]);
    let analysis = analyse(after);
    let diagnostics = analysis.diagnostics();
    assert!(!diagnostics.has_errors(), "{}", diagnostics.render(analysis.source(), Style::Plain));
}

#[test]
fn a_spelling_fix_replaces_just_the_name() {
    assert_fix("%token NUM\n%%\ns : NUN ;", "%token NUM\n%%\ns : NUM ;");
    assert_fix("%tokne NUM\n%%\ns : NUM ;", "%token NUM\n%%\ns : NUM ;");
    assert_fix("%%\ns : 'a'[left] { f($[lfet]); } ;", "%%\ns : 'a'[left] { f($[left]); } ;");
    assert_fix("%%\ns : lisst('a') ;\nlist(X) : X ;", "%%\ns : list('a') ;\nlist(X) : X ;");
    assert_fix(
        "terminal A;\ntermnal B;\nnon terminal s;\ns ::= A B;",
        "terminal A;\nterminal B;\nnon terminal s;\ns ::= A B;",
    );
}

#[test]
fn precedence_goes_among_the_lines_that_are_there() {
    assert_fix(
        "%left '*'\n%%\ne : 'n' | e '+' e | e '*' e | e '/' e ;",
        "%left '+'\n%left '*' '/'\n%%\ne : 'n' | e '+' e | e '*' e | e '/' e ;",
    );
}

#[test]
fn an_algorithm_takes_the_place_of_the_one_declared() {
    let rules = "%%\ns : 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd' ;\ne : 'x' ;\nf : 'x' ;";
    let after = format!("%define lr.type ielr\n{rules}");
    assert_fix(rules, &after);
    assert_fix(&format!("%define lr.type lalr\n{rules}"), &after);
}

#[test]
fn a_rule_that_is_written_out_keeps_what_its_action_means() {
    let head = "%token <u8> N\n%type <u8> s\n%%\n";
    assert_fix(
        &format!(
            "{head}s : N\n  | 'a' N?:first N 'b' {{ first.unwrap_or($3) }}\n  | 'a' N 'c' {{ $2 }} ;"
        ),
        &format!(
            "{head}s : N\n  | 'a' N 'b' {{ let first: Option<u8> = None; first.unwrap_or($2) }}\n  \
             | 'a' N N 'b' {{ let first: Option<u8> = Some($2); first.unwrap_or($3) }}\n  | 'a' N 'c' {{ $2 }} ;"
        ),
    );
}

#[test]
fn a_rule_that_is_written_out_keeps_its_quotes_and_its_node() {
    let head = "%tree\n%token IF \"if\" ELSE \"else\"\n";
    assert_fix(
        &format!("{head}%%\ns : 'x'\n  | \"if\" s:yes (\"else\" s)? -> If ;"),
        &format!(
            "{head}%precedence IF\n%precedence ELSE\n%%\ns : 'x'\n  | \"if\" s:yes -> If\n  \
             | \"if\" s:yes \"else\" s -> If ;"
        ),
    );
}

#[test]
fn no_fix_loses_a_comment() {
    let grammar = |between| format!("%%\ns : 'a' {between} 'n'? 'n' 'b' | 'a' 'n' 'c' ;");
    assert_eq!([grammar(""), grammar("/* why */")].map(|text| fixed(&text).len()), [1, 0]);
}

#[test]
fn a_moved_action_is_renumbered_around() {
    let head = "%token <u8> N\n%%\n";
    assert_fix(
        &format!("{head}s : N {{ f($1); }} N 'a' {{ g($3); }} | N N 'b' {{}} ;"),
        &format!("{head}s : N N {{ f($1); }} 'a' {{ g($2); }} | N N 'b' {{}} ;"),
    );
    assert_fix(
        &format!("{head}s : N {{ f($1); }} N {{ g($3); }} | N N 'b' {{}} ;"),
        &format!("{head}s : N N {{ {{ f($1); }}; g($2); }} | N N 'b' {{}} ;"),
    );
}

/// Says how many fixes there were.
fn fixes_remove_conflicts(text: &str) -> usize {
    let conflicts = |text: &str| Some(analyse(text).sound()?.tables().ok()?.conflicts.len());
    let Some(before) = conflicts(text) else { return 0 };
    let mut all = fixed(text);
    // Splitting a state removes some of its conflicts, and may multiply the others.
    all.retain(|after| !after.contains("lr.type"));
    for after in &all {
        assert!(conflicts(after).is_some_and(|after| after < before), "{text}\nbecame\n{after}");
    }
    all.len()
}

#[test]
fn every_fix_of_a_random_grammar_removes_conflicts() {
    let native = seeds(40).map(|seed| random_text(seed, seed % 2 == 0));
    let cup = seeds(25).map(|seed| random_foreign_text(seed, Dialect::Cup));
    let ml_yacc = seeds(25).map(|seed| random_foreign_text(seed, Dialect::MlYacc));
    for texts in [native.collect::<Vec<_>>(), cup.collect(), ml_yacc.collect()] {
        assert!(texts.iter().map(|text| fixes_remove_conflicts(text)).sum::<usize>() > 0);
    }
}

/// Each mention of the first entity of that name and kind, as `line:text`, with `!` for a definition.
fn mentions(text: &str, name: &str, kind: Kind) -> String {
    let analysis = analyse(text);
    let (index, source) = (analysis.index(), analysis.source());
    let mut entities = index.entities.entries();
    let (id, _) = entities.find(|(_, each)| each.name == name && each.kind == kind).unwrap();
    let mentions = index.mentions.iter().filter(|each| each.entity == id).map(|each| {
        let mark = if each.role == Role::Definition { "!" } else { "" };
        format!("{}:{}{mark}", source.line(each.span.start()), source.slice(each.span))
    });
    mentions.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_index_finds_names_within_actions() {
    let text = "%token <u8> N \"n\"\n%%\ns : N:a \"n\" { f(a, $a, @a,\nx.a, \"a {a} {{a}}\", $2) }\n| N { $N } ;";
    assert_eq!(mentions(text, "a", Kind::Label), "3:a! 3:a 3:a 3:a 4:a");
    assert_eq!(mentions(text, "N", Kind::Token), "1:N! 1:\"n\" 3:N 3:\"n\" 4:$2 5:N 5:N");
    let cup = "terminal A;\nnon terminal s;\ns ::= A:a {: f(a, aleft); :};";
    assert_eq!(mentions(cup, "a", Kind::Label), "3:a! 3:a 3:a");
    let ml_yacc = "%%\n%term N of int\n%nonterm s of int\n%%\ns : N N (N1 + N2 + N1left)";
    assert_eq!(mentions(ml_yacc, "N", Kind::Token), "2:N! 5:N 5:N 5:N 5:N 5:N");
}

#[test]
fn a_parameter_hides_a_symbol() {
    let text = "%token X\n%%\ns : two(X) ;\ntwo(X) : X X ;";
    assert_eq!(mentions(text, "X", Kind::Token), "1:X! 3:X");
    assert_eq!(mentions(text, "X", Kind::Parameter), "4:X! 4:X 4:X");
}

#[test]
fn a_broken_rule_does_not_lose_the_rest() {
    for broken in
        ["t : 'x' = u", "t : 'x' u { if a {", "t : 'x' u(u) | 'y'", "t : 'x' u nothing", "t u"]
    {
        let text =
            format!("%type <u8> u\n%%\ns : u 'b' | t ;\n{broken}\n;\nu : 'a' {{ 1 }} | %empty ;");
        let analysis = analyse(&text);
        assert!(analysis.grammar().is_none(), "{broken}");
        let found = mentions(&text, "u", Kind::Nonterminal);
        assert!(found.starts_with("1:u 3:u 4:u") && found.ends_with("6:u!"), "{broken}: {found}");
        let (grammar, sets) = analysis.sets().expect(broken);
        let u = grammar.nonterminals.ids().find(|&id| grammar.name(id) == "u").expect(broken);
        let first: Vec<_> = sets.first[u].iter().map(|token| grammar.name(token)).collect();
        assert_eq!((first, sets.nullable(u)), (vec!["'a'"], true), "{broken}");
    }
}

#[test]
fn the_tables_are_built_once() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static BUILT: AtomicUsize = AtomicUsize::new(0);
    let options =
        Options { progress: Some(|_| _ = BUILT.fetch_add(1, Relaxed)), ..Options::default() };
    let analysis = Analysis::for_inspection(Source::new("a.y", "%%\ns : s s | 'a' ;"), &options);
    assert_eq!(BUILT.load(Relaxed), 0);
    assert!(analysis.diagnostics().has_errors());
    assert_eq!(analysis.sound().unwrap().conflicts().unwrap().len(), 1);
    assert_eq!(BUILT.load(Relaxed), 1);
}
