//! Where the names and the code of a spec stand, for an editor. It takes only reading, so it is quick,
//! and a mistake costs no more than its own definition or rule.

use ryacc_common::code::Language;
use ryacc_common::{Source, Span};

use crate::driver::with_large_stack;
use crate::front::dialect::Dialect;
use crate::front::read::{read, read_block};
use crate::front::syntax::{File, Name, Scope};

/// The parts of a spec, by their places.
#[derive(Debug)]
pub struct Outline {
    /// The notation.
    pub dialect: Dialect,
    /// That of the code.
    pub language: Language,
    /// The name of each named pattern, and all of its definition.
    pub patterns: Vec<(Span, Span)>,
    /// The name within each `{name}`.
    pub pattern_uses: Vec<Span>,
    /// The start states, where they are declared.
    pub states: Vec<Span>,
    /// The start states, where they stand before a rule.
    pub state_uses: Vec<Span>,
    /// The name and the type of each `%arg` and `%field`.
    pub members: Vec<(Span, Span)>,
    /// Each rule's start states and pattern, and its action.
    pub rules: Vec<(Span, Option<Span>)>,
    /// All the user's code, in order.
    pub code: Vec<Span>,
    /// The comments outside it.
    pub comments: Vec<Span>,
}

impl Outline {
    /// Reads a whole file.
    pub fn of_file(source: &Source) -> Self {
        let whole = Span::new(0, source.text().len());
        with_large_stack(|| Self::new(source, whole, &read(source, None).0))
    }

    /// Reads the inside of a grammar's `%lexer { … }`.
    pub fn of_block(source: &Source, body: Span) -> Self {
        with_large_stack(|| Self::new(source, body, &read_block(source, body).0))
    }

    fn new(source: &Source, whole: Span, file: &File) -> Self {
        let bare = |name: &Name| {
            let offset = source.slice(name.span).find(&name.text)? + name.span.start();
            Some(Span::new(offset, offset + name.text.len()))
        };
        let patterns = file.definitions.iter().filter_map(|definition| {
            let name = bare(&definition.name)?;
            let line = source.text()[name.start()..].lines().next().unwrap_or_default();
            let line_end = Span::at(name.start() + line.trim_end().len());
            let body = definition.expr.as_ref().map(|expr| expr.span);
            Some((name, name.to(body.filter(|&body| body > name).unwrap_or(line_end))))
        });
        let scopes = file.rules.iter().flat_map(|rule| match &rule.scope {
            Scope::Named(names) => &names[..],
            Scope::Unnamed | Scope::All => &[],
        });
        let members = file.members.iter().flat_map(|member| [Some(member.ty), member.value]);
        let mut code: Vec<_> = file.actions().chain(members.flatten()).collect();
        code.extend(file.user_code.iter().chain(&file.token_type));
        code.sort();
        let is_comment = |remark: &Span| source.slice(*remark).trim_start().starts_with(['/', '(']);
        let mut opaque = [&code[..], &file.remarks].concat();
        opaque.sort();
        Self {
            dialect: file.dialect,
            language: file.language,
            patterns: patterns.collect(),
            pattern_uses: between(whole, &opaque)
                .flat_map(|text| references(source, text, file.dialect))
                .collect(),
            states: file.conditions.iter().filter_map(|state| bare(&state.name)).collect(),
            state_uses: scopes.filter_map(bare).collect(),
            members: file.members.iter().filter_map(|it| Some((bare(&it.name)?, it.ty))).collect(),
            rules: file.rules.iter().map(|rule| (rule.span, rule.action)).collect(),
            code,
            comments: file.remarks.iter().copied().filter(is_comment).collect(),
        }
    }
}

/// What is left of `whole` without the `parts`, which are in order.
fn between(whole: Span, parts: &[Span]) -> impl Iterator<Item = Span> {
    let mut start = whole.start();
    parts.iter().copied().chain([Span::at(whole.end())]).filter_map(move |part| {
        let gap = (start < part.start()).then(|| Span::new(start, part.start()));
        start = start.max(part.end());
        gap
    })
}

/// The text is scanned, since a pattern that is broken, or is pasted in, keeps no references.
fn references(source: &Source, span: Span, dialect: Dialect) -> Vec<Span> {
    let text = source.slice(span);
    let (mut found, mut is_quoted, mut is_in_class) = (Vec::new(), false, false);
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\n' => (is_quoted, is_in_class) = (false, false),
            '\\' => {
                // The braces of `\p{Greek}` and `\u{41}` are the escape's.
                let has_braces = ["p{", "P{", "u{"].iter().any(|it| text[at + 1..].starts_with(it));
                characters.nth(usize::from(has_braces));
            }
            '"' if !is_in_class => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '[' => is_in_class = true,
            ']' => is_in_class = ends_in_posix_class(&text[..at]),
            '{' if !is_in_class || dialect == Dialect::JFlex => {
                let inside = text[at + 1..].trim_start_matches(' ');
                let rest = inside
                    .trim_start_matches(|it: char| it.is_alphanumeric() || "_-'".contains(it));
                if rest.trim_start_matches(' ').starts_with('}') {
                    found.push(Span::new(span.end() - inside.len(), span.end() - rest.len()));
                }
            }
            _ => {}
        }
    }
    found
}

/// Whether the text ends like `[:alpha:`.
fn ends_in_posix_class(text: &str) -> bool {
    let name = text.strip_suffix(':');
    name.is_some_and(|name| {
        name.trim_end_matches(|it: char| it.is_ascii_lowercase()).ends_with("[:")
    })
}
