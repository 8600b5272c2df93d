//! The words and signs by which one piece of code shows its language.

use ryacc_common::code::{Opaque, is_rust_keyword, is_word_character, skip_opaque};
use ryacc_common::{Cursor, Source, Span};

use crate::front::syntax::{Dialect, Spec};

const RUST_TYPES: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64";
const C_TYPES: &str = "int long short unsigned float double void char boolean";
const C_WORDS: &str = "NULL nullptr sizeof typedef printf fprintf malloc strdup yyerror YYERROR \
    YYABORT YYACCEPT YYSTYPE null instanceof throws nil";
const JAVA_TYPES: &str = "Integer Double Boolean Character Long Float Object System ArrayList";
const SML_WORDS: &str = "SOME NONE nil andalso orelse datatype functor";
const SML_TYPES: &str = "int real string unit list option";

/// What a piece of code is to its grammar.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Items,
    Action,
    Type,
}

/// The words and signs of a piece of code. A string or a character stands as `"`.
pub struct Fragment<'s> {
    source: &'s Source,
    role: Role,
    dialect: Dialect,
    tokens: Vec<(&'s str, Span)>,
}

fn is_in(words: &str, word: &str) -> bool {
    words.split(' ').any(|each| each == word)
}

/// Whether `word` is one of Rust's types that have no capital.
pub fn is_primitive(word: &str) -> bool {
    is_in(RUST_TYPES, word) || matches!(word, "bool" | "char")
}

