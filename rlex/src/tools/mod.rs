//! All that the commands do with a spec besides generating: `check`, `show`, `run` and `convert`.
//!
//! This is the inside of `rlex` and `ryacc`, and is not promised to stay.

mod check;
mod convert;
mod follow;
mod interpreter;
mod outline;
mod run;
mod show;
mod spelling;
mod tables;

use ryacc_common::dump::Notation;
use ryacc_common::embed::LexerBlock;
use ryacc_common::{Diagnostic, Diagnostics, Poll, Source, UNPOLLED};

pub use self::convert::Converted;
pub use self::follow::{Action, Move, Outcome};
pub use self::interpreter::{Interpreter, Match, Matches, RuleInfo};
pub use self::outline::Outline;
pub use self::run::Run;
pub use self::show::textbook::Concatenation;
pub use self::show::{Layout, Stage};
use crate::automaton::{self, Stages};
use crate::driver::{Analysis, Options, analyse_file, with_large_stack};
use crate::embedded;
use crate::front::read::{bare, read, read_foreign};
use crate::spec::lower::lower;

/// A spec that has been read, whatever the language of its actions.
pub struct Inspection<'s> {
    source: &'s Source,
    analysis: Analysis,
}

impl<'s> Inspection<'s> {
    /// Reads a spec and builds its automaton.
    pub fn new(source: &'s Source, options: &Options) -> Self {
        Self::polled(source, options, UNPOLLED)
    }

    /// The same, calling `poll` while the automaton is built.
    pub fn polled(source: &'s Source, options: &Options, poll: Poll) -> Self {
        let analysis = with_large_stack(|| {
            let (file, diagnostics) = read(source, options.dialect);
            analyse_file(source, file, diagnostics, poll)
        });
        Self::of_analysis(source, analysis)
    }

    /// Reads the spec again, with its actions in the language of its notation's own tool.
    pub fn with_foreign_actions(self) -> Self {
        let (source, dialect) = (self.source, self.analysis.file.dialect);
        Self::of_analysis(
            source,
            with_large_stack(|| {
                let (file, diagnostics) = read_foreign(source, dialect);
                analyse_file(source, file, diagnostics, UNPOLLED)
            }),
        )
    }

    fn of_analysis(source: &'s Source, mut analysis: Analysis) -> Self {
        analysis.diagnostics.extend(analysis.file.unsupported.clone());
        Inspection { source, analysis }
    }

    /// Reads one pattern in place of a spec. It is no lexer, and so may match the empty string.
    pub fn of_pattern(source: &'s Source) -> Self {
        let analysis = with_large_stack(|| {
            let (file, mut diagnostics) = bare::read(source);
            let mut spec = lower(source, &file, &mut diagnostics).spec;
            for pattern in spec.rules.iter_mut().flat_map(|rule| &mut rule.pattern) {
                pattern.has_empty_head = true;
            }
            let stages = (!diagnostics.has_errors()).then(|| automaton::build(&spec, UNPOLLED));
            let stages = stages.and_then(|built| diagnostics.record(built));
            Analysis { file, spec, stages, diagnostics }
        });
        Inspection { source, analysis }
    }

    /// Reads a grammar's `%lexer { … }`.
    pub fn of_block(block: &'s LexerBlock, poll: Poll) -> Self {
        Inspection {
            source: &block.source,
            analysis: with_large_stack(|| embedded::analyse(block, poll)),
        }
    }

    /// The errors and warnings.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.analysis.diagnostics
    }

    /// What `check` prints: a dump, or else one line.
    pub fn summary(&self, notation: Option<Notation>) -> String {
        check::summary(self.source, &self.analysis, notation)
    }

    /// A stage of the automaton, unless a mistake kept it from being built.
    pub fn show(&self, stage: Stage, layout: Layout) -> Option<String> {
        Some(show::show(
            self.source,
            &self.analysis.spec,
            self.analysis.stages.as_ref()?,
            stage,
            layout,
        ))
    }

    /// The same as a textbook builds it, or why that cannot be shown.
    pub fn show_textbook(
        &self,
        stage: Stage,
        layout: Layout,
        concatenation: Concatenation,
    ) -> Option<Result<String, Diagnostic>> {
        self.analysis.stages.as_ref()?;
        Some(with_large_stack(|| {
            show::textbook::show(self.source, &self.analysis.spec, stage, layout, concatenation)
        }))
    }

    /// The lexer, unless the spec has errors.
    pub fn interpreter(&self) -> Option<Interpreter<'_>> {
        let Analysis { file, spec, .. } = &self.analysis;
        Some(Interpreter::new(self.source, file, spec, &self.sound_stages()?.automaton))
    }

    /// The one of `grammars` that declares most of the tokens that foreign actions return, if it
    /// has over half of them. Of equals, the first.
    pub fn choose_grammar<'g>(&self, grammars: &'g [Source]) -> Option<&'g Source> {
        convert::choose_grammar(self.source, &self.analysis.file, &self.analysis.spec, grammars)
    }

    /// The spec in the native notation, unless it has errors. It yields the tokens of `grammar`,
    /// or else defines its own.
    pub fn convert(&self, grammar: Option<&Source>) -> Option<Converted> {
        self.sound_stages()?;
        let Analysis { file, spec, .. } = &self.analysis;
        Some(with_large_stack(|| convert::convert(self.source, file, spec, grammar)))
    }

    fn sound_stages(&self) -> Option<&Stages> {
        self.analysis.stages.as_ref().filter(|_| !self.diagnostics().has_errors())
    }
}
