//! What the back end makes of small programs. Each `listings/NAME.tig` begins with a comment that
//! gives the arguments of `tiger emit`, and `NAME.txt` is the result, without the runtime and tables.

use std::fs;

use ryacc_tests::{Run, assert_golden, files_in, project};

use crate::subject::Subject;

/// The part of a listing that is about the function `f`, or failing that, the main program.
fn about_f(listing: &str) -> String {
    let starts = |line: &str| {
        line.starts_with("function ") || line.starts_with("tiger") || line.starts_with("\t.size")
    };
    let headings = [
        "function f\n",
        "function f, ",
        "function f: ",
        "tiger.f:\n",
        "function main\n",
        "tiger.main:\n",
    ];
    let (_, rest) = headings.iter().find_map(|heading| listing.split_once(heading)).unwrap();
    let is_for_tables = |line: &str| line.starts_with("\t.cfi_") || line.starts_with(".Lreturn");
    let lines = rest.split_inclusive('\n').take_while(|line| !starts(line));
    lines.filter(|line| !is_for_tables(line)).collect()
}

#[test]
fn listings_are_as_recorded() {
    for path in files_in(project("tiger/tests/machine/listings"), &["tig"]) {
        let text = fs::read_to_string(&path).unwrap();
        let (arguments, _) = text
            .strip_prefix("/* ")
            .and_then(|text| text.split_once(':'))
            .expect("a first comment");
        let listing = Subject::new(&text).tiger(arguments).run().succeeds();
        assert_golden(path.with_extension("txt"), &about_f(&listing));
    }
}

#[test]
#[ignore = "needs dot"]
fn graphviz_reads_the_graphs() {
    let subject =
        Subject::new(&fs::read_to_string(project("tiger/tests/programs/gc_shapes.tig")).unwrap());
    for arguments in
        ["ast", "tree", "traces", "dag", "ssa", "hoist", "flow --target mips", "interference"]
    {
        let graph = subject.tiger(&format!("emit {arguments} -O0 --format dot")).run().succeeds();
        let read = subject.0.command("dot").args(["-Kosage", "-Tplain"]).run_on(graph).exits(0);
        assert!(read.stderr.is_empty() && read.stdout.contains("\nedge "), "{}", read.stderr);
    }
}
