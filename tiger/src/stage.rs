//! The points of the pipeline at which `tiger emit` can print the program.

use crate::backend::View;
use crate::dataflow::Analysis;
use crate::ssa::{self, Pass, Run};
use crate::text::Format;
use crate::three_address::Form;

/// Something to print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    /// What the command line calls it.
    pub name: &'static str,
    /// What it shows, in a line.
    pub summary: &'static str,
    pub(crate) point: Point,
    pub(crate) format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Point {
    Tokens,
    Ast,
    Outline,
    Types,
    Escapes,
    Tree,
    Blocks,
    Traces,
    ThreeAddress(Form),
    Analysis(Analysis),
    /// After this run of a pass, or before them all.
    Ssa(Option<Run>),
    Optimised,
    Backend(View),
    Assembly,
}

const fn stage(name: &'static str, point: Point, summary: &'static str) -> Stage {
    Stage { name, summary, point, format: Format::Text }
}

const FRONT: [Stage; 16] = [
    stage("tokens", Point::Tokens, "the tokens, with their places"),
    stage("ast", Point::Ast, "the syntax tree, printed as Tiger"),
    stage("outline", Point::Outline, "the syntax tree, a node to a line"),
    stage("types", Point::Types, "the functions and variables, with their types"),
    stage("escapes", Point::Escapes, "the same, marking the variables that escape"),
    stage("tree", Point::Tree, "the tree IR"),
    stage("blocks", Point::Blocks, "canonical trees in basic blocks"),
    stage("traces", Point::Traces, "those blocks in the order of their traces"),
    stage("quadruples", Point::ThreeAddress(Form::Quadruples), "three-address code, as quadruples"),
    stage("triples", Point::ThreeAddress(Form::Triples), "the same, as triples"),
    stage("dag", Point::ThreeAddress(Form::Dag), "the DAG of each block"),
    stage("liveness", Point::Analysis(Analysis::Liveness), "the temps that are live at each block"),
    stage(
        "next-use",
        Point::Analysis(Analysis::NextUse),
        "liveness and next use at each statement",
    ),
    stage("reaching", Point::Analysis(Analysis::Reaching), "the definitions that reach each block"),
    stage("available", Point::Analysis(Analysis::Available), "the expressions available there"),
    stage("ssa", Point::Ssa(None), "SSA form, before any pass"),
];

const BACK: [Stage; 8] = [
    stage("optimised", Point::Optimised, "canonical trees again, after all passes"),
    stage("tiles", Point::Backend(View::Tiles), "each statement's tiles and cost, by both methods"),
    stage("instructions", Point::Backend(View::Instructions), "machine instructions over temps"),
    stage("flow", Point::Backend(View::Flow), "their flow graph, with the live temps"),
    stage("interference", Point::Backend(View::Interference), "the interference graph"),
    stage("colouring", Point::Backend(View::Colouring), "each step that colours it, and why"),
    stage("allocation", Point::Backend(View::Allocation), "the instructions over registers"),
    stage("asm", Point::Assembly, "the assembly"),
];

impl Stage {
    /// Every stage, in the order of the pipeline.
    pub fn all() -> impl Iterator<Item = Stage> {
        let first_run = |pass| Point::Ssa(Some(Run { pass, number: 1 }));
        let passes =
            Pass::all().map(move |pass| stage(pass.name(), first_run(pass), pass.summary()));
        FRONT.into_iter().chain(passes).chain(BACK)
    }

    /// The stage of this name.
    pub fn named(name: &str) -> Option<Stage> {
        Stage::all().find(|stage| stage.name == name)
    }

    /// The same pass at a later one of its runs, which count from 1, if it has so many.
    pub fn at_run(self, number: usize) -> Option<Stage> {
        let Point::Ssa(Some(Run { pass, .. })) = self.point else { return None };
        let run = Run { pass, number };
        ssa::schedule()
            .any(|other| other == run)
            .then_some(Stage { point: Point::Ssa(Some(run)), ..self })
    }

    /// For a pass, the code that it is given.
    pub fn before(self) -> Option<Stage> {
        let Point::Ssa(Some(run)) = self.point else { return None };
        let earlier = ssa::schedule().take_while(|&other| other != run);
        Some(Stage { point: Point::Ssa(earlier.last()), ..self })
    }

    /// The same stage as a graph for Graphviz, if it can be one.
    pub fn as_dot(self) -> Option<Stage> {
        let point = match self.point {
            Point::Ast => Point::Outline,
            Point::Outline
            | Point::Tree
            | Point::Blocks
            | Point::Traces
            | Point::ThreeAddress(Form::Dag)
            | Point::Ssa(_)
            | Point::Optimised
            | Point::Backend(View::Flow | View::Interference) => self.point,
            _ => return None,
        };
        Some(Stage { point, format: Format::Dot, ..self })
    }
}
