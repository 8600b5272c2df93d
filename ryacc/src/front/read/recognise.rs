//! Telling the notation from the text, since file names do not.

use ryacc_common::code::{Language, skip_until};
use ryacc_common::{Comments, Cursor, Source};

use crate::front::syntax::Dialect;

/// The notation of `source`. Bison's counts as the native one here, which extends it.
pub fn dialect(source: &Source) -> Dialect {
    if super::arrow::is_blackboard(source) {
        Dialect::Blackboard
    } else if is_ml_yacc(source.text()) {
        Dialect::MlYacc
    } else if is_cup(source) {
        Dialect::Cup
    } else {
        Dialect::Native
    }
}

/// ML-Yacc's declarations follow the first `%%`, where yacc has its rules. A grammar may also have
/// their names in its comments and strings, and SML may have a `%%` in its own.
fn is_ml_yacc(text: &str) -> bool {
    let opens_line = |section: &str, names: &[&str]| {
        section.lines().any(|line| words(line).next().is_some_and(|word| names.contains(&word)))
    };
    let holds_declarations = |section: &str| {
        let declares = |name| section.lines().flat_map(words).any(|word| word == name);
        section.trim_start().starts_with(['%', '('])
            && (opens_line(section, &["%nonterm", "%pos", "%eop"])
                || declares("%term") && declares("%nonterm"))
    };
    let mut sections = text.split("%%");
    sections.next().is_some_and(|first| !opens_line(first, &["%token", "%type", "%{"]))
        && sections.any(holds_declarations)
}

/// The words of a line, up to a comment of yacc's.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split(|c: char| c.is_whitespace() || c == '(').filter(|word| !word.is_empty());
    words.take_while(|word| !word.starts_with("//") && !word.starts_with("/*"))
}

/// CUP has no `%%`, and has words where yacc has directives.
fn is_cup(source: &Source) -> bool {
    const FIRST_WORDS: [&str; 13] = [
        "package",
        "import",
        "use",
        "class",
        "parser",
        "action",
        "init",
        "scan",
        "terminal",
        "non",
        "nonterminal",
        "precedence",
        "start",
    ];
    let mut cursor = Cursor::new(source);
    _ = cursor.skip_trivia(Comments::C);
    if FIRST_WORDS.contains(&{ cursor }.eat_while(char::is_alphanumeric)) {
        let has_separator = source.text().lines().any(|line| line.trim_end() == "%%");
        if !has_separator {
            return true;
        }
    }
    let signs = ["%%", "%{", "%lexer", "::="];
    _ = skip_until(&mut cursor, Language::Java, |at| signs.iter().any(|sign| at.at(sign)));
    cursor.at("::=")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ml_yacc_is_known_by_its_declarations_and_not_by_talk_of_them() {
        let cases = [
            ("%%\n%term A\n%nonterm s\n%%\ns : A ()", Dialect::MlYacc),
            ("%% %term A %nonterm s %% s : A ()", Dialect::MlYacc),
            ("%%\ns : 'a' ; // %term A %nonterm s", Dialect::Native),
            ("%%\ns : \"%term\" | \"%nonterm\" ;", Dialect::Native),
            ("%token A\n%%\ns : A ; /* It had\n%pos int\n*/", Dialect::Native),
            ("%left A\n%%\ns : A ;\n%%\n/*\n%pos int\n*/", Dialect::Native),
            ("%%\ns : 'a' ; /*\n%eop EOF\n*/", Dialect::Native),
            ("val s = \"%%\"\n%%\n(* Tokens *)\n%pos int\n%%", Dialect::MlYacc),
        ];
        for (text, expected) in cases {
            assert_eq!(dialect(&Source::new("a.y", text)), expected, "{text}");
        }
    }
}
