//! What `show`, `run`, `report` and `transform` call. It serves the `ryacc` command, and is not a
//! promised interface: the commands and their dumps are.

use std::cell::OnceCell;

use ryacc_common::dump::{self, DumpedDiagnostic, Notation, Version};
use ryacc_common::{Diagnostic, Diagnostics, Severity, Source, UNPOLLED};
use ryacc_lex::tools::Inspection as LexerInspection;
use serde::Serialize;

use crate::analysis::Sound;
use crate::grammar::Grammar;
use crate::grammar::sets::Sets;
use crate::ll;
use crate::lr::table::Tables;
use crate::plan::descent;
use crate::plan::vocabulary::Vocabulary;
use crate::tools::report;
use crate::tools::run::{self, DerivationView, Job, ParseView, RuleRequests};
use crate::tools::show::{
    ConflictsView, Ll1View, Parser, SetsView, StatesView, TableView, TreeView, View,
};
use crate::wording::conflict_counts;

pub use crate::analysis::Analysis;
pub use crate::driver::generate_from;
pub use crate::tools::check::{Questions, check_with};
pub use crate::tools::run::{DerivationOrder, Input, Lexer};
pub use crate::tools::transform::transform;

/// How to print.
#[derive(Clone, Copy, Debug)]
pub enum Format {
    Text,
    Dot,
    Dump(Notation),
}

/// What to show. The states and the table may be narrowed to one state.
#[derive(Clone, Copy, Debug)]
pub enum Stage {
    Sets,
    /// The sets, after each round of the iteration that finds them.
    SetsByRounds,
    States(Option<usize>),
    Table(Option<usize>),
    Ll1,
    Conflicts,
    Tree,
}

/// A way to parse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// With the LR tables.
    #[default]
    BottomUp,
    /// With the LL(1) table.
    Predictive,
    /// Top-down, trying the alternatives in order.
    Backtracking,
}

/// How to parse.
#[derive(Clone, Copy, Debug, Default)]
pub struct Run<'a> {
    /// The start symbol, if not the first.
    pub start: Option<&'a str>,
    pub method: Method,
    pub is_traced: bool,
}

/// The result of a run.
pub struct Ran<'a> {
    pub(super) parse: ParseView<'a>,
    /// About the grammar.
    pub warning: Option<Diagnostic>,
}

impl Ran<'_> {
    /// With their places in the input.
    pub fn errors(&self) -> Diagnostics {
        self.parse.diagnostics()
    }

    pub fn print(&self, format: Format) -> String {
        format.print(&self.parse)
    }

    /// The same, with the sentential forms in place of the tree.
    pub fn print_derivation(
        &self,
        order: DerivationOrder,
        format: Format,
    ) -> Result<String, Diagnostic> {
        Ok(format.print(&DerivationView::new(&self.parse, order)?))
    }
}

/// The analysis of a grammar that has no mistakes. It may have conflicts, and actions in any language.
pub struct Inspection<'a> {
    sound: Sound<'a>,
    pub(super) grammar: &'a Grammar,
    requests: RuleRequests,
    vocabulary: OnceCell<Vocabulary>,
    descent: OnceCell<Result<(ll::Looped, ll::Table), Diagnostic>>,
}

impl<'a> Inspection<'a> {
    pub fn new(analysis: &'a Analysis) -> Option<Self> {
        let sound @ Sound { grammar, .. } = analysis.sound()?;
        let requests = run::requests(analysis.source(), analysis.spec(), grammar);
        Some(Self {
            sound,
            grammar,
            requests,
            vocabulary: OnceCell::new(),
            descent: OnceCell::new(),
        })
    }

