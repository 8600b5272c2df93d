//! The answer to each request. None of them needs tables.

mod completion;
mod directives;
mod fixes;
mod highlighting;
mod hover;
mod navigation;
mod outline;
mod rename;
mod target;

use std::sync::Arc;

use lsp_server::ErrorCode;
use lsp_types::request::{self, Request};
use lsp_types::{TextDocumentIdentifier, TextDocumentPositionParams};
use serde_json::{Value, json};

use super::snapshot::Snapshot;
use super::uri;
use super::workspace::Workspace;

/// What the editor can take.
pub struct Client {
    has_markdown: bool,
    has_nested_symbols: bool,
}

impl Client {
    pub fn new(capabilities: &Value) -> Self {
        let document = &capabilities["textDocument"];
        let formats = document["hover"]["contentFormat"].as_array();
        Self {
            has_markdown: formats.is_none_or(|formats| formats.contains(&"markdown".into())),
            has_nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub workspace: &'a Workspace,
    pub client: &'a Client,
}

impl Context<'_> {
    fn file(self, document: &TextDocumentIdentifier) -> Option<Arc<Snapshot>> {
        self.workspace.snapshot(&uri::path(&document.uri))
    }

    fn cursor(self, place: &TextDocumentPositionParams) -> Option<(Arc<Snapshot>, usize)> {
        let file = self.file(&place.text_document)?;
        let offset = file.text.offset(place.position);
        Some((file, offset))
    }
}

/// Why a request gets an error.
pub struct Refusal {
    pub code: ErrorCode,
    pub reason: String,
}

impl Refusal {
    pub fn new(code: ErrorCode, reason: impl ToString) -> Self {
        Self { code, reason: reason.to_string() }
    }
}

pub fn capabilities() -> Value {
    json!({
        "positionEncoding": lsp_types::PositionEncodingKind::UTF16,
        "textDocumentSync": {
            "openClose": true,
            "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
            "save": true,
        },
        "codeActionProvider": { "codeActionKinds": [lsp_types::CodeActionKind::QUICKFIX] },
        "completionProvider": { "triggerCharacters": completion::TRIGGERS },
        "definitionProvider": true,
        "documentHighlightProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "semanticTokensProvider": { "legend": highlighting::legend(), "full": true, "range": true },
    })
}

pub fn answer(context: Context, method: &str, params: Value) -> Result<Value, Refusal> {
    macro_rules! dispatch {
        ($($name:ident => $answer:expr,)*) => {
            match method {
                $(request::$name::METHOD => call::<request::$name>(params, |it| $answer(context, it)),)*
                _ => Err(Refusal::new(ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
            }
        };
    }
    dispatch! {
        CodeActionRequest => |context, it| Ok(fixes::quick_fixes(context, it)),
        Completion => |context, it| Ok(completion::complete(context, it)),
        DocumentHighlightRequest => |context, it| Ok(navigation::highlights(context, it)),
        DocumentSymbolRequest => |context, it| Ok(outline::outline(context, it)),
        GotoDefinition => |context, it| Ok(navigation::definition(context, it)),
        HoverRequest => |context, it| Ok(hover::hover(context, it)),
        PrepareRenameRequest => rename::prepare,
        References => |context, it| Ok(navigation::references(context, it)),
        Rename => rename::rename,
        SemanticTokensFullRequest => |context, it| Ok(highlighting::of_file(context, it)),
        SemanticTokensRangeRequest => |context, it| Ok(highlighting::of_range(context, it)),
    }
}

fn call<R: Request>(
    params: Value,
    answer: impl FnOnce(R::Params) -> Result<R::Result, Refusal>,
) -> Result<Value, Refusal> {
    let params =
        serde_json::from_value(params).map_err(|it| Refusal::new(ErrorCode::InvalidParams, it))?;
    serde_json::to_value(answer(params)?).map_err(|it| Refusal::new(ErrorCode::InternalError, it))
}
