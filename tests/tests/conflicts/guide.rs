//! The examples of docs/reference/conflicts.md.

use std::fs;

use ryacc_tests::project;

use crate::check;

/// A `yacc` block is a whole grammar. A `text` block after it is a part of what `check` says of that;
/// without one, the grammar must be faultless.
#[test]
fn the_guide_shows_what_ryacc_says() {
    let guide = fs::read_to_string(project("docs/reference/conflicts.md")).unwrap();
    let blocks: Vec<_> = guide.split("```").skip(1).step_by(2).collect();
    let mut grammars = 0;
    for (index, block) in blocks.iter().enumerate() {
        let Some(grammar) = block.strip_prefix("yacc\n") else { continue };
        let ran = check("a.y", grammar, &[]);
        let said: String =
            ran.stderr.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
        match blocks.get(index + 1).and_then(|next| next.strip_prefix("text\n")) {
            Some(quoted) => {
                quoted.split("…\n").for_each(|part| assert!(said.contains(part), "{said}"))
            }
            None => assert_eq!((ran.status, &*said), (Some(0), ""), "{grammar}"),
        }
        grammars += 1;
    }
    assert!(grammars >= 6);
}
