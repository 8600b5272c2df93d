//! The outline of a file: what it defines, in order.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolInformation, SymbolKind,
};
use ryacc_common::Span;

use super::{Context, hover};
use crate::analysis::index::{Kind, Role};

#[expect(deprecated, reason = "the field `deprecated` must be given all the same")]
pub fn outline(context: Context, params: DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
    let file = context.file(&params.text_document)?;
    let index = file.index();
    let definitions = index.mentions.iter().filter(|mention| mention.role == Role::Definition);
    let named = definitions.filter_map(|mention| {
        let entity = &index.entities[mention.entity];
        let kind = match entity.kind {
            Kind::Token => SymbolKind::ENUM_MEMBER,
            Kind::Nonterminal => SymbolKind::FUNCTION,
            Kind::Pattern => SymbolKind::CONSTANT,
            Kind::StartState => SymbolKind::NAMESPACE,
            Kind::Field => SymbolKind::FIELD,
            Kind::Parameter | Kind::Label | Kind::Undefined => return None,
        };
        // A nonterminal may have further rules elsewhere.
        let extent = entity.extent.filter(|it| it.range().contains(&mention.span.start()));
        Some((mention.span, extent.unwrap_or(mention.span), kind, hover::type_of(&file, entity)))
    });
    let rules =
        index.lexer_rules.iter().map(|&(head, whole)| (head, whole, SymbolKind::STRING, None));
    let mut all: Vec<(Span, Span, _, _)> = named.chain(rules).collect();
    all.sort_by_key(|&(name, ..)| name);
    let symbols = all.into_iter().map(|(name, extent, kind, detail)| DocumentSymbol {
        name: file.source().slice(name).split_whitespace().collect::<Vec<_>>().join(" "),
        detail,
        kind,
        tags: None,
        deprecated: None,
        range: file.text.range(extent),
        selection_range: file.text.range(name),
        children: None,
    });
    let symbols = symbols.filter(|symbol| !symbol.name.is_empty());
    if context.client.has_nested_symbols {
        return Some(DocumentSymbolResponse::Nested(symbols.collect()));
    }
    let flat = symbols.map(|DocumentSymbol { name, kind, range, .. }| SymbolInformation {
        name,
        kind,
        tags: None,
        deprecated: None,
        location: lsp_types::Location::new(file.uri.clone(), range),
        container_name: None,
    });
    Some(DocumentSymbolResponse::Flat(flat.collect()))
}