    pub fn source(&self) -> &'a Source {
        self.sound.analysis.source()
    }

    /// Whether the grammar asks for its states to be written beside the parser.
    pub fn is_verbose(&self) -> bool {
        self.grammar.settings.verbose
    }

    pub fn show(&self, stage: Stage, format: Format) -> Result<String, Diagnostic> {
        let (source, grammar, sound) = (self.source(), self.grammar, self.sound);
        let parser = || sound.tables().map(|tables| Parser::new(grammar, tables));
        Ok(match stage {
            Stage::Sets => format.print(&SetsView::new(grammar, sound.sets())?),
            Stage::SetsByRounds => {
                format.print(&SetsView::new(grammar, sound.sets())?.with_rounds()?)
            }
            Stage::Tree => format.print(&TreeView::new(grammar)?),
            Stage::Ll1 => format.print(&Ll1View::new(sound)?),
            Stage::States(only) => {
                let parser = &parser()?;
                format.print(&StatesView { source, parser, states: parser.states(only)? })
            }
            Stage::Table(only) => {
                let parser = &parser()?;
                format.print(&TableView { source, parser, states: parser.states(only)? })
            }
            Stage::Conflicts => {
                format.print(&ConflictsView::new(source, &parser()?, sound.conflicts()?))
            }
        })
    }

    /// The HTML page.
    pub fn report(&self, lexer: Option<&Lexer>) -> Result<String, Diagnostic> {
        report::page(self.sound, &self.requests, lexer)
    }

    /// Reads a lexer's spec, and matches what its actions return to the grammar's tokens.
    pub fn lexer<'l>(&self, spec: &'l Source, diagnostics: &mut Diagnostics) -> Option<Lexer<'l>> {
        let lexer = LexerInspection::new(spec, &ryacc_lex::Options::default());
        Lexer::new(self.grammar, &self.sound.analysis.spec().token_prefix, lexer, diagnostics)
    }

    /// Whether the grammar has a `%lexer`.
    pub fn has_lexer(&self) -> bool {
        self.grammar.interface.lexer.is_some()
    }

    /// The grammar's `%lexer`, unless it has errors. Its messages have their places in the grammar.
    pub fn own_lexer(&self, diagnostics: &mut Diagnostics) -> Option<Lexer<'a>> {
        let lexer = LexerInspection::of_block(self.grammar.interface.lexer.as_ref()?, UNPOLLED);
        Lexer::new(self.grammar, "", lexer, diagnostics)
    }

    /// Reads the names of tokens.
    pub fn tokens(&self, names: &Source) -> Result<Input, Diagnostics> {
        run::read_words(self.grammar, names)
    }

    /// Fails where no input could be parsed from `start`, and otherwise gives the warning of each run.
    pub fn prepare(&self, start: Option<&str>) -> Result<Option<Diagnostic>, Diagnostic> {
        self.start(start)?;
        if self.grammar.settings.descent.is_some() {
            return self.descent().map(|_| None);
        }
        Ok(self.unexpected_conflicts(self.sound.tables()?))
    }

    pub fn run<'r>(&'r self, input: &'r Input, run: Run) -> Result<Ran<'r>, Diagnostic> {
        let job = self.job(input, run.start, run.is_traced)?;
        let (parse, warning) = match run.method {
            Method::BottomUp | Method::Predictive if self.grammar.settings.descent.is_some() => {
                let (looped, table) = self.descent()?;
                (run::parse_with_loops(&job, looped, table)?, None)
            }
            Method::BottomUp => {
                let tables = self.sound.tables()?;
                let parse = run::parse_bottom_up(&job, tables, &self.requests)?;
                (parse, self.unexpected_conflicts(tables))
            }
            Method::Predictive => {
                let (sets, table) = (self.sound.sets(), self.sound.ll_table()?);
                let warning = self.vet_top_down(sets, table)?;
                (run::parse_top_down(&job, sets, table)?, warning)
            }
            Method::Backtracking => {
                self.vet_top_down(self.sound.sets(), self.sound.ll_table()?)?;
                (run::parse_backtracking(&job)?, None)
            }
        };
        Ok(Ran { parse: ParseView { job, parse }, warning })
    }

    /// The number of trees that the input has, and up to `shown` of them; and its errors.
    pub fn run_all(
        &self,
        input: &Input,
        start: Option<&str>,
        shown: usize,
        format: Format,
    ) -> Result<(String, Diagnostics), Diagnostic> {
        let job = self.job(input, start, false)?;
        let all = run::AllTrees::new(job, self.sound.tables()?.lr_type, shown)?;
        Ok((format.print(&all), all.diagnostics()))
    }

    fn job<'r>(
        &'r self,
        input: &'r Input,
        start: Option<&str>,
        is_traced: bool,
    ) -> Result<Job<'r>, Diagnostic> {
        let vocabulary =
            self.vocabulary.get_or_init(|| Vocabulary::new(self.grammar, self.sound.sets()));
        Ok(Job { grammar: self.grammar, start: self.start(start)?, input, is_traced, vocabulary })
    }

    /// What recursive descent predicts from, unless the grammar cannot have that form.
    fn descent(&self) -> Result<&(ll::Looped, ll::Table), Diagnostic> {
        let build = || {
            let form = self.grammar.settings.descent.iter();
            let mut errors =
                form.flat_map(|&form| descent::diagnose(self.source(), self.grammar, form));
            errors.next().map_or(Ok(()), Err)?;
            let looped = ll::Looped::new(self.grammar);
            ll::Table::new(&looped.grammar, &looped.sets).map(|table| (looped, table))
        };
        self.descent.get_or_init(build).as_ref().map_err(Diagnostic::clone)
    }

    fn start(&self, name: Option<&str>) -> Result<usize, Diagnostic> {
        let Some(name) = name else { return Ok(0) };
        let starts: Vec<_> =
            self.grammar.starts.iter().map(|start| self.grammar.name(start.nonterminal)).collect();
        starts.iter().position(|&start| start == name).ok_or_else(|| {
            Diagnostic::error(format!("`{name}` is not a start symbol"))
                .note(format!("the grammar has `%start {}`", starts.join(" ")))
        })
    }

    /// Left recursion is an error, and any other conflict a warning.
    fn vet_top_down(
        &self,
        sets: &Sets,
        table: &ll::Table,
    ) -> Result<Option<Diagnostic>, Diagnostic> {
        let conflicts = ll::conflicts(self.grammar, sets, table);
        if let Some(conflict) =
            conflicts.iter().find(|each| matches!(each.cause, ll::Cause::LeftRecursion(_)))
        {
            let error = conflict.diagnostic(self.grammar, Severity::Error);
            return Err(error.note("a top-down parser would expand it for ever"));
        }
        let warning = Diagnostic::warning(
            "the grammar is not LL(1), so the parser may reject some of its sentences",
        );
        Ok((!conflicts.is_empty()).then(|| warning.help("`ryacc show ll1` explains the conflicts")))
    }

    fn unexpected_conflicts(&self, tables: &Tables) -> Option<Diagnostic> {
        let settings = &self.grammar.settings;
        let expected = [settings.expect_shift_reduce, settings.expect_reduce_reduce]
            .map(|each| each.map_or(0, |each| each.count));
        let is_exceeded =
            tables.shift_reduce() > expected[0] || tables.reduce_reduce() > expected[1];
        (is_exceeded && !settings.glr).then(|| {
            Diagnostic::warning(format!(
                "the grammar has {}, resolved as yacc does",
                conflict_counts(tables.shift_reduce(), tables.reduce_reduce())
            ))
            .help("`ryacc show conflicts` explains them")
        })
    }
}

impl Format {
    fn print(self, view: &impl View) -> String {
        match self {
            Self::Text => view.text(),
            Self::Dot => view.dot(),
            Self::Dump(notation) => dump::dump(&view.data(), notation),
        }
    }

    /// What is printed in place of a dump that errors in `source` prevent.
    pub fn failure(self, diagnostics: &Diagnostics, source: &Source) -> String {
        #[derive(Serialize)]
        struct Failure {
            version: Version,
            diagnostics: Vec<DumpedDiagnostic>,
        }
        let Self::Dump(notation) = self else { return String::new() };
        dump::dump(
            &Failure { version: Version, diagnostics: dump::diagnostics(diagnostics, source) },
            notation,
        )
    }
}
