//! What is said of the name or the directive under the cursor.

use std::sync::Arc;

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};
use ryacc_common::Span;

use super::target::Target;
use super::{Context, directives};
use crate::analysis::Analysis;
use crate::analysis::index::{Entity, Kind, span_at};
use crate::grammar::sets::{Sets, TokenSet};
use crate::grammar::{Associativity, Grammar, Symbol, TypeId};
use crate::tools::lsp::snapshot::Snapshot;
use crate::tools::lsp::uri;
use crate::wording::abridged;

/// How many tokens of a set are named.
const MAX_NAMED: usize = 40;

/// A file of more bytes takes a noticeable time to read.
const LARGE: usize = 50_000;

pub fn hover(context: Context, params: HoverParams) -> Option<Hover> {
    let place = &params.text_document_position_params;
    let (file, offset) = context.cursor(place)?;
    let document = context.workspace.open.get(&uri::path(&place.text_document.uri));
    let previous = document.and_then(|document| document.previous.as_ref());
    let (span, paragraphs) = previous
        .and_then(|previous| from_previous(context, previous, &file, offset))
        .or_else(|| describe(context, &file, offset))?;
    let has_markdown = context.client.has_markdown;
    let paragraphs = paragraphs.iter().map(|paragraph| match paragraph {
        Paragraph::Code(code) if has_markdown => format!("```ryacc\n{code}\n```"),
        Paragraph::Set(title, names) if has_markdown && names.contains('`') => {
            format!("{title}: `` {names} ``")
        }
        Paragraph::Set(title, names) if has_markdown => format!("{title}: `{names}`"),
        Paragraph::Set(title, names) => format!("{title}: {names}"),
        Paragraph::Code(text) | Paragraph::Prose(text) => text.clone(),
    });
    let kind = if has_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let value = paragraphs.collect::<Vec<_>>().join("\n\n");
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(file.text.range(span)),
    })
}

