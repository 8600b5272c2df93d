//! The back end: from canonical trees to the assembly of one machine.
//!
//! | Stage | Afterwards |
//! |---|---|
//! | `select` | trees are tiled into instructions over any number of temps |
//! | `shrink_wrap::prepare` | paths without calls have temps and returns of their own |
//! | `allocate` | every temp is a register or a slot, and every safepoint has its roots |
//! | `reloads`, `peephole`, `jumps` | idle moves and loads, wasteful pairs and empty blocks are gone |
//! | the target's `emit` | frames are laid out, and all is text |
//!
//! Each target has its own tiles, peephole rules and `emit`; the rest is shared.
//! `-O0` leaves out shrink-wrapping, `reloads`, the
//! peephole pass, and the layout and alignment of loops.

mod allocate;
mod barriers;
mod code;
mod flow;
mod jumps;
mod link;
mod listing;
mod mips;
mod peephole;
mod reloads;
mod select;
mod shrink_wrap;
mod text;
mod x86;

pub use self::allocate::FEWEST_REGISTERS;
use self::allocate::Trace;
use self::code::Function;
pub use self::link::{CAN_LINK, LinkError, link};
use self::listing::Listing;
use self::mips::Mips;
use self::peephole::Rules;
pub use self::select::Tiling;
use self::select::{TileTrace, Tiles};
use self::x86::X86;
use crate::dot::{Dot, Edges};
use crate::ir::canonical::{self, Program};
use crate::ir::{Collector, WordSize};
use crate::ssa::PassSet;
use crate::text::Format;

/// A machine to compile for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// x86-64 Linux, with the System V calling convention.
    #[default]
    X86_64,
    /// 32-bit MIPS, as the SPIM simulator runs it.
    Mips,
}

impl Target {
    pub(crate) fn word(self) -> WordSize {
        match self {
            Target::X86_64 => WordSize::Bits64,
            Target::Mips => WordSize::Bits32,
        }
    }
}

/// What code to make.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The machine that it is for.
    pub target: Target,
    /// False is `-O0`, the textbook pipeline.
    pub optimise: bool,
    /// Allocate only this many registers, but no fewer than [`FEWEST_REGISTERS`].
    pub registers: Option<usize>,
    /// The passes of the optimiser that are not to run.
    pub disabled: PassSet,
    /// How instructions are chosen.
    pub tiling: Tiling,
    /// `-g`: describe the program to a debugger. Only x86-64 can.
    pub debug: bool,
    /// MIPS always collects by copying, whatever this says.
    pub collector: Collector,
}

/// A program in its machine's assembly language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assembly {
    /// For x86-64, input for the GNU assembler; for MIPS, a whole program for SPIM.
    pub text: String,
    /// What the user must know to run it, such as that SPIM needs larger segments.
    pub warning: Option<String>,
}

/// What [`dump`] can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Tiles,
    Instructions,
    Flow,
    Interference,
    Colouring,
    Allocation,
}

pub fn assemble(program: &Program, options: Options) -> Assembly {
    match options.target {
        Target::X86_64 => x86::emit(program, options, |source| compile(source, options)),
        Target::Mips => mips::emit(program, options.optimise, |source| compile(source, options)),
    }
}

fn select<M: Tiles>(source: &canonical::Function, options: Options) -> Function<M> {
    let mut function = select::select(source, options.collector, options.tiling, None);
    if options.optimise {
        shrink_wrap::prepare(&mut function);
    }
    function
}

fn compile<M: Tiles + Rules>(source: &canonical::Function, options: Options) -> Function<M> {
    let mut function = select(source, options);
    allocate::allocate(
        &mut function,
        &allocate::usable_registers::<M>(options.registers),
        &mut Trace::default(),
    );
    jumps::drop_idle_moves(&mut function);
    if options.optimise {
        function.blocks.iter_mut().for_each(reloads::forward);
        function.blocks.iter_mut().for_each(peephole::improve);
    }
    jumps::tidy(&mut function);
    if options.optimise {
        jumps::move_latches_up(&mut function);
    }
    function
}

pub fn dump(program: &Program, options: Options, view: View, format: Format) -> String {
    match (options.target, format) {
        (Target::X86_64, Format::Text) => text::<X86>(program, options, view),
        (Target::Mips, Format::Text) => text::<Mips>(program, options, view),
        (Target::X86_64, Format::Dot) => graph::<X86>(program, options, view),
        (Target::Mips, Format::Dot) => graph::<Mips>(program, options, view),
    }
}

fn text<M: Tiles + Rules>(program: &Program, options: Options, view: View) -> String {
    let function_text = |source: &canonical::Function| {
        let stage = if view == View::Allocation { compile::<M> } else { select::<M> };
        let listing = Listing { program, name: &source.name, function: &stage(source, options) };
        match view {
            View::Tiles => {
                let [munch, dynamic] =
                    [Tiling::MaximalMunch, Tiling::DynamicProgramming].map(|tiling| {
                        let mut trace = TileTrace::<M>::new();
                        select::select(source, options.collector, tiling, Some(&mut trace));
                        trace
                    });
                listing.tiles(&source.body, &munch, &dynamic)
            }
            View::Instructions | View::Allocation => listing.code(),
            View::Flow => listing.flow(),
            View::Interference => listing.interference(),
            View::Colouring => {
                let colours = allocate::usable_registers::<M>(options.registers);
                let mut trace = Trace(Some(Vec::new()));
                allocate::allocate(&mut listing.function.clone(), &colours, &mut trace);
                listing.colouring(&trace.0.unwrap_or_default(), &colours)
            }
        }
    };
    program.functions.iter().map(function_text).collect::<String>().trim_end().to_owned() + "\n"
}

/// The flow graph for [`View::Flow`], and otherwise the interference graph.
fn graph<M: Tiles>(program: &Program, options: Options, view: View) -> String {
    let mut dot = Dot::new(if view == View::Flow { Edges::Directed } else { Edges::Undirected });
    let draw = if view == View::Flow { Listing::draw_flow } else { Listing::draw_interference };
    let functions = program.functions.map(|source| select::<M>(source, options));
    for (source, function) in program.functions.iter().zip(&functions) {
        let listing = Listing { program, name: &source.name, function };
        dot.cluster(&source.name, |dot| draw(&listing, dot));
    }
    dot.finish()
}
