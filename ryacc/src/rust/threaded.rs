//! Threaded code: the table of cells, and one arm of a `match` for each step.

use ryacc_common::output::block;

use super::arrays::array;
use super::names::values_impl;
use crate::plan::Plan;
use crate::plan::threading::{Destination, Opening, Reduced, Step, ThreadedCode};

/// Whose routines the steps call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    /// Those of `YyValues`, by name, so that rustc need not inline a `match` into each step.
    Values,
    /// Those of any `Semantics`, with the rule as a constant.
    Any,
    /// The same, for the builder of trees.
    Builder,
}

const CELL: &str = "\
#[inline(always)]
fn cell(yyrow: yylr::DenseRow, yyterminal: yylr::Terminal) -> yylr::Cell";

/// The expression that runs the fast path `yypath` for `semantics`, in either form.
pub fn fast_path(code: Option<&ThreadedCode>, callee: Callee, semantics: &str) -> String {
    match (code, callee) {
        (Some(_), Callee::Values) => {
            format!("yylr::run_threaded::<Self, _>(&YyTables, {semantics}, yypath)")
        }
        (Some(_), Callee::Any) => {
            format!("yylr::run_threaded::<YyTables, _>(&YyTables, {semantics}, yypath)")
        }
        (Some(_), Callee::Builder) => {
            format!("yylr::run_threaded::<yylr::Builder<Self>, _>(&YyTables, {semantics}, yypath)")
        }
        (None, _) => format!("yylr::run_packed(&YyTables, {semantics}, yypath)"),
    }
}

/// The implementations of `Threaded`, with their arrays.
pub fn implementations(plan: &Plan) -> String {
    let Some(code) = &plan.threaded else { return String::new() };
    let (opening, values) = values_impl(&plan.types);
    let head = format!("{opening} yylr::Threaded<Self> for {values}");
    let mut text = block(&head, &members(code, Callee::Values));
    if plan.repair.as_ref().is_some_and(|repair| repair.replays) {
        let head = "\nimpl<YySemantics: yylr::Semantics> yylr::Threaded<YySemantics> for YyTables";
        text += &block(head, &members(code, Callee::Any));
    }
    text + &arrays(code)
}

/// The same for the builder of trees, in a scope of its own.
pub fn for_builder(code: &ThreadedCode) -> String {
    let head = "impl yylr::Threaded<Self> for yylr::Builder<YyTables>";
    let items = block(head, &members(code, Callee::Builder)) + &arrays(code);
    format!("{};\n", block("const _: () =", &items).trim_end())
}

fn arrays(code: &ThreadedCode) -> String {
    let mut text = array("YY_CELLS", &code.cells);
    let gotos = code.gotos.iter().enumerate();
    text.extend(gotos.map(|(index, rows)| array(&format!("YY_ROWS_{index}"), rows)));
    text
}

fn members(code: &ThreadedCode, callee: Callee) -> String {
    let ThreadedCode { height, read, .. } = code;
    let lookup = format!(
        "let yycolumn = &YY_CELLS.as_chunks().0.as_chunks::<{height}>().0[yyterminal.0 as usize];\n\
         let [yytop, yystep] = yycolumn[yyrow.0 as usize % {height}];\n\
         yylr::Cell {{ top: yylr::State(yytop as u32), step: yystep as u32 }}"
    );
    let semantics = if callee == Callee::Any { "YySemantics" } else { "Self" };
    let step = format!(
        "#[inline(always)]\nfn step(\n    yyself: &mut {semantics},\n    yystep: u32,\n    \
         yy: &mut yylr::Registers<'_, <{semantics} as yylr::Semantics>::Token>,\n    \
         yycx: &mut yylr::Context,\n) -> yylr::Result<yylr::Next, yylr::Exit>"
    );
    let arms = code.numbered_steps();
    let arms = arms.map(|(number, step)| block(&format!("{number} =>"), &arm(step, callee)));
    let arms = String::from_iter(arms) + "_ => yylr::Err(yylr::Exit::Declined),";
    let read = format!("const READ: u32 = {read};\n");
    [read, block(CELL, &lookup), block(&step, &block("match yystep", &arms))].join("\n")
}

fn arm(step: &Step, callee: Callee) -> String {
    let shift = |token| match callee {
        Callee::Values => {
            format!("yyself.shift_{token}(&mut yy.lexeme.token, yy.lexeme.span, yycx);\n")
        }
        Callee::Any | Callee::Builder => {
            "yylr::Semantics::shift(yyself, &mut yy.lexeme, yycx);\n".to_owned()
        }
    };
    let reduce = |&Reduced { routine, popped }: &Reduced| match callee {
        Callee::Values => format!("yyself.reduce_{routine}(yycx)?;\n"),
        Callee::Any | Callee::Builder => {
            format!(
                "yylr::Semantics::reduce(yyself, yylr::Rule({routine}), yy.now.depth - {}, yycx)?;\n",
                popped + 1
            )
        }
    };
    let mut text = match step.opening {
        Opening::Nothing => String::new(),
        Opening::EmptyRule => "yy.push(yyself, yycx)?;\n".to_owned(),
        Opening::Shift(token) => {
            format!("yy.shift(yyself, yycx)?;\n{}", token.map(shift).unwrap_or_default())
        }
    };
    text.extend(step.reductions.iter().map(reduce));
    if step.popped > 0 {
        text += &format!("yy.pop({});\n", step.popped);
    }
    let row = match step.next {
        Destination::Row(row) => row.to_string(),
        Destination::Goto(index) => format!("YY_ROWS_{index}[yy.uncovered().0 as usize] as u32"),
    };
    let next = match step.opening {
        Opening::Shift(_) if step.reads => "Read",
        Opening::Shift(_) => "Settle",
        Opening::Nothing | Opening::EmptyRule => "Look",
    };
    text + &format!("yylr::Ok(yylr::Next::{next}(yylr::DenseRow({row})))")
}
