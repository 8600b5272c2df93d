//! All that is known of one spec. Every command starts from an [`Analysis`].
//!
//! Making one reads and lowers the spec. Everything else is worked out when it is first asked for,
//! and then kept. A broken spec gives what it can:
//!
//! | Of a spec with | There are |
//! |---|---|
//! | any mistake | diagnostics, symbols, the rules as written, and the sets of the rules that are whole |
//! | mistakes only in its Rust | also the grammar, its tables and its conflicts |

#[cfg(feature = "inspect")]
pub mod code_words;
#[cfg(feature = "inspect")]
mod edits;
#[cfg(feature = "inspect")]
#[cfg_attr(not(feature = "lsp"), expect(dead_code, reason = "part of it is only for editors"))]
pub mod index;
#[cfg(feature = "inspect")]
mod inspected;
#[cfg(feature = "inspect")]
pub mod lexer_names;
mod options;
#[cfg(feature = "inspect")]
mod salvage;
#[cfg(feature = "inspect")]
mod symbols;
#[cfg(all(test, feature = "inspect"))]
mod tests;

use std::sync::OnceLock;

use ryacc_common::{Diagnostic, Diagnostics, OtherTool, Poll, Source, UNPOLLED};

#[cfg(feature = "inspect")]
pub use self::inspected::Sound;
pub use self::options::{Options, Progress};
use crate::front::read::read;
use crate::front::syntax::Spec;
use crate::grammar::Grammar;
use crate::grammar::lower::{Purpose, lower_rules};
use crate::lr::explain::{self, Finding};
use crate::lr::table::{self, Tables};
use crate::plan::descent;

/// A spec, and what has been found out about it so far.
pub struct Analysis {
    source: Source,
    options: Options,
    #[cfg(feature = "inspect")]
    purpose: Purpose,
    #[cfg_attr(not(feature = "inspect"), expect(dead_code, reason = "only the tools read it"))]
    spec: Spec,
    grammar: Option<Grammar>,
    mistakes: Diagnostics,
    tables: OnceLock<Result<Tables, Diagnostic>>,
    diagnostics: OnceLock<Diagnostics>,
    #[cfg(feature = "inspect")]
    inspected: inspected::Inspected,
}

impl Analysis {
    pub(crate) fn new(source: Source, options: &Options, purpose: Purpose) -> Self {
        let mut mistakes = Diagnostics::new();
        let spec =
            Spec { only_tree: options.tree, ..read(&source, options.dialect, &mut mistakes) };
        let mut grammar = lower_rules(&source, &spec, purpose, &mut mistakes);
        if mistakes.has_errors()
            && options.dialect.is_none()
            && let Some(tool) = OtherTool::recognise(&source)
        {
            let notations =
                "grammars in its own notation and those of Bison, yacc, CUP and ML-Yacc";
            (mistakes, grammar) = (tool.error("ryacc", notations).into(), None);
        }
        Self {
            source,
            options: options.clone(),
            #[cfg(feature = "inspect")]
            purpose,
            spec,
            grammar,
            mistakes,
            tables: OnceLock::new(),
            diagnostics: OnceLock::new(),
            #[cfg(feature = "inspect")]
            inspected: Default::default(),
        }
    }

    /// Analyses a spec that is to be generated from, so that its actions must be Rust.
    pub fn for_generation(source: Source, options: &Options) -> Self {
        Self::new(source, options, Purpose::Generate)
    }

    /// The text of the spec.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The grammar, if the rules are whole. After a mistake in the Rust it has no actions.
    pub(crate) fn grammar(&self) -> Option<&Grammar> {
        self.grammar.as_ref()
    }

    /// The tables of the grammar, with conflicts resolved as yacc does. They fail only at a limit.
    pub(crate) fn tables(&self) -> Option<Result<&Tables, Diagnostic>> {
        self.polled_tables(UNPOLLED)
    }

    fn polled_tables(&self, poll: Poll) -> Option<Result<&Tables, Diagnostic>> {
        let grammar = self.grammar()?;
        let tables = self.tables.get_or_init(|| {
            let lr_type = self.options.algorithm.unwrap_or(grammar.settings.lr_type);
            let progress = self.options.progress.unwrap_or(|_| {});
            let tables = table::build(grammar, lr_type, &mut |states| {
                poll();
                progress(Progress::States(states));
            });
            progress(Progress::Finished);
            tables
        });
        Some(tables.as_ref().map_err(Diagnostic::clone))
    }

    /// All that is wrong with the spec, its conflicts included.
    pub fn diagnostics(&self) -> &Diagnostics {
        self.polled_diagnostics(UNPOLLED)
    }

    /// The same, calling `poll` between the long steps. It may abandon the work by unwinding, which
    /// leaves the analysis as it was.
    pub(crate) fn polled_diagnostics(&self, poll: Poll) -> &Diagnostics {
        self.diagnostics.get_or_init(|| {
            let mut diagnostics = self.mistakes.clone();
            #[cfg(feature = "inspect")]
            diagnostics.extend(self.lexer_diagnostics(poll));
            if let Some(grammar) = self.grammar()
                && let Some(form) = grammar.settings.descent
            {
                diagnostics.extend(descent::diagnose(&self.source, grammar, form));
                return diagnostics;
            }
            let tables = self.polled_tables(poll).and_then(|tables| diagnostics.record(tables));
            if let Some((grammar, tables)) = self.grammar().zip(tables) {
                let findings = explain::diagnose(grammar, tables, poll);
                diagnostics.extend(findings.into_iter().map(|each| self.with_edits(each)));
            }
            diagnostics
        })
    }

    /// What rlex says of a `%lexer`. Where it is to be generated, that is found out in doing so.
    #[cfg(feature = "inspect")]
    fn lexer_diagnostics(&self, poll: Poll) -> Diagnostics {
        let block = self.grammar().and_then(|grammar| grammar.interface.lexer.as_ref());
        let block = block.filter(|_| self.purpose == Purpose::Inspect);
        let lexer = block.map(|block| ryacc_lex::tools::Inspection::of_block(block, poll));
        lexer.map(|lexer| lexer.diagnostics().clone()).unwrap_or_default()
    }

    #[cfg(not(feature = "inspect"))]
    fn with_edits(&self, finding: Finding) -> Diagnostic {
        finding.diagnostic
    }

    #[cfg(feature = "inspect")]
    fn with_edits(&self, Finding { mut diagnostic, fix }: Finding) -> Diagnostic {
        let edits = |(grammar, fix)| edits::of(&self.source, &self.spec, grammar, &fix);
        // The edits are laid out for notations whose rules end with a sign, not with their line.
        let fix = fix.filter(|_| self.spec.dialect != crate::Dialect::Blackboard);
        diagnostic.fixes.extend(self.grammar().zip(fix).and_then(edits));
        diagnostic
    }
}
