//! Semantic tokens: names by what they stand for, and the comments, directives and patterns around
//! them. Within code only the spec's own names are marked, and the rest is left to the editor.

use lsp_types::{
    Position, SemanticToken, SemanticTokenModifier, SemanticTokenType as Type, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensRangeParams,
    SemanticTokensRangeResult, SemanticTokensResult,
};
use ryacc_common::Span;

use super::Context;
use super::directives::{is_in_lexer, is_name_character};
use super::target::token_mentions;
use crate::analysis::index::{Kind, Role, span_at};
use crate::tools::lsp::snapshot::{FileKind, Snapshot};
use crate::tools::lsp::text::units;

const TYPES: [Type; 11] = [
    Type::ENUM_MEMBER,
    Type::FUNCTION,
    Type::TYPE_PARAMETER,
    Type::VARIABLE,
    Type::MACRO,
    Type::NAMESPACE,
    Type::PROPERTY,
    Type::STRING,
    Type::REGEXP,
    Type::KEYWORD,
    Type::COMMENT,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.into(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION],
    }
}

pub fn of_file(context: Context, params: SemanticTokensParams) -> Option<SemanticTokensResult> {
    let file = context.file(&params.text_document)?;
    Some(encode(&file, marks(context, &file).into_iter()).into())
}

pub fn of_range(
    context: Context,
    params: SemanticTokensRangeParams,
) -> Option<SemanticTokensRangeResult> {
    let file = context.file(&params.text_document)?;
    let [start, end] = [params.range.start, params.range.end].map(|it| file.text.offset(it));
    let marks = marks(context, &file).into_iter();
    Some(encode(&file, marks.filter(|it| it.span.start() < end && start < it.span.end())).into())
}

struct Mark {
    span: Span,
    ty: Type,
    is_definition: bool,
}

impl Mark {
    fn new(span: Span, ty: Type) -> Self {
        Self { span, ty, is_definition: false }
    }
}

/// In order, and apart.
fn marks(context: Context, file: &Snapshot) -> Vec<Mark> {
    let (index, source) = (file.index(), file.source());
    let names = index.mentions.iter().filter_map(|mention| {
        let ty = match index.entities[mention.entity].kind {
            _ if source.slice(mention.span).starts_with(['\'', '"']) => Type::STRING,
            _ if !mention.is_by_name => Type::VARIABLE,
            Kind::Token => Type::ENUM_MEMBER,
            Kind::Nonterminal => Type::FUNCTION,
            Kind::Parameter => Type::TYPE_PARAMETER,
            Kind::Label => Type::VARIABLE,
            Kind::Pattern => Type::MACRO,
            Kind::StartState => Type::NAMESPACE,
            Kind::Field => Type::PROPERTY,
            Kind::Undefined => return None,
        };
        Some(Mark { span: mention.span, ty, is_definition: mention.role == Role::Definition })
    });
    let mut marks: Vec<_> = names.collect();
    let grammar =
        (file.kind == FileKind::Lexer).then(|| context.workspace.grammar_of(file)).flatten();
    let tokens = grammar.iter().flat_map(|grammar| token_mentions(file, grammar));
    marks.extend(tokens.map(|mention| Mark::new(mention.span, Type::ENUM_MEMBER)));
    marks.extend(index.comments.iter().map(|&span| Mark::new(span, Type::COMMENT)));
    marks.extend(directives(file).map(|span| Mark::new(span, Type::KEYWORD)));
    marks.sort_by_key(|mark| mark.span.start());
    marks.dedup_by(|later, earlier| later.span.start() < earlier.span.end());

    // A pattern is marked around the names within it.
    let mut pieces = Vec::new();
    for &(pattern, _) in &index.lexer_rules {
        let later = &marks[marks.partition_point(|mark| mark.span.end() <= pattern.start())..];
        let inner = later.iter().map(|mark| mark.span).take_while(|it| it.start() < pattern.end());
        let mut start = pattern.start();
        for span in inner.chain([Span::at(pattern.end())]) {
            pieces.extend(
                (start < span.start())
                    .then(|| Mark::new(Span::new(start, span.start()), Type::REGEXP)),
            );
            start = span.end();
        }
    }
    marks.extend(pieces);
    marks.sort_by_key(|mark| mark.span.start());
    marks.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
    marks
}

/// Each `%%` and `%word` outside code. In a lexer, only one that begins its line counts.
fn directives(file: &Snapshot) -> impl Iterator<Item = Span> {
    let text = file.source().text();
    text.match_indices('%').filter_map(move |(start, _)| {
        let rest = &text[start + 1..];
        let after = rest.strip_prefix('%').unwrap_or(rest.trim_start_matches(is_name_character));
        let before = text[..start].trim_end_matches([' ', '\t']);
        let is_placed = before.is_empty() || before.ends_with('\n') || !is_in_lexer(file, start);
        let is_code = span_at(&file.index().code, start).is_some_and(|code| start < code.end());
        (after.len() < rest.len() && is_placed && !is_code)
            .then(|| Span::new(start, text.len() - after.len()))
    })
}

/// Each token is placed relative to the one before, and none goes past the end of its line.
fn encode(file: &Snapshot, marks: impl Iterator<Item = Mark>) -> SemanticTokens {
    let (mut data, mut last) = (Vec::new(), Position::new(0, 0));
    for Mark { span, ty, is_definition } in marks {
        let Position { line, character } = file.text.position(span.start());
        let pieces = (line..).zip(file.source().slice(span).split('\n'));
        for (number, piece) in pieces.filter(|(_, piece)| !piece.is_empty()) {
            let place = Position::new(number, if number == line { character } else { 0 });
            data.push(SemanticToken {
                delta_line: place.line - last.line,
                delta_start: place.character
                    - if place.line == last.line { last.character } else { 0 },
                length: units(piece),
                token_type: TYPES.iter().position(|known| *known == ty).unwrap_or_default() as u32,
                token_modifiers_bitset: is_definition.into(),
            });
            last = place;
        }
    }
    SemanticTokens { result_id: None, data }
}
