//! Renaming. It is refused wherever the new name would change what the spec means.

use lsp_server::ErrorCode;
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use ryacc_common::Span;
use ryacc_common::code::{Language, is_rust_keyword, is_word_character, words};

use super::target::Target;
use super::{Context, Refusal};
use crate::analysis::code_words::{FieldUse, field_use, qualifier};
use crate::analysis::index::{Entity, Kind, span_at};
use crate::grammar::Dialect;
use crate::tools::lsp::snapshot::Snapshot;

fn refuse<T>(reason: String) -> Result<T, Refusal> {
    Err(Refusal::new(ErrorCode::RequestFailed, reason))
}

fn target(context: Context, place: &TextDocumentPositionParams) -> Result<Option<Target>, Refusal> {
    let target = context
        .cursor(place)
        .and_then(|(file, offset)| Target::at(context.workspace, &file, offset));
    let Some(target) = target else { return Ok(None) };
    let Entity { name, extent, .. } = target.entity();
    if name.starts_with(['\'', '"']) {
        refuse(format!("{name} is a literal, and has no name"))
    } else if extent.is_none() {
        refuse(format!("`{name}` is not defined in this file"))
    } else {
        Ok(Some(target))
    }
}

pub fn prepare(
    context: Context,
    place: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>, Refusal> {
    let Some((target, file)) = target(context, &place)?.zip(context.file(&place.text_document))
    else {
        return Ok(None);
    };
    let range = file.text.range(target.mention.span);
    Ok(Some(if target.mention.is_by_name {
        PrepareRenameResponse::Range(range)
    } else {
        PrepareRenameResponse::RangeWithPlaceholder {
            range,
            placeholder: target.entity().name.clone(),
        }
    }))
}

#[expect(clippy::mutable_key_type, reason = "lsp-types keys the edits by `Uri`")]
pub fn rename(context: Context, params: RenameParams) -> Result<Option<WorkspaceEdit>, Refusal> {
    let Some(target) = target(context, &params.text_document_position)? else { return Ok(None) };
    let (entity, new) = (target.entity(), params.new_name.as_str());
    if new != entity.name {
        vet_spelling(&target, new)?;
        vet_clashes(&target, new)?;
    }
    let changes = target.mentions(context.workspace).into_iter().map(|(file, mentions)| {
        let edits = mentions.iter().filter(|mention| mention.is_by_name).map(|mention| {
            let is_shorthand = entity.kind == Kind::Label && is_shorthand(&file, mention.span);
            let text =
                if is_shorthand { format!("{}: {new}", entity.name) } else { new.to_owned() };
            file.text.edit(mention.span, &text)
        });
        (file.uri.clone(), edits.collect())
    });
    let changes = changes.collect();
    Ok(Some(WorkspaceEdit::new(changes)))
}

fn language(file: &Snapshot) -> Language {
    file.analysis().map_or(Language::Rust, |analysis| analysis.spec().host.language())
}

fn is_shorthand(file: &Snapshot, word: Span) -> bool {
    let code =
        span_at(&file.index().code, word.start()).filter(|_| language(file) == Language::Rust);
    code.and_then(|code| field_use(file.source(), code, word)) == Some(FieldUse::Shorthand)
}

fn vet_spelling(target: &Target, new: &str) -> Result<(), Refusal> {
    let kind = target.entity().kind;
    let dialect = target.home.analysis().map(|analysis| analysis.spec().dialect);
    let allows_signs = kind == Kind::Nonterminal && dialect == Some(Dialect::Bison);
    let is_name = new.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && new.chars().all(|it| is_word_character(it) || allows_signs && matches!(it, '.' | '-'));
    let is_variable = matches!(kind, Kind::Label | Kind::Field | Kind::StartState | Kind::Token);
    let is_reserved = match kind {
        Kind::Token | Kind::Nonterminal | Kind::Parameter => new == "error",
        Kind::Label => new.starts_with("yy") || new == "_",
        _ => false,
    };
    if !is_name {
        refuse(format!("`{new}` is not a name"))
    } else if is_reserved
        || is_variable && language(&target.home) == Language::Rust && is_rust_keyword(new)
    {
        refuse(format!("`{new}` is reserved"))
    } else {
        Ok(())
    }
}

fn vet_clashes(target: &Target, new: &str) -> Result<(), Refusal> {
    let (file, own) = (&*target.home, target.entity());
    let (index, source) = (file.index(), file.source());
    let is_symbol = |kind| matches!(kind, Kind::Token | Kind::Nonterminal | Kind::Parameter);
    let stands_in =
        |id, scope: Span| index.mentions_of(id).any(|it| scope.range().contains(&it.span.start()));
    let mut namesakes = index.entities.entries().filter(|(_, other)| other.name == new);
    let is_taken = namesakes.any(|(id, other)| {
        (other.kind == own.kind || is_symbol(other.kind) && is_symbol(own.kind))
            && match (own.scope, other.scope) {
                (Some(scope), _) => stands_in(id, scope),
                (None, Some(scope)) => stands_in(target.id, scope),
                (None, None) => true,
            }
    });
    if is_taken {
        return refuse(format!("`{new}` is already in use"));
    }
    // A label would capture a variable of its name, or be hidden by one.
    let scope = own.scope.filter(|_| own.kind == Kind::Label).unwrap_or_default();
    let actions = index.code.iter().filter(|code| scope.range().contains(&code.start()));
    let is_variable = |code, word: Span| {
        source.slice(word) == new
            && qualifier(&source.text()[..word.start()]).is_none()
            && field_use(source, code, word) != Some(FieldUse::Name)
    };
    for &code in actions {
        if words(source, code, language(file)).any(|word| is_variable(code, word)) {
            return refuse(format!("the action already uses the name `{new}`"));
        }
    }
    Ok(())
}
