//! Where lowering sends its diagnostics, and how much each kind of them weighs.

use rustc_hash::FxHashSet;
use ryacc_common::code::{Fragment, Language, check_literal_encoding, check_rust, words};
use ryacc_common::{Diagnostic, Diagnostics, Severity, Source, Span};

use crate::front::syntax::{Code, Dialect, Host, Spec};

const CONVERT: &str = "`ryacc convert` prints this grammar with a `todo!()` for each action";
/// Each suggestion looks at every name, so only the first diagnostics get one.
const MAX_SUGGESTIONS: usize = 100;

/// What a grammar is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Its actions must be Rust, and nothing in it may be unsupported.
    Generate,
    /// Only its symbols and rules matter.
    #[cfg(any(feature = "inspect", test))]
    Inspect,
}

/// The diagnostics of one spec.
pub struct Findings<'a> {
    pub source: &'a Source,
    host: Host,
    purpose: Purpose,
    /// Then nothing that is wrong with the code matters.
    only_tree: bool,
    diagnostics: &'a mut Diagnostics,
    /// How many of the errors concern only code.
    code_errors: usize,
    /// A rule with parameters is looked at once for each use, but reported on once.
    seen: FxHashSet<(Option<Span>, String)>,
    skipped_words: FxHashSet<&'a str>,
}

impl<'a> Findings<'a> {
    pub fn new(
        source: &'a Source,
        spec: &Spec,
        purpose: Purpose,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        // Under SML's rules, a stray apostrophe hides nothing.
        let skipped = spec.skipped.iter().flat_map(|&span| words(source, span, Language::Sml));
        let skipped_words = skipped.map(|word| source.slice(word)).collect();
        let seen = FxHashSet::default();
        let mut findings = Self {
            source,
            host: spec.host,
            purpose,
            only_tree: spec.only_tree,
            diagnostics,
            code_errors: 0,
            seen,
            skipped_words,
        };
        spec.unsupported.iter().for_each(|warning| findings.unsupported(warning));
        if let (Host::Foreign { language, clue }, Purpose::Generate) = (spec.host, purpose)
            && !spec.only_tree
        {
            let error = Diagnostic::error(format!("the actions are in {language}, not Rust"));
            let error = error.label(clue, format!("this looks like {language}")).help(CONVERT);
            findings.push(match spec.dialect {
                Dialect::Bison => {
                    error.help("if they are meant as Rust, `--dialect native` checks them as such")
                }
                _ => error,
            });
        }
        if (spec.dialect, purpose) == (Dialect::Blackboard, Purpose::Generate) {
            let error =
                Diagnostic::error("no parser is generated from the notation of blackboards");
            findings.push(error.at(spec.separator).help("`ryacc convert` makes it native"));
        }
        findings
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        if self.seen.insert((diagnostic.span(), diagnostic.message.clone())) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports `diagnostic`, with the candidate that `name` may be a misspelling of.
    pub fn push_misspelt<'n>(
        &mut self,
        diagnostic: Diagnostic,
        name: &str,
        candidates: impl IntoIterator<Item = &'n str>,
    ) {
        let is_early = self.seen.len() < MAX_SUGGESTIONS;
        let place = diagnostic.span().filter(|&span| self.source.slice(span).starts_with(name));
        let offset = place.map(Span::start);
        self.push(if is_early {
            diagnostic.suggest_at(offset, name, candidates)
        } else {
            diagnostic
        });
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.has_errors()
    }

    /// Whether an error leaves the symbols and rules in doubt.
    pub fn rules_are_broken(&self) -> bool {
        self.diagnostics.error_count() > self.code_errors
    }

    fn push_about_code(&mut self, diagnostic: Diagnostic) {
        let before = self.diagnostics.error_count();
        self.push(diagnostic);
        self.code_errors += self.diagnostics.error_count() - before;
    }

    /// Whether `name` stands in text that a syntax error made the reader pass over.
    pub fn was_skipped(&self, name: &str) -> bool {
        name.split(['.', '-']).all(|word| self.skipped_words.contains(word))
    }

    pub fn unsupported(&mut self, warning: &Diagnostic) {
        let mut diagnostic = warning.clone();
        if self.purpose == Purpose::Generate && !self.only_tree {
            diagnostic.severity = Severity::Error;
        }
        self.push(diagnostic);
    }

    /// Whether the code is to be held to Rust's rules.
    pub fn expects_rust(&self) -> bool {
        let must_be_rust = self.host == Host::Unknown && self.purpose == Purpose::Generate;
        !self.only_tree && (self.host == Host::Rust || must_be_rust)
    }

    /// Reports what is a mistake only if the code is meant to be Rust.
    pub fn rust_error(&mut self, error: Diagnostic) {
        match self.host {
            _ if !self.expects_rust() => {}
            Host::Unknown => {
                self.push(error.help(format!("if this is not meant as Rust, {CONVERT}")))
            }
            _ => self.push_about_code(error),
        }
    }

    /// Checks that `code` is the Rust that it should be.
    pub fn check_rust(&mut self, fragment: Fragment, code: &Code) {
        if self.expects_rust()
            && let Err(error) = check_rust(fragment, &code.text, code.span.start())
                .and_then(|()| check_literal_encoding(self.source, code.span, Language::Rust))
        {
            self.rust_error(error);
        }
    }
}
