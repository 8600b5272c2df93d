//! `ryacc test`.

use std::path::PathBuf;

use clap::Args;
use ryacc::inspect::{Format, Inspection};
use ryacc::samples::{self, Coverage, Fault, Tested, Tester};
use ryacc::{Diagnostic, Source};
use ryacc_common::cli::{self, Outcome, Stop};
use ryacc_common::plural;

use crate::arguments::Settings;
use crate::inspection::{analyse, inspect, one_standard_input, read_lexer};

const EXAMPLES: &str = "\
Examples:
  ryacc test calc.y --lexer calc.lex samples --bless
  ryacc test calc.y --lexer calc.lex samples";

/// Parse sample inputs without compiling, and compare each with the tree or the errors recorded beside it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The grammar, or `-` for standard input
    grammar: PathBuf,
    /// Samples, or folders of them. The record of NAME is NAME.tree
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The spec of a lexer [default: the grammar's `%lexer`, or else a sample is the names of its tokens]
    #[arg(long, value_name = "L")]
    lexer: Option<PathBuf>,
    /// Record what each sample gives now
    #[arg(long)]
    bless: bool,
    /// Which of several start symbols to parse [default: the first]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { grammar, lexer, settings, .. } = arguments;
    if settings.is_top_down() {
        return Err(Stop::usage(
            "samples are parsed bottom up; `ll1` is for `check`, `show` and `run`",
        ));
    }
    if arguments.paths.iter().any(|path| cli::is_standard_stream(path)) {
        return Err(Stop::usage("a sample must be a file, so that its record can be beside it"));
    }
    let specs: Vec<_> = [grammar].into_iter().chain(lexer).map(PathBuf::as_path).collect();
    one_standard_input(specs.iter().copied())?;
    let analysis = analyse(grammar, &settings.options())?;
    let inspection = inspect(&analysis, Format::Text)?;
    let start = arguments.start.as_deref();
    match inspection.prepare(start) {
        Ok(warning) => cli::report(&warning.into_iter().collect(), analysis.source())?,
        Err(error) => return cli::report(&error.into(), analysis.source()),
    }
    let spec = lexer.as_deref().map(cli::read_source).transpose()?;
    let lexer = read_lexer(&inspection, spec.as_ref(), Format::Text)?;
    let found =
        samples::find(&arguments.paths, &specs).map_err(|(path, cause)| unreadable(path, cause))?;
    for orphan in &found.orphans {
        let warning =
            Diagnostic::warning(format!("`{}` is the record of no sample", orphan.display()));
        cli::report(&warning.into(), analysis.source())?;
    }
    if found.samples.is_empty() {
        return Err(Stop::failed("there are no samples"));
    }

    let tester = Tester { inspection: &inspection, lexer: lexer.as_ref(), start };
    let (mut coverage, mut tally) = (Coverage::default(), Tally::default());
    for sample in &found.samples {
        match tester.test(sample, &mut coverage) {
            Ok(tested) if tested.passes() => tally.passed += 1,
            Ok(tested) if arguments.bless => {
                cli::write_output(&tested.record, &specs, &tested.actual)?;
                tally.recorded += 1;
                let errors = tested.errors.error_count();
                let remark = if errors == 0 {
                    String::new()
                } else {
                    format!(", with {}", plural(errors, "error"))
                };
                say(format!("recorded {}{remark}\n", tested.record.display()))?;
            }
            Ok(tested) => {
                tally.failed += 1;
                say(mismatch(&tested))?;
            }
            Err(fault) => {
                tally.unparsed += 1;
                say(format!("FAILED {}: it could not be parsed\n", sample.display()))?;
                report(fault, analysis.source(), spec.as_ref());
            }
        }
    }
    say(unused_rules(&inspection, &coverage) + &tally.summary())?;
    if tally.failed + tally.unparsed == 0 { Ok(()) } else { Err(Stop::Failed) }
}

/// The status must tell of every sample, even once nobody reads the output.
fn say(text: String) -> Outcome {
    cli::print(text).or_else(|stop| if stop == Stop::ClosedPipe { Ok(()) } else { Err(stop) })
}

#[derive(Default)]
struct Tally {
    passed: usize,
    recorded: usize,
    failed: usize,
    unparsed: usize,
}

impl Tally {
    fn summary(&self) -> String {
        let Self { passed, recorded, failed, unparsed } = *self;
        let recorded = if recorded == 0 { String::new() } else { format!(", {recorded} recorded") };
        let advice =
            if failed == 0 { "" } else { "if the new results are right, `--bless` records them\n" };
        format!("{advice}{passed} passed, {} failed{recorded}\n", failed + unparsed)
    }
}

fn mismatch(Tested { record, recorded, actual, source, .. }: &Tested) -> String {
    let verdict = match recorded {
        Some(_) => format!("it differs from {} (- recorded, + now)", record.display()),
        None => "it has no record yet".to_owned(),
    };
    let difference = samples::difference(recorded.as_deref().unwrap_or_default(), actual);
    format!("FAILED {}: {verdict}\n{difference}\n\n", source.name())
}

fn unreadable(path: PathBuf, cause: std::io::Error) -> Stop {
    Stop::failed(format!("cannot read `{}`: {cause}", path.display()))
}

fn report(fault: Fault, grammar: &Source, lexer: Option<&Source>) {
    _ = match fault {
        Fault::Grammar(error) => cli::report(&error.into(), grammar),
        Fault::Lexer(error) => cli::report(&error.into(), lexer.unwrap_or(grammar)),
        Fault::Words(sample, errors) => {
            let first = errors.into_iter().take(1);
            let help = "with no `--lexer`, a sample is the names of its tokens";
            cli::report(&first.map(|error| error.help(help)).collect(), &sample)
        }
        Fault::Unreadable(path, cause) => Err(unreadable(path, cause)),
    };
}

fn unused_rules(inspection: &Inspection, coverage: &Coverage) -> String {
    let (source, unused) = (inspection.source(), coverage.unused(inspection));
    if unused.is_empty() {
        return "the samples use every rule\n".to_owned();
    }
    let lines = unused
        .iter()
        .map(|(span, rule)| format!("  {}:{}: {rule}\n", source.name(), source.line(span.start())));
    format!("no sample uses {}:\n{}", plural(unused.len(), "rule"), lines.collect::<String>())
}
