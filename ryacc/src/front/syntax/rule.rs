//! Rules as they are written.

use std::fmt;
use std::num::NonZeroU32;

use ryacc_common::Span;

use super::Code;

/// An identifier and its place.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A mention of a token or a nonterminal.
#[derive(Clone, Debug)]
pub struct Symbol {
    pub spelling: Spelling,
    pub span: Span,
}

/// The three ways to write a symbol. Literals are held with their escapes undone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Name(String),
    Character(char),
    String(String),
}

/// `name(parameters) : alternatives ;`. A nonterminal may have several.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    /// Bison's `name[label] :`, by which an action may call its result.
    pub label: Option<Name>,
    pub parameters: Vec<Name>,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

/// What stands between two bars.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub prec: Option<Symbol>,
    pub annotations: Vec<Annotation>,
    /// The `Name` of `-> Name`.
    pub node: Option<Name>,
    /// The last action, without its delimiters.
    pub action: Option<Code>,
    /// The elements; if there are none, `%empty`, or the `:` or `|` before them.
    pub span: Span,
}

/// What an alternative says of its conflicts and ambiguities.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub kind: AnnotationKind,
    pub span: Span,
}

/// The directives that annotate an alternative.
#[derive(Clone, Debug)]
pub enum AnnotationKind {
    Dprec(NonZeroU32),
    Merge(Code),
    Expect(usize),
    ExpectRr(usize),
}

impl AnnotationKind {
    pub fn directive(&self) -> &'static str {
        match self {
            Self::Dprec(_) => "%dprec",
            Self::Merge(_) => "%merge",
            Self::Expect(_) => "%expect",
            Self::ExpectRr(_) => "%expect-rr",
        }
    }

    /// Whether it counts conflicts, rather than settles an ambiguity.
    pub fn is_expectation(&self) -> bool {
        matches!(self, Self::Expect(_) | Self::ExpectRr(_))
    }
}

/// Something in an alternative that has a value, and so a number.
#[derive(Clone, Debug)]
pub struct Element {
    pub kind: ElementKind,
    pub label: Option<Name>,
}

/// What an element is.
#[derive(Clone, Debug)]
pub enum ElementKind {
    Term(Term),
    /// `{ … }` or `<T>{ … }` before the end of an alternative.
    MidRule {
        ty: Option<Code>,
        action: Code,
    },
}

/// A symbol, or a short form that lowering makes a nonterminal for.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

/// The forms of a term.
#[derive(Clone, Debug)]
pub enum TermKind {
    Symbol(Symbol),
    /// `name(arguments)`.
    Apply {
        name: Name,
        arguments: Vec<Term>,
    },
    /// `X?`, `X*` or `X+`.
    Repeat {
        item: Box<Term>,
        repetition: Repetition,
    },
    /// `(a b | c)` or `<T>(a b { … })`.
    Group {
        ty: Option<Code>,
        alternatives: Vec<Alternative>,
    },
}

/// A postfix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

impl Repetition {
    pub const ALL: [Self; 3] = [Self::Optional, Self::ZeroOrMore, Self::OneOrMore];

    pub fn operator(self) -> &'static str {
        match self {
            Self::Optional => "?",
            Self::ZeroOrMore => "*",
            Self::OneOrMore => "+",
        }
    }
}

impl Symbol {
    /// The symbol's name, unless it is a literal.
    pub fn name(&self) -> Option<&str> {
        match &self.spelling {
            Spelling::Name(name) => Some(name),
            Spelling::Character(_) | Spelling::String(_) => None,
        }
    }
}

impl From<Name> for Symbol {
    fn from(name: Name) -> Self {
        Self { spelling: Spelling::Name(name.text), span: name.span }
    }
}

impl From<Symbol> for Term {
    fn from(symbol: Symbol) -> Self {
        Self { span: symbol.span, kind: TermKind::Symbol(symbol) }
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            // C would read a digit after `\0` as part of the escape.
            Self::String(text) if text.contains('\0') => {
                let parts: Vec<_> = text.split('\0').map(|part| format!("{part:?}")).collect();
                let parts: Vec<_> = parts.iter().map(|part| &part[1..part.len() - 1]).collect();
                write!(f, "\"{}\"", parts.join("\\000"))
            }
            Self::String(text) => write!(f, "{text:?}"),
            Self::Character(character) => write!(f, "{character:?}"),
        }
    }
}

impl Definition {
    /// A rule with no label and no parameters.
    pub fn plain(name: Name, alternatives: Vec<Alternative>) -> Self {
        Self { name, label: None, parameters: Vec::new(), is_inline: false, alternatives }
    }
}

impl Element {
    /// Where its term or its code begins.
    pub fn start(&self) -> usize {
        match &self.kind {
            ElementKind::Term(term) => term.span.start(),
            ElementKind::MidRule { action, .. } => action.span.start(),
        }
    }

    /// The symbol that the element is, unless it is an action or a short form.
    pub fn symbol(&self) -> Option<&Symbol> {
        match &self.kind {
            ElementKind::Term(Term { kind: TermKind::Symbol(symbol), .. }) => Some(symbol),
            _ => None,
        }
    }

    /// The name of the symbol or rule that the element is, if it is one.
    pub fn symbol_name(&self) -> Option<&str> {
        match &self.kind {
            ElementKind::Term(Term { kind: TermKind::Apply { name, .. }, .. }) => Some(&name.text),
            _ => self.symbol()?.name(),
        }
    }
}

impl Alternative {
    /// Visits every term, outer before inner and left to right.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        for element in &self.elements {
            if let ElementKind::Term(term) = &element.kind {
                term.walk(visit);
            }
        }
    }

    /// The position of the mid-rule action that an annotation is about, or else the number of
    /// elements. As in Bison, a count of conflicts goes with the first such action that it precedes.
    pub fn owner(&self, annotation: &Annotation) -> usize {
        let is_owner = |&index: &usize| {
            let next = self.elements.get(index + 1).map(Element::start);
            let next = next.or(self.action.as_ref().map(|action| action.span.start()));
            matches!(self.elements[index].kind, ElementKind::MidRule { .. })
                && annotation.kind.is_expectation()
                && next.is_some_and(|next| annotation.span.start() < next)
        };
        (0..self.elements.len()).find(is_owner).unwrap_or(self.elements.len())
    }

    /// The labels of its own elements.
    pub fn labels(&self) -> impl Iterator<Item = &Name> {
        self.elements.iter().filter_map(|element| element.label.as_ref())
    }

    /// Whether it has an action of its own, which may use its labels.
    pub fn has_action(&self) -> bool {
        self.actions().next().is_some()
    }

    /// Each action with the number of elements before it. Those of inner groups are left out.
    pub fn actions(&self) -> impl Iterator<Item = (usize, &Code)> {
        let mid_rule = self.elements.iter().enumerate().filter_map(|(index, element)| {
            let ElementKind::MidRule { action, .. } = &element.kind else { return None };
            Some((index, action))
        });
        mid_rule.chain(self.action.iter().map(|action| (self.elements.len(), action)))
    }
}

impl Term {
    fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        match &self.kind {
            TermKind::Symbol(_) => {}
            TermKind::Apply { arguments, .. } => arguments.iter().for_each(|term| term.walk(visit)),
            TermKind::Repeat { item, .. } => item.walk(visit),
            TermKind::Group { alternatives, .. } => {
                alternatives.iter().for_each(|alternative| alternative.walk(visit));
            }
        }
    }
}
