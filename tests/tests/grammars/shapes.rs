//! What the commands say of the shape of a grammar's trees.

use ryacc_tests::{Run, Tool};

#[test]
fn the_report_says_what_shapes_the_tree() {
    let text =
        "%tree\n%hide b\n%describe b \"a <b>\"\n%%\na : b -> X | 'y' -> Y | 'z' -> X ;\nb : 'b' ;";
    let page = Tool::Ryacc.command().args(["report", "-", "-o", "-"]).run_on(text).succeeds();
    assert_eq!([">-&gt; X<", ">-&gt; Y<"].map(|kind| page.matches(kind).count()), [2, 1]);
    for remark in [">%hide<", ">“a &lt;b&gt;”<"] {
        assert!(page.contains(remark), "{remark}");
    }
}

#[test]
fn show_lists_kinds_fields_and_unions() {
    let text = "%token N\n%trivia C\n%%\ns : e*:all ;\ne : N:n -> Leaf | '(' e:inner ')' ;";
    let show =
        |flags: &[&str]| Tool::Ryacc.command().args(["show", "tree", "-"]).args(flags).run_on(text);
    let expected = "S (root)\n  s : e*:all\n  .all()  many  AnyE\n\n\
        Leaf\n  e : N:n\n  .n()  one  token\n\n\
        E\n  e : '(' e:inner ')'\n  .inner()  one  AnyE\n\n\
        AnyE = Leaf | E\n\nTrivia: C\n";
    assert_eq!(show(&["--tree"]).succeeds(), expected);
    assert_eq!(
        show(&["--tree", "--format", "json"]).json()["kinds"][1]["fields"][0]["repeats"],
        true
    );
    show(&[]).exits(1).says("builds no tree");
}
