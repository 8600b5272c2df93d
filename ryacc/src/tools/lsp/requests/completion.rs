//! Completion. The text is half typed, so the place is judged by what stands just before the cursor.

use lsp_types::{
    CompletionItem, CompletionItemKind as ItemKind, CompletionParams, CompletionResponse,
    CompletionTextEdit, Documentation,
};
use ryacc_common::Span;
use ryacc_common::code::is_word_character;

use super::directives::{self, Directive, is_in_lexer, is_name_character};
use super::{Context, hover};
use crate::analysis::code_words::{last_word, qualifier};
use crate::analysis::index::{Entity, Kind, span_at};
use crate::front::syntax::DeclarationKind;
use crate::tools::lsp::snapshot::{FileKind, Snapshot};

pub const TRIGGERS: [&str; 3] = ["%", "$", "@"];

pub fn complete(context: Context, params: CompletionParams) -> Option<CompletionResponse> {
    let (file, offset) = context.cursor(&params.text_document_position)?;
    let (start, mut items) = candidates(context, &file, offset);
    let typed = Span::new(start, offset);
    for item in &mut items {
        item.text_edit = Some(CompletionTextEdit::Edit(file.text.edit(typed, &item.label)));
    }
    Some(CompletionResponse::Array(items))
}

/// Where the word being typed begins, and what it could be.
fn candidates(context: Context, file: &Snapshot, offset: usize) -> (usize, Vec<CompletionItem>) {
    let (index, text) = (file.index(), &file.source().text()[..offset]);
    let before = text.trim_end_matches(is_word_character);
    let line = before.rsplit('\n').next().unwrap_or_default();
    let of_kinds = |kinds: &[Kind]| entities(file, |entity| kinds.contains(&entity.kind));
    if span_at(&index.comments, offset)
        .is_some_and(|it| it.start() < offset && !text.ends_with("*/"))
    {
        return (offset, Vec::new());
    }
    if let Some(code) = span_at(&index.code, offset) {
        return (before.len(), in_code(context, file, code, before));
    }
    if let Some(sign) = text.trim_end_matches(is_name_character).strip_suffix('%') {
        let all =
            directives::available(file, offset).into_iter().filter(|it| it.name().starts_with('%'));
        return (
            sign.len(),
            if sign.ends_with('%') { Vec::new() } else { all.map(directive).collect() },
        );
    }
    // The words of `%define` and `%option` are sections of the table, under the word before them.
    let head = text.trim_end_matches(|it| is_name_character(it) || it == '.');
    let mut earlier = head.rsplit('\n').next().unwrap_or_default().split_whitespace();
    match (earlier.next(), earlier.last()) {
        (Some(title @ "%option"), _)
        | (Some(title @ "%define"), None)
        | (Some("%define"), Some(title)) => {
            return (head.len(), directives::section(title).map(directive).collect());
        }
        _ => {}
    }
    let items = if !is_in_lexer(file, offset) {
        let is_visible = |entity: &Entity| match entity.kind {
            Kind::Token | Kind::Nonterminal => true,
            Kind::Parameter => is_in_scope(file, entity, before.len()),
            _ => false,
        };
        let keywords = directives::available(file, offset)
            .into_iter()
            .filter(|it| !it.name().starts_with('%'));
        let mut items = entities(file, is_visible);
        items.extend(keywords.filter(|_| line.trim().is_empty()).map(directive));
        items
    } else if before.ends_with('{') {
        of_kinds(&[Kind::Pattern])
    } else if line.trim_start().starts_with('<') && !line.contains('>') {
        of_kinds(&[Kind::StartState])
    } else if line.contains("=>") || line.trim().contains([' ', '\t']) {
        // An action that is not closed yet.
        in_code(context, file, Span::at(offset), before)
    } else {
        Vec::new()
    };
    // A literal may have been begun.
    let quote = before.strip_suffix(['"', '\'']).filter(|rest| rest.ends_with([' ', '\t', '(']));
    (quote.filter(|_| !is_in_lexer(file, offset)).unwrap_or(before).len(), items)
}