enum Paragraph {
    Code(String),
    Prose(String),
    Set(&'static str, String),
}

/// While a large file is being read anew, the version before it answers for a name that the
/// edits have not touched.
fn from_previous(
    context: Context,
    previous: &Arc<Snapshot>,
    file: &Snapshot,
    offset: usize,
) -> Option<(Span, Vec<Paragraph>)> {
    let (old, new) = (previous.source().text().as_bytes(), file.source().text().as_bytes());
    (new.len() > LARGE && !file.is_prepared()).then_some(())?;
    // The name under the cursor, and the character on either side of it.
    let is_apart = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric() && *byte != b'_';
    let start = new[..offset].iter().rposition(is_apart).unwrap_or(0);
    let end = new[offset..].iter().position(is_apart).map_or(new.len(), |at| offset + at + 1);
    let old_offset = if old.starts_with(&new[..end]) {
        offset
    } else {
        old.ends_with(&new[start..]).then(|| old.len() - (new.len() - offset))?
    };
    let (span, paragraphs) = describe(context, previous, old_offset)?;
    Some((
        Span::new(span.start() + offset - old_offset, span.end() + offset - old_offset),
        paragraphs,
    ))
}

fn describe(
    context: Context,
    file: &Arc<Snapshot>,
    offset: usize,
) -> Option<(Span, Vec<Paragraph>)> {
    let Some(target) = Target::at(context.workspace, file, offset) else {
        let (span, directive) = directives::at(file, offset)?;
        return Some((
            span,
            vec![
                Paragraph::Code(directive.form.into()),
                Paragraph::Prose(directive.meaning.into()),
            ],
        ));
    };
    let (home, entity) = (&*target.home, target.entity());
    let mut paragraphs = vec![Paragraph::Code(signature(home, entity)?)];
    let is_global = entity.scope.is_none();
    paragraphs.extend(
        entity.extent.filter(|_| is_global).and_then(|it| comment(home, it)).map(Paragraph::Prose),
    );
    paragraphs.extend(match (home.analysis(), entity.kind) {
        (Some(analysis), Kind::Nonterminal) => sets(analysis, &entity.name).unwrap_or_default(),
        (Some(analysis), Kind::Token) => Vec::from_iter(precedence(analysis, &entity.name)),
        _ => Vec::new(),
    });
    Some((target.mention.span, paragraphs))
}

fn sets(analysis: &Analysis, name: &str) -> Option<Vec<Paragraph>> {
    let list = |grammar: &Grammar, sets: &Sets, is_used: bool| {
        let id = symbol_called(grammar, name)?.nonterminal()?;
        let first = Paragraph::Set("FIRST", names(grammar, &sets.first[id], sets.nullable(id)));
        let follow = Paragraph::Set("FOLLOW", names(grammar, &sets.follow[id], false));
        Some(if is_used { vec![first, follow] } else { vec![first] })
    };
    analysis.sets().and_then(|(grammar, sets)| list(grammar, sets, true)).or_else(|| {
        let (grammar, is_used) = analysis.grammar_with(name)?;
        list(&grammar, &Sets::new(&grammar), is_used)
    })
}

fn precedence(analysis: &Analysis, name: &str) -> Option<Paragraph> {
    let (grammar, _) = analysis.sets()?;
    let token = &grammar.tokens[symbol_called(grammar, name)?.token()?];
    let precedence = token.precedence.filter(|precedence| precedence.span.is_some())?;
    let side = match precedence.associativity {
        Associativity::Left => ", left-associative",
        Associativity::Right => ", right-associative",
        Associativity::Nonassoc => ", not associative",
        Associativity::Unspecified => "",
    };
    Some(Paragraph::Prose(format!("Precedence level {}{side}", precedence.level)))
}

fn symbol_called(grammar: &Grammar, name: &str) -> Option<Symbol> {
    let nonterminals = grammar.nonterminals.ids().map(Symbol::from);
    nonterminals.chain(grammar.tokens.ids().map(Symbol::from)).find(|&it| grammar.name(it) == name)
}

fn names(grammar: &Grammar, set: &TokenSet, has_empty: bool) -> String {
    let tokens = set.iter().map(|token| grammar.name(token).to_owned());
    let names: Vec<_> = has_empty.then(|| "%empty".to_owned()).into_iter().chain(tokens).collect();
    abridged(names.into_iter(), MAX_NAMED, " ")
}

/// The declared type, or else the one that lowering gives a short form.
pub fn type_of(file: &Snapshot, entity: &Entity) -> Option<String> {
    let (index, source) = (file.index(), file.source());
    let Some(term) = entity.labelled else {
        return entity.ty.map(|ty| source.slice(ty).trim().to_owned());
    };
    if let Some(symbol) = index.mention_at(term.start()).filter(|mention| mention.span == term) {
        return type_of(file, &index.entities[symbol.entity]);
    }
    let grammar = file.analysis()?.grammar()?;
    let first_used_here = grammar.nonterminals.ids().rfind(|&id| grammar.span_of(id) == term);
    let symbol = symbol_called(grammar, source.slice(term)).or(first_used_here.map(Symbol::from))?;
    let ty = grammar.type_of(symbol);
    (ty != TypeId::UNIT).then(|| grammar.types[ty].text.clone())
}

/// The entity as it could be declared.
pub fn signature(file: &Snapshot, entity: &Entity) -> Option<String> {
    let (name, ty) = (&entity.name, type_of(file, entity));
    let tag = ty.as_ref().map(|ty| format!(" <{ty}>")).unwrap_or_default();
    let annotation = ty.as_ref().map(|ty| format!(": {ty}")).unwrap_or_default();
    let text = |span: Option<Span>| span.map(|span| file.source().slice(span));
    Some(match entity.kind {
        Kind::Token => {
            format!("%token{tag} {name} {}", entity.alias.as_deref().unwrap_or_default())
                .trim_end()
                .to_owned()
        }
        Kind::Nonterminal => format!("%nterm{tag} {name}"),
        Kind::Parameter => format!("{name}  // a parameter of the rule"),
        Kind::Label => format!(
            "{name}{annotation}  // the value of {}",
            text(entity.labelled).unwrap_or("the rule")
        ),
        Kind::Pattern => text(entity.extent)?.to_owned(),
        Kind::StartState => format!("<{name}>  // a start state"),
        Kind::Field => format!("yy.{name}{annotation}"),
        Kind::Undefined => return None,
    })
}

/// The comments on the lines just above a definition, or else the one that ends its first line.
pub fn comment(file: &Snapshot, definition: Span) -> Option<String> {
    let (text, comments) = (file.source().text(), &file.index().comments);
    let line_start = |offset: usize| text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let mut start = line_start(definition.start());
    let mut found = Vec::new();
    for &comment in comments[..comments.partition_point(|it| it.start() < start)].iter().rev() {
        let end = comment.start() + text[comment.range()].trim_end().len();
        let is_just_above =
            text.get(end..start).is_some_and(|gap| gap.trim_start_matches([' ', '\t']) == "\n");
        start = line_start(comment.start());
        if !is_just_above || !text[start..comment.start()].trim().is_empty() {
            break;
        }
        found.insert(0, comment);
    }
    if found.is_empty() {
        let line = text[definition.start()..].lines().next()?.trim_end();
        found.extend(span_at(comments, definition.start() + line.len()));
    }
    let lines = found.iter().flat_map(|&comment| {
        let comment = text[comment.range()].trim();
        let inside = comment.strip_suffix("*/").or(comment.strip_suffix("*)")).unwrap_or(comment);
        inside.strip_prefix("(*").unwrap_or(inside).lines()
    });
    let lines: Vec<_> =
        lines.map(|line| line.trim().trim_start_matches(['/', '*', '!']).trim()).collect();
    Some(lines.join("\n").trim().to_owned()).filter(|comment| !comment.is_empty())
}
