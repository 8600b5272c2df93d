//! `%expect`, `%define` and the other directives that choose a setting.

use ryacc_common::{Diagnostic, Severity, Span, nearest_name};

use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::{
    DeclarationKind, DefaultReduction, Form, LrType, Name, Setting, Spelling,
};

pub const DIRECTIVES: [&str; 7] =
    ["%glr-parser", "%expect", "%expect-rr", "%define", "%recover", "%tree", "%verbose"];

const VARIABLES: [&str; 7] = [
    "lr.type",
    "lr.keep-unreachable-state",
    "lr.default-reduction",
    "parse.form",
    "parse.unclosed",
    "parse.max-depth",
    "parse.max-forest",
];

/// In MiB. The entries of a larger forest could not be numbered in 32 bits.
const MAX_FOREST: usize = 16_384;

/// Bison's other variables, besides `api.…`, in their present and former spellings.
const MEANINGLESS: &str = "parse.assert parse.error parse.lac parse.lac.es-capacity-initial \
    parse.lac.memory-trace parse.trace abstract annotations cex.timeout define-location-comparison \
    extends filename-type final global-tokens-and-yystype implements init-throws lex-symbol \
    lex-throws location-type locations namespace package parser-class-name position-type public \
    strictfp stype throws variant";

const LR_TYPES: [(&str, LrType); 6] = [
    ("lalr", LrType::Lalr),
    ("ielr", LrType::Ielr),
    ("lr1", LrType::Lr1),
    ("canonical-lr", LrType::Lr1),
    ("slr", LrType::Slr),
    ("lr0", LrType::Lr0),
];

const DEFAULT_REDUCTIONS: [(&str, DefaultReduction); 3] = [
    ("most", DefaultReduction::Most),
    ("consistent", DefaultReduction::Consistent),
    ("accepting", DefaultReduction::Accepting),
];

/// Reads what follows `directive`, and says whether it is one of these.
pub fn read(reader: &mut Reader, directive: &str, start: usize) -> Read<bool> {
    let setting = match directive {
        "%expect" => Some(Setting::Expect(reader.number()?)),
        "%expect-rr" => Some(Setting::ExpectRr(reader.number()?)),
        "%recover" => Some(choose(&reader.name("`repair`")?, &[("repair", Setting::Repair)])?),
        "%glr-parser" | "%nondeterministic-parser" => Some(Setting::Glr),
        "%tree" => Some(Setting::Tree),
        "%verbose" => Some(Setting::Verbose),
        "%default-prec" => Some(Setting::DefaultPrecedence(true)),
        "%no-default-prec" => Some(Setting::DefaultPrecedence(false)),
        "%define" => define(reader)?,
        _ => return Ok(false),
    };
    match setting {
        Some(setting) => reader.declare(start, DeclarationKind::Setting(setting)),
        None => reader.pass_over(start),
    }
    Ok(true)
}

/// Most of Bison's variables shape its C, and give no setting.
fn define(reader: &mut Reader) -> Read<Option<Setting>> {
    let variable = if reader.at("\"") { value(reader)? } else { reader.name("a variable")? };
    let name = variable.text.replace('_', "-");
    if name == "parse.max-depth" {
        return Ok(Some(Setting::MaxDepth(reader.number()?)));
    }
    if name == "parse.max-forest" {
        let (start, size) = (reader.offset(), reader.number()?);
        let message = format!("`{name}` is a number of MiB, from 1 to {MAX_FOREST}");
        return match size {
            1..=MAX_FOREST => Ok(Some(Setting::MaxForest(size))),
            _ => Err(Diagnostic::error(message).at(reader.span_from(start))),
        };
    }
    let value = value(reader)?;
    let is_on = |value: &Name| -> Read<bool> {
        Ok(value.text.is_empty() || choose(value, &[("true", true), ("false", false)])?)
    };
    match name.trim_end_matches('s') {
        "lr.type" => Ok(Some(Setting::LrType(choose(&value, &LR_TYPES)?))),
        "parse.form" => {
            Ok(Some(Setting::Form(choose(&value, &Form::ALL.map(|it| (it.name(), it)))?)))
        }
        "lr.keep-unreachable-state" => Ok(Some(Setting::KeepUnreachableStates(is_on(&value)?))),
        "parse.unclosed" => Ok(Some(Setting::Unclosed(is_on(&value)?))),
        "api.token.prefix" => {
            reader.spec.token_prefix = value.text;
            Ok(None)
        }
        "lr.default-reduction" => {
            // Bison once said `all` for `most`.
            let states = match &*value.text {
                "all" => DefaultReduction::Most,
                _ => choose(&value, &DEFAULT_REDUCTIONS)?,
            };
            Ok(Some(Setting::DefaultReduction(states)))
        }
        _ if name.starts_with("api.") || MEANINGLESS.split(' ').any(|each| each == name) => {
            Ok(None)
        }
        _ => {
            // A skeleton of the user's may have variables of its own.
            let is_ours = name.starts_with("lr") || nearest_name(&name, VARIABLES).is_some();
            let severity = if is_ours { Severity::Error } else { Severity::Warning };
            let unknown = Diagnostic::new(severity, format!("unknown variable `{name}`"));
            let known = VARIABLES.into_iter().chain(MEANINGLESS.split(' '));
            reader.diagnostics.push(unknown.at(variable.span).suggest(&name, known));
            Ok(None)
        }
    }
}

/// A word, a string, a block, or nothing.
fn value(reader: &mut Reader) -> Read<Name> {
    let start = reader.offset();
    let text = if reader.at("{") {
        reader.bracketed("{")?.text.trim().to_owned()
    } else if reader.at_number() {
        reader.number()?.to_string()
    } else if reader.at_symbol() && !super::rules::at_rule(reader) {
        match reader.symbol()?.spelling {
            Spelling::Name(text) | Spelling::String(text) => text,
            Spelling::Character(character) => character.into(),
        }
    } else {
        return Ok(Name { text: String::new(), span: Span::at(reader.end) });
    };
    Ok(Name { text, span: reader.span_from(start) })
}

fn choose<T: Copy>(word: &Name, choices: &[(&str, T)]) -> Read<T> {
    let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&word.text));
    choice.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
        let lead = if names.len() > 1 { "expected one of" } else { "expected" };
        Diagnostic::error(format!("unknown value `{}`", word.text))
            .label(word.span, format!("{lead} {}", names.join(", ")))
    })
}
