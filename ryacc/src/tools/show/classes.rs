//! Which of the textbook's classes a grammar belongs to.
//!
//! Membership is a property of the rules alone: a grammar that needs its precedence declarations is
//! not in the class, though the verdict says that they suffice.

use ryacc_common::{Diagnostic, plural};
use serde::Serialize;

use super::Grid;
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, LrType};
use crate::ll;
use crate::lr::table;
use crate::wording::conflict_counts;

/// IELR has conflicts exactly when canonical LR has, and stays small.
const LR_CLASSES: [(&str, LrType); 4] = [
    ("LR(0)", LrType::Lr0),
    ("SLR(1)", LrType::Slr),
    ("LALR(1)", LrType::Lalr),
    ("LR(1)", LrType::Ielr),
];

#[derive(Clone, Debug, Serialize)]
pub struct Membership {
    class: &'static str,
    member: bool,
    /// Whether no conflict is left once precedence is applied.
    with_precedence: bool,
    #[serde(skip)]
    remark: String,
}

pub fn classify(grammar: &Grammar) -> Result<Vec<Membership>, Diagnostic> {
    let cells = ll::conflicting_cells(grammar, &Sets::new(grammar));
    let remark = format!("conflicts in {}", plural(cells, "cell"));
    let mut classes = vec![Membership {
        class: "LL(1)",
        member: cells == 0,
        with_precedence: cells == 0,
        remark,
    }];
    for (class, lr_type) in LR_CLASSES {
        let tables = table::build(grammar, lr_type, &mut |_| {})?;
        let with_precedence = tables.conflicts.is_empty();
        let member = with_precedence && tables.rows.iter().all(|row| row.decisions.is_empty());
        let remark = if with_precedence {
            "but precedence settles every conflict".to_owned()
        } else {
            conflict_counts(tables.shift_reduce(), tables.reduce_reduce())
        };
        classes.push(Membership { class, member, with_precedence, remark });
    }
    Ok(classes)
}

pub fn classes_text(classes: &[Membership]) -> String {
    let mut grid = Grid::default();
    for Membership { class, member, remark, .. } in classes {
        grid.row(if *member { [class, "yes", ""] } else { [class, "no", remark.as_str()] });
    }
    grid.text("")
}
