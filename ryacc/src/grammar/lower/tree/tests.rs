//! Shapes and schemas, written out as text.

use std::fs;

use ryacc_common::{Diagnostics, Source};

use crate::front::read::read;
use crate::front::syntax::Spec;
use crate::grammar::lower::{Purpose, lower_rules};
use crate::grammar::{Grammar, Holds, ShapeStep, TypeId};
use crate::testing::{self, shared_grammar, shared_path};

fn grammar(declarations: &str, rules: &str) -> Grammar {
    testing::grammar(&format!("%tree {declarations}\n%%\n{rules}"))
}

/// Each rule that has a shape, with a node as `Kind(…)` and a field as `label=[…]`.
fn shapes(grammar: &Grammar) -> Vec<String> {
    let schema = grammar.tree.as_ref().unwrap();
    let rules = grammar.rules.iter().filter(|rule| !rule.shape.is_empty()).map(|rule| {
        let mut words: Vec<_> = rule.rhs.iter().map(|&s| grammar.name(s).to_owned()).collect();
        for step in &rule.shape {
            let (open, close) = match *step {
                ShapeStep::Node { kind, .. } => (format!("{}(", schema.kinds[kind].name), ')'),
                ShapeStep::Field { field, .. } => {
                    (format!("{}=[", schema.fields[field].label), ']')
                }
            };
            words[step.extent().start].insert_str(0, &open);
            words[step.extent().end - 1].push(close);
        }
        format!("{}: {}", grammar.name(rule.lhs), words.join(" "))
    });
    rules.collect()
}

/// Each method, as `Kind.method: Type`, with a `*` if it repeats and a `-` before each separator.
fn methods(grammar: &Grammar) -> Vec<String> {
    let schema = grammar.tree.as_ref().unwrap();
    let fields = schema.kinds.iter().flat_map(|kind| kind.fields.iter().map(move |f| (kind, f)));
    let lines = fields.map(|(kind, field)| {
        let holds = match field.holds {
            Holds::Kind(kind) => schema.kinds[kind].name.clone(),
            Holds::Union(union) => schema.unions[union].name.clone(),
            other => format!("{other:?}"),
        };
        let star = if field.repeats { "*" } else { "" };
        let separators = field.separators.iter().map(|&token| format!(" -{}", grammar.name(token)));
        let method = &schema.fields[field.field].method;
        format!("{}.{method}: {holds}{star}{}", kind.name, separators.collect::<String>())
    });
    lines.collect()
}

fn kinds(grammar: &Grammar) -> Vec<&str> {
    grammar.tree.as_ref().unwrap().kinds.iter().map(|kind| &*kind.name).collect()
}

fn unions(grammar: &Grammar) -> Vec<String> {
    let schema = grammar.tree.as_ref().unwrap();
    let lines = schema.unions.iter().map(|union| {
        let kinds: Vec<_> = union.kinds.iter().map(|&kind| &*schema.kinds[kind].name).collect();
        format!("{}: {}", union.name, kinds.join(" "))
    });
    lines.collect()
}

#[test]
fn each_row_of_the_table_of_shapes_holds() {
    let rules = "top : opt_list hidden pair(A) ;
        opt_list : %empty | {} item | item+ | item:i { drop(i) } | A -> Named ;
        item : B {} C | D | (A:a -> Inner | B:b) A ;
        hidden : A:x B | C -> Named ;
        pair(X) : X:first X ;";
    let expected = [
        "top: Top(opt_list hidden pair(A))",
        "opt_list: OptList(item+)",
        "opt_list: Named(A)",
        "item: Item(B $@2 C)",
        "item: Item(D)",
        "item: Item((A | B) A)",
        "hidden: x=[A] B",
        "hidden: Named(C)",
        "(A | B): Inner(a=[A])",
        "(A | B): b=[B]",
        "pair(A): first=[A] A",
    ];
    let mut found = shapes(&grammar("%hide hidden", rules));
    found[8..].sort();
    assert_eq!(found, expected);
}

#[test]
fn shapes_follow_inlining() {
    let rules = "s : e ; e : e:l op:op e:r -> Binary | atom ; v : A ;
        %inline op : '+' | '<' '<':second -> Shift | %empty ; %inline atom : v | B ;";
    let expected = [
        "e: Binary(l=[e] op=['+'] r=[e])",
        "e: Binary(l=[e] op=[Shift('<' second=['<'])] r=[e])",
        "e: Binary(l=[e] r=[e])",
        "e: E(B)",
        "v: V(A)",
    ];
    assert_eq!(shapes(&grammar("", rules)), expected);
}

#[test]
fn groups_are_shared_only_if_they_are_labelled_alike() {
    let count = |rules| grammar("", rules).nonterminals.len();
    assert_eq!(count("s : (A:x B) C (A:x B) ;") + 1, count("s : (A:x B) C (A B:x) ;"));
}

