//! The pipeline, and the ways into it.

use std::io::{self, Read, Write};

use ryacc_common::{Diagnostics, Source, with_stack};

use crate::backend::{self, Assembly, Options};
use crate::interpret::{self, Limits, Outcome};
use crate::ir::{Jumps, canonical};
use crate::stage::{Point, Stage};
use crate::text::Format;
use crate::translate::DebugInfo;
use crate::{canon, dataflow, semantic, ssa, syntax, three_address, translate};

/// Enough for any stage to recurse over a tree as deep as the parser allows, even in a debug build.
const STACK_BYTES: usize = 1 << 29;

/// From text to the canonical trees that a back end or the interpreter takes.
fn pipeline(
    source: &Source,
    options: Options,
    stop: StopAt,
) -> Result<canonical::Program, Stopped> {
    let ast = syntax::parse(source)?;
    stop.at(Point::Ast, |_| syntax::program_text(&ast))?;
    stop.at(Point::Outline, |format| syntax::outline(&ast, format))?;

    let typed = semantic::check(&ast, source)?;
    stop.at(Point::Types, |_| semantic::listing(&typed, None))?;
    let escapes = semantic::find_escapes(&typed);
    stop.at(Point::Escapes, |_| semantic::listing(&typed, Some(&escapes)))?;

    let debug = match (options.debug, options.optimise) {
        (false, _) => DebugInfo::None,
        (true, true) => DebugInfo::Lines,
        (true, false) => DebugInfo::Variables,
    };
    let trees = translate::translate(&typed, &escapes, options.target.word(), source.name(), debug);
    stop.at(Point::Tree, |format| trees.listing(format))?;
    let blocks = trees.map(canon::basic_blocks);
    stop.at(Point::Blocks, |format| blocks.listing(format, Jumps::All))?;
    if !options.optimise {
        return Ok(blocks.map(canon::schedule));
    }

    let mut code = ssa::enter(blocks.map(canon::in_reverse_postorder));
    if let Some(Stage { point: Point::Ssa(last), format, .. }) = stop.0 {
        ssa::optimise_for_listing(&mut code, options.disabled, last);
        return Err(Stopped::Printed(code.listing(format)));
    }
    ssa::optimise(&mut code, options.disabled);
    Ok(ssa::leave(code, options.debug))
}

/// The stage at which the pipeline is to stop and print, if any.
#[derive(Clone, Copy)]
struct StopAt(Option<Stage>);

/// Why the pipeline stopped before its end.
enum Stopped {
    Rejected(Diagnostics),
    Printed(String),
}

impl StopAt {
    fn at(self, point: Point, print: impl FnOnce(Format) -> String) -> Result<(), Stopped> {
        match self.0 {
            Some(stage) if stage.point == point => Err(Stopped::Printed(print(stage.format))),
            _ => Ok(()),
        }
    }
}

impl From<Diagnostics> for Stopped {
    fn from(errors: Diagnostics) -> Stopped {
        Stopped::Rejected(errors)
    }
}

pub(crate) fn lower(source: &Source, options: Options) -> Result<canonical::Program, Diagnostics> {
    pipeline(source, options, StopAt(None)).map_err(|stopped| match stopped {
        Stopped::Rejected(errors) => errors,
        Stopped::Printed(_) => unreachable!("no point is to be printed"),
    })
}

/// Parses and type-checks a program.
pub fn check(source: &Source) -> Result<(), Diagnostics> {
    with_stack(STACK_BYTES, || semantic::check(&syntax::parse(source)?, source).map(drop))
}

/// Compiles a program to assembly.
pub fn assemble(source: &Source, options: Options) -> Result<Assembly, Diagnostics> {
    with_stack(STACK_BYTES, || Ok(backend::assemble(&lower(source, options)?, options)))
}

/// The text of a program at one stage.
pub fn emit(source: &Source, options: Options, stage: Stage) -> Result<String, Diagnostics> {
    if stage.point == Point::Tokens {
        return syntax::token_listing(source);
    }
    let optimise = match stage.point {
        Point::Ssa(_) => true,
        Point::Traces | Point::Analysis(_) | Point::ThreeAddress(_) => false,
        _ => options.optimise,
    };
    let options = Options { optimise, ..options };
    with_stack(STACK_BYTES, || match pipeline(source, options, StopAt(Some(stage))) {
        Err(Stopped::Rejected(errors)) => Err(errors),
        Err(Stopped::Printed(text)) => Ok(text),
        Ok(program) => Ok(match stage.point {
            Point::Backend(view) => backend::dump(&program, options, view, stage.format),
            Point::Analysis(analysis) => dataflow::listing(&program, analysis),
            Point::ThreeAddress(form) => three_address::listing(&program, form, stage.format),
            Point::Assembly => backend::assemble(&program, options).text,
            _ => program.listing(stage.format, Jumps::Needed),
        }),
    })
}

/// Runs a program in the interpreter, with integers as wide as the target's. The inner error says
/// that the output is a pipe that has been closed.
pub fn interpret(
    source: &Source,
    options: Options,
    limits: Limits,
    input: &mut (dyn Read + Send),
    output: &mut (dyn Write + Send),
) -> Result<io::Result<Outcome>, Diagnostics> {
    with_stack(STACK_BYTES, || Ok(interpret::run(&lower(source, options)?, limits, input, output)))
}
