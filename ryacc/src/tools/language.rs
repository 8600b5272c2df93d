//! For the author of a tool: load a grammar, look at it, and parse with it at run time.
//!
//! ```
//! use ryacc::language::Language;
//! use ryacc::{Options, Source};
//!
//! let grammar = Source::new("sum.y", "%token NUM \n %% \n sum : NUM | sum '+' NUM ;");
//! let lexer = Source::new("sum.l", "%%\n[0-9]+ return NUM;\n[+] return '+';\n");
//! let language = Language::new(grammar, &Options::default());
//! assert_eq!(language.sets("sum").unwrap().follow, ["$end", "'+'"]);
//!
//! let parsed = language.parser(Some(&lexer))?.parse(&Source::new("input", "1+20"))?;
//! assert!(parsed.diagnostics.is_empty());
//! let names: Vec<_> = parsed.nodes.iter().map(|node| node.name.as_str()).collect();
//! assert_eq!(names, ["sum", "sum", "NUM", "'+'", "NUM"]);
//! # Ok::<(), ryacc::language::Error>(())
//! ```

use std::{error, fmt};

use ryacc_common::{Diagnostics, Source, Span, Style};

use super::check::Counts;
use super::inspect::{Inspection, Lexer, Run};
use super::run::Placed;
use crate::analysis::index::{Kind, Role};
use crate::analysis::{Analysis, Options};
use crate::front::syntax::ElementKind;
use crate::grammar::sets::TokenSet;

/// A grammar in any notation, with actions in any language. It may have mistakes.
///
/// Its tables and sets are built when they are first needed, and only once.
pub struct Language(Analysis);

/// A token or a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// As the rules spell it: `exp`, `NUM`, `'+'`.
    pub name: String,
    /// Whether it is a token, and not a nonterminal.
    pub is_token: bool,
    /// The type that it is declared to have, as written.
    pub ty: Option<String>,
    /// Its name wherever it is declared a token or given rules. A literal may have no such place.
    pub definitions: Vec<Span>,
    /// Every other place where it is named.
    pub uses: Vec<Span>,
}

/// One alternative of a nonterminal, as it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The nonterminal.
    pub name: String,
    /// Each symbol or short form, such as `exp` or `(',' exp)*`, without its label.
    pub terms: Vec<Span>,
    /// The code of its last action.
    pub action: Option<Span>,
}

/// What a nonterminal can begin with and be followed by. The end of input is `$end`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sets {
    /// Whether it can be empty.
    pub nullable: bool,
    /// The names of the tokens in FIRST.
    pub first: Vec<String>,
    /// The names of the tokens in FOLLOW.
    pub follow: Vec<String>,
}

/// Parses as `ryacc run` does: conflicts are resolved as yacc resolves them, and no action runs.
pub struct Parser<'a> {
    inspection: Inspection<'a>,
    lexer: Option<(Lexer<'a>, &'a Source)>,
    start: Option<&'a str>,
}

/// The result of a parse.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The tree, in preorder. A parse that stopped at an error may leave several roots, or none.
    pub nodes: Vec<Node>,
    /// What is wrong with the input.
    pub diagnostics: Diagnostics,
}

/// A node of a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its symbol.
    pub name: String,
    /// Whether that is a token.
    pub is_token: bool,
    /// From its first token to its last. It is empty if the input has no token of the node.
    pub span: Span,
    /// An index into the nodes.
    pub parent: Option<usize>,
}