#[test]
fn fields_have_the_narrowest_type() {
    let rules = "s : stat*:body ;
        stat : A:name e?:value separated(e, ','):args separated1(A, ';'):type -> Let
            | (e | block):part (A:key | B:key) e:twice e:twice list:mixed -> Other
            | block:only B error:bad prefix:p -> Third ;
        list : e | list ',' e ;
        e : A -> Name | B -> Number ; block : '{' (C inner)* '}' ; inner : D:d ;
        %inline prefix : block | '(' ')' -> Unit ;";
    let grammar = grammar("%hide list inner", rules);
    let expected = [
        "S.body: AnyStat*",
        "Let.name: Tokens",
        "Let.value: AnyE",
        "Let.args: AnyE* -','",
        "Let.r#type: Tokens* -';'",
        "Other.part: Nodes",
        "Other.key: Tokens",
        "Other.twice: AnyE*",
        "Other.mixed: Mixed*",
        "Third.only: Block",
        "Third.bad: Error",
        "Third.p: AnyPrefix",
        "Block.d: Tokens*",
    ];
    assert_eq!(methods(&grammar), expected);
    let expected = [
        "AnyStat: Let Other Third",
        "AnyList: Name Number",
        "AnyE: Name Number",
        "AnyPrefix: Block Unit",
    ];
    assert_eq!(unions(&grammar), expected);
}

#[test]
fn a_labelled_list_has_the_union_of_its_items() {
    let rules = "s : items:all ';' ; %inline items : e+ ; e : A -> Name | B -> Number ;";
    assert_eq!(methods(&grammar("", rules)), ["S.all: AnyE*"]);
}

#[test]
fn a_root_owns_what_its_start_symbol_leaves_loose() {
    let grammar = grammar("%start s e", "s : e:value ; e : A -> Name | B:b ;");
    assert_eq!(methods(&grammar), ["S.value: AnyE", "E.b: Tokens"]);
    let roots = grammar.starts.iter().map(|start| kinds(&grammar)[start.root.unwrap().index()]);
    assert!(roots.eq(["S", "E"]));
}

#[test]
fn names_that_would_clash_get_a_number() {
    let rules = "s : opt_with OptWith opt_with2 Error self any_x x SQL_TEXT _1 ;
        opt_with : A ; OptWith : A ; opt_with2 : A ; Error : A ; self : A ; any_x : A ;
        x : A -> Error | B -> OptWith ; SQL_TEXT : A:node {} ; _1 : A ;";
    let grammar = grammar("", rules);
    let expected = "Error S OptWith3 OptWith OptWith2 Error2 Self2 AnyX SqlText Rule1";
    assert_eq!(kinds(&grammar).join(" "), expected);
    assert_eq!(unions(&grammar), ["AnyX2: Error OptWith"]);
    assert_eq!(methods(&grammar), ["SqlText.node_: Tokens"]);
}

#[test]
fn kinds_keep_their_alternatives_and_comments() {
    let rules =
        "// Apart.\n\n/* A sum\n * of terms. */\ne\n  // Adds.\n  : e:a '+' {} (A\n | B) -> Sum
        | A // Alone.\n | B ;";
    let schema = grammar("", rules).tree.unwrap();
    let texts = schema.kinds.iter().flat_map(|kind| &kind.alternatives);
    let texts: Vec<_> = texts.map(|each| (&*each.text, each.comment.as_deref())).collect();
    let sum = ("e : e:a '+' (A | B)", Some("Adds."));
    assert_eq!(texts, [("e : A", Some("Alone.")), ("e : B", None), sum]);
    assert_eq!(
        schema.unions[crate::grammar::UnionId::new(0)].comment.as_deref(),
        Some("A sum\nof terms.")
    );
}

/// The grammar as `--tree` has it, with the rules that it has without.
fn assert_only_tree(source: &Source, whole: &Grammar) {
    let mut diagnostics = Diagnostics::new();
    let spec = Spec { only_tree: true, ..read(source, None, &mut diagnostics) };
    let grammar = lower_rules(source, &spec, Purpose::Generate, &mut diagnostics).unwrap();
    assert!(!diagnostics.has_errors(), "{}", source.name());
    let rules =
        |grammar: &Grammar| grammar.rules.map(|rule| (rule.lhs, rule.rhs.clone(), rule.precedence));
    assert_eq!(rules(&grammar), rules(whole));
    assert!(grammar.actions.is_empty() && grammar.interface.items.is_empty());
    assert!(grammar.types.ids().eq([TypeId::UNIT]) && kinds(&grammar).len() > 1);
}

#[test]
fn only_a_tree_is_left_of_any_notation() {
    let cases = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/tests/grammars");
    for folder in ["foreign", "running"] {
        for path in fs::read_dir(format!("{cases}/{folder}")).unwrap().map(|e| e.unwrap().path()) {
            if path.extension().is_some_and(|kind| kind != "native" && kind != "stderr") {
                let source = Source::read(path).unwrap();
                assert_only_tree(&source, &testing::recognised(source.text()));
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_grammars_have_trees() {
    for entry in fs::read_dir(shared_path("")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".y") {
            assert_only_tree(&Source::read(shared_path(&name)).unwrap(), &shared_grammar(&name));
        }
    }
}
