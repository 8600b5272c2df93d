//! `ryacc GRAMMAR`.

use std::path::{Path, PathBuf};

use clap::Args;
use ryacc::inspect::{Analysis, Format, Inspection, Stage, generate_from};
use ryacc_common::cli::{self, Outcome, Stop};

use crate::arguments::{self, Settings};
use crate::inspection;

#[derive(Args)]
#[group(skip)]
pub struct Arguments {
    /// The grammar, or `-` for standard input
    #[arg(required = true)]
    grammar: Option<PathBuf>,
    /// Where to write the parser, or `-` for standard output [default: NAME_y.rs beside the grammar]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Also write the states, beside the output with the extension `.output`
    #[arg(short, long)]
    verbose: bool,
    /// With ron or json, print the parser's tables in place of Rust
    #[arg(long, value_enum, default_value_t, conflicts_with = "verbose")]
    format: arguments::Format,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Some(path) = &arguments.grammar else { return Err(Stop::usage("no grammar was given")) };
    if arguments.settings.is_top_down() {
        return Err(Stop::usage(
            "generated parsers are LR; `ll1` is for `check`, `show` and `run`",
        ));
    }
    if let Some(notation) = arguments.format.notation() {
        return write_tables(arguments, path, Format::Dump(notation));
    }
    let output = arguments.output.clone().unwrap_or_else(|| cli::output_beside(path, "_y.rs"));
    cli::protect_inputs(&output, &[path])?;
    let options = arguments.settings.options();
    let analysis = Analysis::for_generation(cli::read_source(path)?, &options);
    let generated = generate_from(&analysis);
    let verdict = cli::report(&generated.diagnostics, analysis.source());
    // The states are wanted most when generation fails, as it does if the actions are not Rust.
    let lenient = (analysis.mistakes().has_errors())
        .then(|| Analysis::for_inspection(analysis.source().clone(), &options));
    if let Some(inspection) = Inspection::new(lenient.as_ref().unwrap_or(&analysis))
        && (arguments.verbose || inspection.is_verbose())
    {
        write_states(&inspection, path, &output)?;
    }
    verdict?;
    cli::write_output(&output, &[path], generated.code.ok_or(Stop::Failed)?)
}

fn write_tables(arguments: &Arguments, grammar: &Path, format: Format) -> Outcome {
    let analysis = inspection::analyse(grammar, &arguments.settings.options())?;
    let tables = inspection::inspect(&analysis, format)?.show(Stage::Table(None), format);
    let tables = inspection::or_stop(tables, analysis.source(), format)?;
    cli::write_output(arguments.output.as_deref().unwrap_or(Path::new("-")), &[grammar], tables)
}

fn write_states(inspection: &Inspection, grammar: &Path, output: &Path) -> Outcome {
    let is_stream = cli::is_standard_stream(output) || output.exists() && !output.is_file();
    let path = match (is_stream, cli::is_standard_stream(grammar)) {
        (false, _) if output.extension() == Some("output".as_ref()) => {
            output.with_added_extension("output")
        }
        (false, _) => output.with_extension("output"),
        (true, false) => cli::output_beside(grammar, "_y.output"),
        (true, true) => PathBuf::from("y.output"),
    };
    let states = inspection.show(Stage::States(None), Format::Text);
    let states = states.map_err(|error| {
        Stop::failed(format!("cannot write `{}`: {}", path.display(), error.message))
    })?;
    cli::write_output(&path, &[grammar], states)
}
