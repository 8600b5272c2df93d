//! Files of generators whose notations neither rlex nor ryacc reads. Such a file gets one error
//! that names its tool, in place of the many that a reader would find in it.

mod outline;
mod signs;

use std::fmt;
use std::path::Path;

use self::outline::Outline;
use crate::{Diagnostic, Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tool {
    Antlr,
    Jison,
    Lalrpop,
    Lemon,
    Lrama,
    Lrlex,
    Lrpar,
    Menhir,
    MlAntlr,
    MlUlex,
    Ocamllex,
    /// Or Menhir, which reads all that ocamlyacc does.
    Ocamlyacc,
    Racc,
    Re2c,
}

/// A tool whose notation is not read here, and the line of a file that shows it.
#[derive(Clone, Copy, Debug)]
pub struct OtherTool {
    tool: Tool,
    /// `None` if only the file's name tells.
    evidence: Option<Span>,
}

impl OtherTool {
    /// The tool for which `source` was written, if it is one of those that are not read.
    ///
    /// Ask once reading has failed. Some files of ocamlyacc, say, are also sound files of yacc.
    pub fn recognise(source: &Source) -> Option<OtherTool> {
        let outline = Outline::new(source.text());
        let by_text = signs::ALL.iter().find_map(|&(tool, sign)| {
            Some(OtherTool { tool, evidence: Some(sign(&outline)?.span) })
        });
        by_text.or_else(|| Some(OtherTool { tool: Tool::of_name(source.name())?, evidence: None }))
    }

    /// Whether the tool's files can be read as flex's without an error, but with another meaning.
    pub fn resembles_flex(self) -> bool {
        matches!(self.tool, Tool::Jison | Tool::Lrlex | Tool::Lrpar)
    }

    /// The error of `program`, which reads `notations`.
    pub fn error(self, program: &str, notations: &str) -> Diagnostic {
        let tool = self.tool;
        let error =
            Diagnostic::error(format!("this is a file for {tool}, which {program} does not read"));
        let error = match self.evidence {
            Some(line) => error.label(line, "recognised by this line"),
            None => error.label(Span::at(0), "recognised by the file's name"),
        };
        error
            .note(format!("{program} reads {notations}"))
            .help("if the file is in one of those notations, name it with `--dialect`")
    }
}

impl Tool {
    fn of_name(name: &str) -> Option<Tool> {
        Some(match Path::new(name).extension()?.to_str()? {
            "g4" => Tool::Antlr,
            "jison" | "jisonlex" => Tool::Jison,
            "lalrpop" => Tool::Lalrpop,
            "lemon" => Tool::Lemon,
            "mll" => Tool::Ocamllex,
            "mly" => Tool::Ocamlyacc,
            "racc" | "ry" => Tool::Racc,
            "re" | "re2c" => Tool::Re2c,
            _ => return None,
        })
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Tool::Antlr => "ANTLR",
            Tool::Jison => "jison",
            Tool::Lalrpop => "LALRPOP",
            Tool::Lemon => "Lemon",
            Tool::Lrama => "lrama",
            Tool::Lrlex => "grmtools (lrlex)",
            Tool::Lrpar => "grmtools (lrpar)",
            Tool::Menhir => "Menhir",
            Tool::MlAntlr => "ml-antlr",
            Tool::MlUlex => "ml-ulex",
            Tool::Ocamllex => "ocamllex",
            Tool::Ocamlyacc => "ocamlyacc or Menhir",
            Tool::Racc => "racc",
            Tool::Re2c => "re2c",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each sample follows a line `=== Tool`, or `=== none` if its notation is one that is read.
    #[test]
    fn each_sample_is_known_by_its_text() {
        for sample in include_str!("samples.txt").split("\n=== ").skip(1) {
            let (expected, text) = sample.split_once('\n').unwrap();
            let found = OtherTool::recognise(&Source::new("sample", text));
            let found = found.map_or("none".to_owned(), |found| format!("{:?}", found.tool));
            assert_eq!(found, expected, "{text}");
        }
    }

    #[test]
    fn the_name_tells_where_the_text_does_not() {
        let found = OtherTool::recognise(&Source::new("a.mly", "%token A\n%%\ns : A {}"));
        assert_eq!(found.unwrap().tool, Tool::Ocamlyacc);
    }
}