/// Why there is no parse: a fault of the grammar or of the lexer, or a limit. It displays as the
/// `ryacc` command would print it.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Language {
    /// Reads the grammar in `source`.
    pub fn new(source: Source, options: &Options) -> Self {
        Self(Analysis::for_inspection(source, options))
    }

    /// The text that the spans of symbols, rules and diagnostics index.
    pub fn source(&self) -> &Source {
        self.0.source()
    }

    /// What `ryacc check` reports: the mistakes, and the conflicts that are not expected.
    pub fn diagnostics(&self) -> &Diagnostics {
        self.0.diagnostics()
    }

    /// The size of the grammar and of its tables, unless a mistake keeps them from being built.
    pub fn counts(&self) -> Option<Counts> {
        Counts::of(&self.0)
    }

    /// The tokens and nonterminals that are written in the grammar.
    pub fn symbols(&self) -> Vec<Symbol> {
        let index = self.0.index();
        let mut symbols = index.entities.map(|entity| {
            matches!(entity.kind, Kind::Token | Kind::Nonterminal).then(|| Symbol {
                name: entity.name.clone(),
                is_token: entity.kind == Kind::Token,
                ty: entity.ty.map(|ty| self.source().slice(ty).to_owned()),
                definitions: Vec::new(),
                uses: Vec::new(),
            })
        });
        for mention in &index.mentions {
            match (&mut symbols[mention.entity], mention.role) {
                (Some(symbol), Role::Definition) => symbol.definitions.push(mention.span),
                (Some(symbol), _) => symbol.uses.push(mention.span),
                (None, _) => {}
            }
        }
        symbols.iter_mut().filter_map(Option::take).collect()
    }

    /// The rules in order, but for any that a mistake keeps from being read.
    pub fn rules(&self) -> Vec<Rule> {
        let rules = self.0.spec().definitions.iter().flat_map(|definition| {
            definition.alternatives.iter().map(|alternative| {
                let terms = alternative.elements.iter().filter_map(|element| match &element.kind {
                    ElementKind::Term(term) => Some(term.span),
                    ElementKind::MidRule { .. } => None,
                });
                Rule {
                    name: definition.name.text.clone(),
                    terms: terms.collect(),
                    action: alternative.action.as_ref().map(|action| action.span),
                }
            })
        });
        rules.collect()
    }

    /// The sets of a nonterminal. One that is unused, is `%inline` or has parameters has none.
    ///
    /// In a grammar with mistakes they are those of the rules that are whole, where a name without
    /// such rules counts as a token.
    pub fn sets(&self, nonterminal: &str) -> Option<Sets> {
        let (grammar, sets) = self.0.sets()?;
        let id = grammar.nonterminals.ids().find(|&id| grammar.name(id) == nonterminal)?;
        let names = |set: &TokenSet| set.iter().map(|id| grammar.name(id).to_owned()).collect();
        Some(Sets {
            nullable: sets.nullable(id),
            first: names(&sets.first[id]),
            follow: names(&sets.follow[id]),
        })
    }

    /// A parser of the text that `lexer`, a spec in any of rlex's notations, turns into tokens.
    /// With none, it uses the grammar's `%lexer`; and if there is none either, the input is the names
    /// of its tokens, with blanks between them.
    pub fn parser<'a>(&'a self, lexer: Option<&'a Source>) -> Result<Parser<'a>, Error> {
        let inspection = Inspection::new(&self.0);
        let inspection =
            inspection.ok_or_else(|| Error::new(self.0.mistakes().clone(), self.source()))?;
        let mut diagnostics = Diagnostics::new();
        let read = match lexer {
            Some(spec) => Some((inspection.lexer(spec, &mut diagnostics), spec)),
            None if inspection.has_lexer() => {
                Some((inspection.own_lexer(&mut diagnostics), self.source()))
            }
            None => None,
        };
        let lexer = read
            .map(|(lexer, spec)| Ok((lexer.ok_or_else(|| Error::new(diagnostics, spec))?, spec)));
        Ok(Parser { lexer: lexer.transpose()?, inspection, start: None })
    }
}

impl<'a> Parser<'a> {
    /// Chooses among several start symbols. The first is the default.
    #[must_use]
    pub fn starting_at(self, nonterminal: &'a str) -> Self {
        Self { start: Some(nonterminal), ..self }
    }

    /// Parses `input`, whose text the spans of the result index. A mistake in it is no [`Error`].
    pub fn parse(&self, input: &Source) -> Result<Parsed, Error> {
        let words = match &self.lexer {
            Some((lexer, spec)) => lexer
                .lex(input.name(), input.text().as_bytes())
                .map_err(|error| Error::new(error, spec))?,
            None => match self.inspection.tokens(input) {
                Ok(words) => words,
                Err(diagnostics) => return Ok(Parsed { nodes: Vec::new(), diagnostics }),
            },
        };
        let run = Run { start: self.start, ..Run::default() };
        let ran = self.inspection.run(&words, run);
        let ran = ran.map_err(|error| Error::new(error, self.inspection.source()))?;
        let nodes = ran.parse.nodes().into_iter().map(|Placed { name, is_token, span, parent }| {
            Node { name: name.to_owned(), is_token, span, parent }
        });
        Ok(Parsed { nodes: nodes.collect(), diagnostics: ran.errors() })
    }
}

impl Error {
    fn new(diagnostics: impl Into<Diagnostics>, source: &Source) -> Self {
        Self(diagnostics.into().render(source, Style::Plain).trim_end().to_owned())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl error::Error for Error {}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.source().name()).finish()
    }
}

impl fmt::Debug for Parser<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Parser").field(&self.inspection.source().name()).finish()
    }
}
