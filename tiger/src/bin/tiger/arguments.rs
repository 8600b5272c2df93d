//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum, value_parser};
use ryacc_common::cli::{Outcome, Shell, Stop};
use tiger::{Collector, FEWEST_REGISTERS, Options, Pass, Stage, Target, Tiling};

const EXAMPLES: &str = "\
Examples:
  tiger run tiger/examples/queens.tig           Compile a program and run it
  tiger build prog.tig -o prog                  Make an executable
  tiger build prog.tig --target mips -o out.s   Make a file for `spim -file out.s`
  tiger emit ssa prog.tig                       Print a stage; `tiger emit --help` lists them

The exit status is 1 if the program is rejected, and 2 if the command line is wrong.";

const RUN_EXAMPLES: &str = "\
Examples:
  tiger run prog.tig < input.txt
  tiger run --gc mark-sweep prog.tig             Choose the garbage collector
  tiger run --interpret --target mips prog.tig   Interpret with 32-bit integers

The exit status is the program's: 0, the argument of `exit`, or 120 after a runtime error.

Environment:
  TIGER_STACK, TIGER_HEAP, TIGER_NURSERY   Sizes, such as 64M
  TIGER_GC_STRESS=1                        Collect at every allocation
  TIGER_GC_LOG=1                           Print a line for each collection
  TIGER_GC_STATS=1                         Print the collector's statistics at the end";

const BUILD_EXAMPLES: &str = "\
Examples:
  tiger build prog.tig -o prog && ./prog
  tiger build prog.tig -g -O0 -o prog && gdb prog
  tiger build prog.tig -O0 --target mips -o out.s && spim -file out.s";

const EMIT_EXAMPLES: &str = "\
Examples:
  tiger emit tree prog.tig
  diff <(tiger emit hoist --before prog.tig) <(tiger emit hoist prog.tig)
  tiger emit inline --run 2 prog.tig
  tiger emit asm --disable inline,hoist prog.tig
  tiger emit asm -O0 --target mips prog.tig
  tiger emit colouring --registers 3 prog.tig
  tiger emit interference --format dot prog.tig | dot -Tsvg > graph.svg";

/// An optimising compiler for Appel's Tiger, for x86-64 and MIPS
#[derive(Parser)]
#[command(name = "tiger", version, after_help = EXAMPLES)]
pub enum Command {
    /// Parse and type-check a program
    Check {
        /// The program, or `-` for standard input
        file: PathBuf,
    },
    /// Compile a program and run it
    #[command(after_help = RUN_EXAMPLES)]
    Run {
        /// The program, or `-` for standard input
        file: PathBuf,
        /// Run it in the interpreter, which needs no C compiler and optimises only with -O1
        #[arg(long)]
        interpret: bool,
        #[command(flatten)]
        code: Code,
    },
    /// Compile a program to an executable, or to one file for SPIM
    #[command(after_help = BUILD_EXAMPLES)]
    Build {
        /// The program, or `-` for standard input
        file: PathBuf,
        /// Where to write the result
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        #[command(flatten)]
        code: Code,
    },
    /// Print a program as it is at one stage of the compiler
    #[command(after_help = EMIT_EXAMPLES)]
    Emit {
        #[command(flatten)]
        view: View,
        /// The program, or `-` for standard input
        file: PathBuf,
        #[command(flatten)]
        code: Code,
    },
    /// Print the script that teaches a shell to complete this command
    Completions { shell: Shell },
}

// What `emit` is to print.
#[derive(Args)]
pub struct View {
    /// What to print
    #[arg(value_parser = stage_parser())]
    stage: Stage,
    /// For a pass that runs several times, which run is meant
    #[arg(long, value_name = "N")]
    run: Option<usize>,
    /// For a pass, print the code before it instead of after
    #[arg(long)]
    before: bool,
    /// How to print it
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

// What code to make.
#[derive(Args)]
pub struct Code {
    /// The machine to compile for
    #[arg(long, value_enum, default_value_t = Machine::X86_64)]
    target: Machine,
    /// -O0 is the textbook pipeline; -O1, the default, adds the optimiser
    #[arg(short = 'O', value_name = "LEVEL", value_parser = value_parser!(u8).range(0..=1))]
    level: Option<u8>,
    /// Allocate only this many registers, to see spills
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(FEWEST_REGISTERS as i64..))]
    registers: Option<u8>,
    /// Turn off passes of the optimiser; `tiger emit --help` says what each does
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_parser())]
    disable: Vec<Pass>,
    /// How to cover trees with instructions [default: dynamic]
    #[arg(long, value_enum, value_name = "METHOD")]
    tiling: Option<Method>,
    /// Describe the program to gdb: its lines and functions, and with -O0 its variables
    #[arg(short = 'g')]
    debug: bool,
    /// The garbage collector [default: generational; MIPS has only copying]
    #[arg(long, value_name = "COLLECTOR", value_parser = collector_parser())]
    gc: Option<Collector>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Machine {
    #[value(name = "x86-64")]
    X86_64,
    Mips,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Maximal munch: the largest tile that fits, from the root down
    Munch,
    /// Dynamic programming: the tiles of the least total cost
    Dynamic,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Dot,
}