fn is_word(token: &str) -> bool {
    token.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

fn is_name(token: &str) -> bool {
    is_word(token) && !is_rust_keyword(token)
}

impl<'s> Fragment<'s> {
    pub fn new(source: &'s Source, spec: &Spec, span: Span, role: Role) -> Self {
        let mut cursor = Cursor::within(source, span);
        let mut tokens = Vec::new();
        cursor.skip_white_space();
        while !cursor.at_end() {
            let start = cursor.offset();
            match skip_opaque(&mut cursor, spec.host.language()) {
                Ok(Some(Opaque::Comment)) | Err(_) => {}
                Ok(Some(Opaque::Literal)) => tokens.push(("\"", cursor.span_from(start))),
                Ok(None) => {
                    if cursor.eat_while(is_word_character).is_empty() {
                        cursor.bump();
                    }
                    tokens.push((source.slice(cursor.span_from(start)), cursor.span_from(start)));
                }
            }
            cursor.skip_white_space();
        }
        Self { source, role, dialect: spec.dialect, tokens }
    }

    pub fn find(&self, is_clue: fn(&Self, usize) -> bool) -> Option<Span> {
        (0..self.tokens.len()).find(|&at| is_clue(self, at)).map(|at| {
            // A sign alone says little: `#include`, `++`.
            let width = usize::from(!is_word(self.token(at)) && at + 1 < self.tokens.len());
            self.tokens[at].1.to(self.tokens[at + width].1)
        })
    }

    fn token(&self, at: usize) -> &'s str {
        self.tokens.get(at).map_or("", |&(text, _)| text)
    }

    fn before(&self, at: usize) -> &'s str {
        at.checked_sub(1).map_or("", |previous| self.token(previous))
    }

    fn has(&self, at: usize, tokens: &[&str]) -> bool {
        tokens.iter().enumerate().all(|(index, &token)| self.token(at + index) == token)
    }

    /// Whether `signs` stand at `at` with no space among them.
    fn has_joined(&self, at: usize, signs: &str) -> bool {
        self.source.text()[self.tokens[at].1.start()..].starts_with(signs)
    }

    /// Only in Rust does a yacc action end in an expression. Go leaves out the `;`, but assigns.
    pub fn is_expression(&self) -> bool {
        let ends_open = self.tokens.last().is_some_and(|&(last, _)| last != ";" && last != "}");
        let assigns = self.find(|it, at| it.has(at, &["$", "$"])).is_some();
        self.role == Role::Action && self.dialect != Dialect::MlYacc && ends_open && !assigns
    }

    pub fn is_assignment(&self, at: usize) -> bool {
        self.has(at, &["$", "$", "="])
    }

    pub fn is_decisive(&self, at: usize) -> bool {
        let (token, next) = (self.token(at), self.token(at + 1));
        match token {
            "#" if self.role == Role::Items => is_in("include define if ifdef ifndef pragma", next),
            // A CUP file may keep its header, whatever its actions are in.
            "import" | "package" if self.role == Role::Items && self.dialect != Dialect::Cup => {
                let is_statement = matches!(self.before(at), "" | ";" | "{");
                is_statement && (is_word(next) || next == "\"")
            }
            "language" => self.has(0, &["%", "language"]) && !self.names_rust(at + 1),
            _ => false,
        }
    }

    fn names_rust(&self, at: usize) -> bool {
        let literal = self.tokens.get(at).map(|&(_, span)| self.source.slice(span));
        literal.is_some_and(|text| text.eq_ignore_ascii_case("\"rust\""))
    }

    pub fn is_rust(&self, at: usize) -> bool {
        let (token, next) = (self.token(at), self.token(at + 1));
        let after_next = self.token(at + 2);
        match token {
            "let" => !is_in("val fun open datatype exception type", next),
            "fn" => is_word(next) && matches!(after_next, "(" | "<"),
            "use" => is_word(next) && after_next == ":",
            "impl" | "pub" | "mut" => is_word(next),
            "Vec" | "Box" | "Option" | "Rc" => matches!(next, "<" | ":"),
            "&" => next == "str" || (next == "'" && self.dialect != Dialect::MlYacc),
            "#" => next == "[",
            // Java does not call a `Type::method`.
            ":" if self.dialect == Dialect::Cup => {
                next == ":" && matches!(self.token(at + 3), "(" | "{")
            }
            _ if is_word(token) && next == "!" => {
                self.has_joined(at, &format!("{token}!")) && matches!(after_next, "(" | "[")
            }
            _ => token.starts_with(['i', 'u', 'f']) && is_in(RUST_TYPES, token),
        }
    }

    pub fn is_foreign(&self, at: usize) -> bool {
        let (token, next) = (self.token(at), self.token(at + 1));
        // A declaration in C, `new Node`, or a call in SML; but not `&'a Node`.
        let has_two_names = is_name(token) && is_name(next) && self.before(at) != "'";
        (has_two_names && self.role != Role::Items)
            || (token == ":" && self.has_joined(at, ":="))
            || (token == "." && self.role == Role::Type)
            || if self.dialect == Dialect::MlYacc { self.is_sml(at) } else { self.is_like_c(at) }
    }

    fn is_sml(&self, at: usize) -> bool {
        let token = self.token(at);
        is_in(SML_WORDS, token)
            || (is_in("val fun structure open", token) && is_word(self.token(at + 1)))
            || (self.role == Role::Type && is_in(SML_TYPES, token))
    }

    fn is_like_c(&self, at: usize) -> bool {
        let (token, next) = (self.token(at), self.token(at + 1));
        let is_type = self.role == Role::Type;
        match token {
            "+" => self.has_joined(at, "++"),
            "-" => {
                let is_signature = matches!(self.before(at), ")" | "|");
                self.role == Role::Action && self.has_joined(at, "->") && !is_signature
            }
            "*" => is_type && matches!(next, "" | ">"),
            "import" | "package" => at == 0,
            "yyerrok" | "yyclearin" => next == ";",
            _ if !is_word(token) => false,
            // A tag such as `<ival>` names a member of a C union.
            _ if is_type && self.tokens.len() == 1 && token.starts_with(char::is_lowercase) => {
                !is_primitive(token)
            }
            _ if is_in(C_TYPES, token) => {
                is_name(next) || next == "*" || (next == "}" && token != "char")
            }
            // In a yacc file, `<Object>` is as likely to be the user's Rust.
            _ if is_in(JAVA_TYPES, token) => {
                next == "." || (is_type && self.dialect == Dialect::Cup)
            }
            _ => is_in(C_WORDS, token),
        }
    }
}
