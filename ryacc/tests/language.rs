//! The library as a tool's author uses it.
#![cfg(feature = "inspect")]

use ryacc::language::{Language, Parsed};
use ryacc::{Options, Source};

fn load(text: &str) -> Language {
    Language::new(Source::new("a.y", text), &Options::default())
}

/// Each node as `name=text`, after as many dots as it has ancestors.
fn outline(parsed: &Parsed, input: &Source) -> Vec<String> {
    let depth = |node| std::iter::successors(node, |&at: &usize| parsed.nodes[at].parent).count();
    let nodes = parsed.nodes.iter();
    nodes
        .map(|it| format!("{}{}={}", ".".repeat(depth(it.parent)), it.name, input.slice(it.span)))
        .collect()
}

#[test]
fn a_broken_grammar_has_symbols_rules_and_sets_but_no_parser() {
    let language = load("%token A\n%%\ns : A:a (',' t)* { f(a); } | = ;\nt : 'x' | %empty ;");
    let text = |span| language.source().slice(span);
    let symbols = language.symbols().into_iter();
    let symbols: Vec<_> =
        symbols.map(|it| (it.name, it.is_token, it.definitions.len(), it.uses.len())).collect();
    let expected = [
        ("A", true, 1, 1),
        ("s", false, 1, 0),
        ("t", false, 1, 1),
        ("','", true, 0, 1),
        ("'x'", true, 0, 1),
    ];
    assert_eq!(
        symbols,
        expected.map(|(name, is_token, defined, used)| (name.to_owned(), is_token, defined, used))
    );
    let rules = language.rules();
    assert_eq!(rules.iter().map(|rule| &*rule.name).collect::<Vec<_>>(), ["s", "t", "t"]);
    assert_eq!(rules[0].terms.iter().copied().map(text).collect::<Vec<_>>(), ["A", "(',' t)*"]);
    assert_eq!(rules[0].action.map(text), Some(" f(a); "));
    let sets = language.sets("t").unwrap();
    assert!(sets.nullable && sets.first == ["'x'"] && sets.follow == ["$end", "','"]);
    assert_eq!(language.counts(), None);
    assert!(language.parser(None).unwrap_err().to_string().contains("a.y:3:30"));
}

#[test]
fn a_node_spans_its_tokens() {
    let language = load("%token A B\n%start s t\n%%\ns : e A e t e ;\nt : B B ;\ne : %empty ;");
    let input = Source::new("input", " A  B B ");
    let parsed = language.parser(None).unwrap().parse(&input).unwrap();
    let expected = ["s=A  B B", ".e=", ".A=A", ".e=", ".t=B B", "..B=B", "..B=B", ".e="];
    assert_eq!(outline(&parsed, &input), expected);

    let parser = language.parser(None).unwrap().starting_at("t");
    let accepts = |text| parser.parse(&Source::new("input", text)).unwrap().diagnostics.is_empty();
    assert_eq!(["B B", "A B B", "B C"].map(accepts), [true, false, false]);
    let error = parser.starting_at("e").parse(&input).unwrap_err();
    assert!(error.to_string().contains("`e` is not a start symbol"));
}

#[test]
fn a_fault_of_the_lexer_has_its_place_there() {
    let language = load("%token A\n%%\ns : A ;");
    let broken = Source::new("broken.l", "%%\n(a return A;\n");
    assert!(language.parser(Some(&broken)).unwrap_err().to_string().contains("broken.l:2:"));
    let stranger = Source::new("stranger.l", "%%\na return OTHER;\n");
    let error = language.parser(Some(&stranger)).unwrap().parse(&Source::new("input", "a"));
    assert!(error.unwrap_err().to_string().contains("stranger.l:2:"));
}

#[test]
fn threads_share_a_language() {
    let language = load("%%\ns : s s | 'a' ;");
    let conflicts = || language.counts().unwrap().shift_reduce;
    std::thread::scope(|scope| {
        assert_eq!((scope.spawn(conflicts).join().unwrap(), conflicts()), (1, 1))
    });
}
