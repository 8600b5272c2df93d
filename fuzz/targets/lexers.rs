//! Any bytes as a lexer spec. A refusal must give an error, and a converted spec must be sound.

#![no_main]

use ryacc_lex::tools::Inspection;
use ryacc_lex::{Dialect, Options, Source, Style};

const DIALECTS: [Dialect; 5] =
    [Dialect::Native, Dialect::Flex, Dialect::MlLex, Dialect::JLex, Dialect::JFlex];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("a.lex", bytes);
    // Half of the inputs are recognised by content, and the rest are forced on some reader.
    let mut options = Options::default();
    options.dialect = DIALECTS.get(bytes.len() % (2 * DIALECTS.len())).copied();

    let generated = ryacc_lex::generate(&source, &options);
    let messages = generated.diagnostics.render(&source, Style::Plain);
    assert_eq!(generated.code.is_none(), generated.diagnostics.has_errors(), "{messages}");

    if let Some(converted) = Inspection::new(&source, &options).convert(None) {
        let source = Source::new("converted.lex", converted.text);
        let diagnostics = ryacc_lex::generate(&source, &Options::default()).diagnostics;
        assert!(!diagnostics.has_errors(), "{}", diagnostics.render(&source, Style::Plain));
    }
});
