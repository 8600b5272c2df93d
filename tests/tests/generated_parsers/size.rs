//! How the output and its stack frames grow with the grammar.

use ryacc_tests::{Run, Scratch};

use crate::Form;

/// `rules` rules with 256-byte values, each for three of ten tokens.
fn wide_grammar(rules: usize, declarations: &str) -> String {
    let rule = |number: usize| {
        let digits = format!("{number:03}").replace("", "' '");
        format!("item : {} {{ [{number}; 32] }} ;\n", &digits[2..digits.len() - 2])
    };
    format!(
        "{declarations} %type <[u64; 32]> list item\n%%
         list : item | list:a item:b {{ a[0] += b[31]; a }} ;
         v : item 'v' {{}} ; w : item 'w' {{}} ; x : item 'x' {{}} ; y : item 'y' {{}} ;\n{}",
        String::from_iter((0..rules).map(rule))
    )
}

fn output(grammar: &str) -> String {
    let scratch = Scratch::new();
    scratch.generate("a.y", grammar);
    scratch.read("a_y.rs")
}

#[test]
fn many_rules_with_large_values_fit_a_small_stack() {
    let scratch = Scratch::new();
    // The larger is packed unasked, and the smaller is nearly the largest that is threaded.
    for (name, rules, form) in [("large", 1000, Form::Packed), ("small", 390, Form::Threaded)] {
        scratch.generate(&format!("{name}.y"), wide_grammar(rules, ""));
        assert_eq!(Form::of(&scratch.read(format!("{name}_y.rs"))), form);
    }
    let main = r#"
        mod large_y;
        mod small_y;
        macro_rules! sum { ($module:ident) => {{
            let token = |digit| Ok::<_, ()>((0, $module::Token::from_char(digit).unwrap(), 0));
            $module::parse("001389020".chars().map(token)).unwrap()[0]
        }} }
        fn main() {
            let thread = std::thread::Builder::new().stack_size(128 << 10);
            let sums = thread.spawn(|| [sum!(large_y), sum!(small_y)]).unwrap().join().unwrap();
            print!("{sums:?}");
        }"#;
    assert_eq!(scratch.compile(main, &[]).run().succeeds(), "[410, 410]");
}

#[test]
fn start_symbols_share_their_tables() {
    let [one, five] =
        ["%start list", "%start list v w x y"].map(|starts| wide_grammar(1000, starts));
    let [one, five] = [one, five].map(|grammar| output(&grammar).len());
    assert!(one < five && five < one + one / 20, "{one} and {five} bytes");
}

#[test]
fn only_a_grammar_that_repairs_carries_the_code_for_it() {
    let has_repair = |setting| output(&wide_grammar(10, setting)).contains("mod search");
    assert_eq!(["", "%recover repair"].map(has_repair), [false, true]);
}

/// Pushing is generic, so it costs a program nothing until it is called.
#[test]
fn a_program_that_only_pulls_has_no_code_for_pushing() {
    let scratch = Scratch::new();
    scratch.generate("a.y", "%% s : 'x' ;");
    let main =
        "mod a_y; fn main() { a_y::parse([Ok::<_, ()>((0, a_y::Token::Char_x, 1))]).unwrap() }";
    scratch.compile(main, &["--emit=llvm-ir"]);
    let code = scratch.read("main.ll");
    let has = |method| code.contains(&format!("Parser<L,T,E>::{method}"));
    assert_eq!(["parse", "push", "expected", "is_complete"].map(has), [true, false, false, false]);
}

/// No such target comes with Rust, so the runtime's constants are compiled as `u16`.
#[test]
fn the_runtime_fits_a_usize_of_16_bits() {
    let code = output(&wide_grammar(10, "%recover repair"));
    let constants = code.lines().map(|line| line.trim().trim_start_matches("pub "));
    let constants =
        constants.filter(|line| line.starts_with("const ") && line.contains(": usize ="));
    // Of several with one name, only the first keeps it.
    let mut names = std::collections::HashSet::new();
    let constants = Vec::from_iter(constants.map(|line| {
        let (name, rest) = line.split_once(':').unwrap();
        format!(
            "{}:{}",
            if names.insert(name) { name } else { "const _" },
            rest.replace("usize", "u16")
        )
    }));
    assert!(constants.len() > 5, "{constants:?}");
    Scratch::new()
        .compile(&format!("{} fn main() {{}}", constants.join("\n")), &["--emit=metadata"]);
}