fn in_code(context: Context, file: &Snapshot, code: Span, before: &str) -> Vec<CompletionItem> {
    let tokens = || {
        let grammar =
            (file.kind == FileKind::Lexer).then(|| context.workspace.grammar_of(file)).flatten();
        let is_named = |it: &Entity| it.kind == Kind::Token && it.extent.is_some();
        let mut tokens = entities(grammar.as_deref().unwrap_or(file), is_named);
        tokens.retain(|item| !item.label.starts_with(['\'', '"']));
        tokens
    };
    let of_kind = |kind| entities(file, |entity| entity.kind == kind);
    match (is_in_lexer(file, before.len()), qualifier(before)) {
        (true, Some("yy")) => of_kind(Kind::Field),
        (true, Some(_)) | (false, Some("Token")) => tokens(),
        (true, None) if last_word(before) == "return" => tokens(),
        (true, None) => [of_kind(Kind::StartState), tokens()].concat(),
        (false, Some(_)) => Vec::new(),
        (false, None) => {
            let is_visible = |it: &Entity| {
                it.kind == Kind::Label
                    && it.extent.is_some_and(|it| it < code)
                    && is_in_scope(file, it, code.start())
            };
            let mut items = entities(file, is_visible);
            items.extend(parameters(file).filter(|_| !before.ends_with(['$', '@'])));
            items
        }
    }
}

/// What is being typed may lie just past the end of a rule, as far as that could be read.
fn is_in_scope(file: &Snapshot, entity: &Entity, offset: usize) -> bool {
    let Some(scope) = entity.scope.filter(|scope| scope.start() <= offset) else { return false };
    let gap = file.source().text().get(scope.end()..offset).unwrap_or_default();
    gap.chars().all(|it| {
        it.is_whitespace() || matches!(it, '{' | ':') || it == '|' && entity.kind == Kind::Parameter
    })
}

fn parameters(file: &Snapshot) -> impl Iterator<Item = CompletionItem> {
    let declarations =
        file.analysis().into_iter().flat_map(|analysis| &analysis.spec().declarations);
    declarations.filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Param { name, ty } => {
            Some(item(&name.text, ItemKind::VARIABLE, Some(ty.text.clone())))
        }
        _ => None,
    })
}

/// An item for each entity that is wanted, and one more for its alias.
fn entities(file: &Snapshot, is_wanted: impl Fn(&Entity) -> bool) -> Vec<CompletionItem> {
    let mut items = Vec::new();
    for entity in file.index().entities.iter().filter(|entity| is_wanted(entity)) {
        let kind = match entity.kind {
            Kind::Token => ItemKind::ENUM_MEMBER,
            Kind::Nonterminal => ItemKind::FUNCTION,
            Kind::Parameter => ItemKind::TYPE_PARAMETER,
            Kind::Pattern | Kind::StartState => ItemKind::CONSTANT,
            Kind::Field => ItemKind::FIELD,
            Kind::Label | Kind::Undefined => ItemKind::VARIABLE,
        };
        items.push(item(&entity.name, kind, hover::signature(file, entity)));
        items.extend(
            entity.alias.iter().map(|alias| item(alias, kind, hover::signature(file, entity))),
        );
    }
    items
}

fn directive(directive: Directive) -> CompletionItem {
    let documentation = Some(Documentation::String(directive.meaning.to_owned()));
    CompletionItem {
        documentation,
        ..item(directive.name(), ItemKind::KEYWORD, Some(directive.form.to_owned()))
    }
}

fn item(label: &str, kind: ItemKind, detail: Option<String>) -> CompletionItem {
    CompletionItem { label: label.to_owned(), kind: Some(kind), detail, ..Default::default() }
}
