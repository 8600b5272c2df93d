//! One self-contained HTML page about a grammar.
//!
//! The railroad diagrams are markup. Everything else is [`data`], from which the page's script builds
//! only what is looked at. The page's policy forbids it to load anything.

mod conflicts;
mod data;
mod diagram;
mod html;
mod railroad;
mod rules;
mod symbol;

use ryacc_common::{Diagnostic, plural};

use self::rules::Cards;
use crate::analysis::Sound;
use crate::tools::run::{Lexer, RuleRequests};
use crate::tools::show::Parser;

/// The parts share one scope, and each may use those before it while the page loads.
const SCRIPT: &[&str] = &[
    include_str!("page/dom.js"),
    include_str!("page/grammar.js"),
    include_str!("page/search.js"),
    include_str!("page/tree.js"),
    include_str!("page/rules.js"),
    include_str!("page/states.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/lexer.js"),
    include_str!("page/parser.js"),
    include_str!("page/example.js"),
    include_str!("page/verdict.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
];

/// With a `lexer`, the page also parses text.
pub fn page(
    sound: Sound,
    requests: &RuleRequests,
    lexer: Option<&Lexer>,
) -> Result<String, Diagnostic> {
    let (source, parser) = (sound.analysis.source(), &Parser::new(sound.grammar, sound.tables()?));
    let cards = Cards::new(source, sound.analysis.spec());
    let data = data::collect(sound, parser, &cards, requests, lexer)?;
    // The page may be published, and the folders on the author's machine are nobody's business.
    let title = source.name().rsplit(['/', '\\']).next().unwrap_or_default();
    let summary = format!("{}, {}", plural(parser.grammar.rule_count(), "rule"), parser.summary());
    Ok(html::fill(
        include_str!("page/page.html"),
        &[
            ("title", &html::escape(title)),
            ("summary", &html::escape(&summary)),
            ("style", include_str!("page/style.css")),
            ("rules", &cards.html()),
            ("data", &html::script_data(&data)),
            ("script", &SCRIPT.join("\n")),
        ],
    ))
}