impl View {
    /// The stage, as the options qualify it.
    pub fn stage(&self) -> Outcome<Stage> {
        let mut stage = self.stage;
        let refuse = |reason: &str| Stop::usage(format!("`{}` {reason}", self.stage.name));
        if let Some(run) = self.run {
            stage = stage.at_run(run).ok_or_else(|| refuse(&format!("has no run {run}")))?;
        }
        if self.before {
            stage = stage.before().ok_or_else(|| refuse("is not a pass, as `--before` needs"))?;
        }
        match self.format {
            Format::Text => Ok(stage),
            Format::Dot => stage.as_dot().ok_or_else(|| {
                let graphs = Stage::all().filter(|s| s.as_dot().is_some() && s.before().is_none());
                let names: Vec<&str> = graphs.map(|stage| stage.name).collect();
                refuse(&format!(
                    "cannot be printed as DOT; {} and the passes can",
                    names.join(", ")
                ))
            }),
        }
    }
}

impl Code {
    /// The options for compiling to the target.
    pub fn options(&self) -> Outcome<Options> {
        let options = self.with_default_level(1);
        if options.target == Target::Mips {
            if self.debug {
                return Err(Stop::usage("`-g` needs x86-64: SPIM reads no debugging information"));
            }
            if let Some(other) = self.gc.filter(|&collector| collector != Collector::Copying) {
                let name = other.name();
                return Err(Stop::usage(format!(
                    "`--gc {name}` needs x86-64: MIPS has only `copying`"
                )));
            }
        }
        Ok(options)
    }

    /// The options for the interpreter, and the flags that it accepts although they do nothing there.
    pub fn interpreter_options(&self, default_level: u8) -> Outcome<(Options, Vec<&'static str>)> {
        if self.debug {
            return Err(Stop::usage("`-g` needs an executable: gdb cannot follow the interpreter"));
        }
        if self.gc.is_some() {
            return Err(Stop::usage(
                "`--gc` needs compiled code: the interpreter has its own collector",
            ));
        }
        let idle = [self.registers.map(|_| "--registers"), self.tiling.map(|_| "--tiling")];
        Ok((self.with_default_level(default_level), idle.into_iter().flatten().collect()))
    }

    fn with_default_level(&self, level: u8) -> Options {
        Options {
            target: match self.target {
                Machine::X86_64 => Target::X86_64,
                Machine::Mips => Target::Mips,
            },
            optimise: self.level.unwrap_or(level) > 0,
            registers: self.registers.map(usize::from),
            disabled: self.disable.iter().copied().collect(),
            tiling: match self.tiling {
                Some(Method::Munch) => Tiling::MaximalMunch,
                Some(Method::Dynamic) | None => Tiling::DynamicProgramming,
            },
            debug: self.debug,
            collector: self.gc.unwrap_or_default(),
        }
    }
}

fn collector_parser() -> impl TypedValueParser<Value = Collector> {
    let named = |name: String| Collector::ALL.into_iter().find(|each| each.name() == name);
    PossibleValuesParser::new(Collector::ALL.map(Collector::name))
        .try_map(move |name| named(name).ok_or("no such collector"))
}

fn stage_parser() -> impl TypedValueParser<Value = Stage> {
    let names = Stage::all().map(|stage| PossibleValue::new(stage.name).help(stage.summary));
    PossibleValuesParser::new(names).try_map(|name| Stage::named(&name).ok_or("no such stage"))
}

fn pass_parser() -> impl TypedValueParser<Value = Pass> {
    let named = |name: String| Pass::all().find(|pass| pass.name() == name).ok_or("no such pass");
    PossibleValuesParser::new(Pass::all().map(Pass::name)).try_map(named)
}
