//! Definitions, references, and the mentions to highlight.

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Location, ReferenceParams,
};

use super::Context;
use super::target::Target;
use crate::analysis::index::Role;

pub fn definition(
    context: Context,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let target = Target::at(context.workspace, &file, offset)?;
    let places: Vec<_> =
        target.definitions().into_iter().map(|it| target.home.location(it)).collect();
    (!places.is_empty()).then_some(GotoDefinitionResponse::Array(places))
}

pub fn references(context: Context, params: ReferenceParams) -> Option<Vec<Location>> {
    let (file, offset) = context.cursor(&params.text_document_position)?;
    let mut places = Vec::new();
    for (file, mentions) in
        Target::at(context.workspace, &file, offset)?.mentions(context.workspace)
    {
        let wanted = mentions
            .iter()
            .filter(|it| params.context.include_declaration || it.role != Role::Definition);
        places.extend(wanted.map(|mention| file.location(mention.span)));
    }
    Some(places)
}

pub fn highlights(
    context: Context,
    params: DocumentHighlightParams,
) -> Option<Vec<DocumentHighlight>> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let all = Target::at(context.workspace, &file, offset)?.mentions(context.workspace);
    let (_, mentions) = all.into_iter().find(|(other, _)| other.path == file.path)?;
    let highlights = mentions.iter().map(|mention| DocumentHighlight {
        range: file.text.range(mention.span),
        kind: Some(match mention.role {
            Role::Definition => DocumentHighlightKind::WRITE,
            Role::Declaration | Role::Use => DocumentHighlightKind::READ,
        }),
    });
    Some(highlights.collect())
}
