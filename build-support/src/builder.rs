//! Choosing specs and options, and generating.

use std::env;
use std::path::{Path, PathBuf};

use ryacc_common::{Diagnostics, Source};

use crate::job::{Job, Kind};
use crate::stamp::Stamp;
use crate::update::{update, update_watched};
use crate::written::record_and_remove_stale;
use crate::{GrammarDialect, LexerDialect, LrType, Report, cargo};

/// Generates chosen specs, with options.
///
/// ```no_run
/// use ryacc_build::{Builder, LrType};
///
/// Builder::new().folder("syntax").file("sql/query.yy").algorithm(LrType::Ielr).build();
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is generated until `build` is called"]
pub struct Builder {
    folders: Vec<PathBuf>,
    files: Vec<PathBuf>,
    out_dir: Option<PathBuf>,
    lexer: ryacc_lex::Options,
    grammar: ryacc::Options,
    deny_warnings: bool,
}

impl Builder {
    /// A builder for the specs under `src/`, unless it is given a folder or a file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the specs in and below `folder`. Their outputs keep their subfolders.
    pub fn folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        self
    }

    /// Adds one spec. Its output goes to the top of the output folder.
    pub fn file(mut self, file: impl Into<PathBuf>) -> Self {
        self.files.push(file.into());
        self
    }

    /// Writes to `folder`, not to `OUT_DIR`.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Builds every parser with `algorithm`, whatever its `%define lr.type`.
    pub fn algorithm(mut self, algorithm: LrType) -> Self {
        self.grammar.algorithm = Some(algorithm);
        self
    }

    /// Makes of every grammar only a parser of syntax trees. Its actions are left out, whatever
    /// language they are in, and its conflicts are settled as its own tool does, with a warning.
    pub fn tree(mut self) -> Self {
        self.grammar.tree = true;
        self
    }

    /// Reads every lexer as `dialect`, whatever it looks like.
    pub fn lexer_dialect(mut self, dialect: LexerDialect) -> Self {
        self.lexer.dialect = Some(dialect);
        self
    }

    /// Reads every grammar as `dialect`, whatever it looks like.
    pub fn grammar_dialect(mut self, dialect: GrammarDialect) -> Self {
        self.grammar.dialect = Some(dialect);
        self
    }

    /// Makes a warning fail the build.
    pub fn deny_warnings(mut self) -> Self {
        self.deny_warnings = true;
        self
    }

    /// Generates, and tells Cargo the warnings and when to run again. If there is an error, prints
    /// it and ends the process with status 1.
    pub fn build(&self) {
        let mut report = self.generate();
        if self.watches_outputs() {
            report.inputs.extend_from_slice(&report.outputs);
        }
        cargo::deliver(&report);
    }

    /// Generates, and neither prints nor exits.
    pub fn generate(&self) -> Report {
        let mut report = Report::default();
        let Some(out_dir) =
            self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from))
        else {
            report.fail("`OUT_DIR` is not set: outside a build script, call `Builder::out_dir`");
            return report;
        };
        let jobs = self.jobs(&mut report);
        for (index, job) in jobs.iter().enumerate() {
            match jobs[..index].iter().find(|earlier| earlier.output == job.output) {
                None => self.run(job, &out_dir, &mut report),
                Some(earlier) if earlier.spec == job.spec => {}
                Some(earlier) => report.fail(format!(
                    "`{}` and `{}` would both be generated as `{}`: rename one",
                    earlier.spec.display(),
                    job.spec.display(),
                    job.output.display()
                )),
            }
        }
        let is_done = |job: &&Job| report.outputs.contains(&out_dir.join(&job.output));
        let done: Vec<_> = jobs.iter().filter(is_done).collect();
        if let Err(cause) = record_and_remove_stale(&out_dir, &done) {
            report
                .fail(format!("cannot clear stale outputs from `{}`: {cause}", out_dir.display()));
        }
        if self.deny_warnings && !report.warnings.is_empty() {
            report.fail("the specs have warnings, and the build script denies them");
        }
        report
    }

    /// Cargo looks after `OUT_DIR`, but any other folder may be deleted between two builds.
    fn watches_outputs(&self) -> bool {
        self.out_dir.is_some() && env::var_os("OUT_DIR").is_some()
    }

    fn jobs(&self, report: &mut Report) -> Vec<Job> {
        let is_default = self.folders.is_empty() && self.files.is_empty();
        let folders = if is_default { &[PathBuf::from("src")][..] } else { &self.folders };
        // Only by watching a whole folder can Cargo notice a new spec in it.
        report.inputs = [folders, &self.files].concat();

        let mut jobs = Vec::new();
        for folder in folders {
            let name = folder.display();
            match Job::for_folder(folder) {
                Ok(found) if found.is_empty() => {
                    report.warnings.push(format!("warning: there is no spec under `{name}`\n"));
                }
                Ok(found) => jobs.extend(found),
                Err(cause) => report.fail(format!("cannot read the folder `{name}`: {cause}")),
            }
        }
        for file in &self.files {
            match Job::for_file(file) {
                Some(job) => jobs.push(job),
                None => report.fail(format!(
                    "`{}` is not named as a spec: call a lexer `.lex` and a grammar `.y`",
                    file.display()
                )),
            }
        }
        jobs
    }

    fn run(&self, job: &Job, out_dir: &Path, report: &mut Report) {
        let source = match Source::read(&job.spec) {
            Ok(source) => source,
            Err(error) => return report.fail(error),
        };
        let output = out_dir.join(&job.output);
        let stamp = Stamp::new(&output, format!("{source:?} {:?} {:?}", self.lexer, self.grammar));
        if let Some(warnings) = stamp.as_ref().and_then(Stamp::recall) {
            report.warnings.extend(warnings);
            return report.outputs.push(output);
        }

        let earlier_warnings = report.warnings.len();
        let (code, diagnostics) = self.translate(job.kind, &source);
        report.add(&diagnostics, &source);
        let Some(code) = code else { return };
        let written = if self.watches_outputs() {
            update_watched(&output, &code, &job.spec)
        } else {
            update(&output, &code).map(drop)
        };
        if let Err(cause) = written {
            return report.fail(format!("cannot write `{}`: {cause}", output.display()));
        }
        if let Some(stamp) = stamp {
            stamp.record(&report.warnings[earlier_warnings..]);
        }
        report.outputs.push(output);
    }

    fn translate(&self, kind: Kind, source: &Source) -> (Option<String>, Diagnostics) {
        match kind {
            Kind::Lexer => {
                let generated = ryacc_lex::generate(source, &self.lexer);
                (generated.code, generated.diagnostics)
            }
            Kind::Grammar => {
                let generated =
                    ryacc::generate_with(source, &self.grammar, ryacc_lex::generate_block);
                (generated.code, generated.diagnostics)
            }
        }
    }
}
