//! The text of one nonterminal's type, from the types that are known so far.

use ryacc_common::Source;

use super::{MAX_TYPE_LENGTH, SymbolTypes};
use crate::grammar::Symbol;
use crate::grammar::lower::bnf::{Meaning, Production, Typing, Use};
use crate::grammar::lower::types::{Types, one_line, pieces};

/// No longer action is looked at for its shape.
const MAX_SHAPE_LENGTH: usize = 200;

/// What an alternative, or all of them, say of a rule's type.
pub enum Vote {
    For(String),
    /// It needs a type that is not known yet.
    Pending,
    Abstain,
}

pub struct Inference<'a> {
    pub source: &'a Source,
    pub known: &'a SymbolTypes,
    pub types: &'a Types,
}

impl Inference<'_> {
    pub fn of(&self, typing: &Typing, productions: &[&Production]) -> Vote {
        let text = match typing {
            Typing::Undefined => None,
            Typing::Unit => Some("()".to_owned()),
            Typing::OptionOf(item) => self.text(*item).map(|item| format!("Option<{item}>")),
            Typing::ListOf(item) => self.text(*item).map(|item| format!("Vec<{item}>")),
            Typing::Declared { ty, arguments } => {
                self.substitute(&one_line(self.source, ty.span), arguments)
            }
            Typing::Inferred => return self.agreed(productions),
        };
        text.map_or(Vote::Pending, Vote::For)
    }

    fn text(&self, symbol: Symbol) -> Option<&str> {
        self.known.get(symbol).map(|ty| self.types.text(ty))
    }

    fn substitute(&self, ty: &str, arguments: &[(&str, Symbol)]) -> Option<String> {
        let mut text = String::new();
        for piece in pieces(ty) {
            let is_free = !text.ends_with("::") && !text.ends_with('\'');
            match arguments.iter().find(|&&(name, _)| name == piece && is_free) {
                _ if text.len() > MAX_TYPE_LENGTH => break,
                Some(&(_, symbol)) => text += self.text(symbol)?,
                None => text += piece,
            }
        }
        Some(text)
    }

    fn agreed(&self, productions: &[&Production]) -> Vote {
        let mut texts = Vec::new();
        let mut is_pending = false;
        for production in productions {
            match self.vote(production) {
                Vote::For(text) => texts.push(text),
                Vote::Pending => is_pending = true,
                Vote::Abstain => {}
            }
        }
        texts.dedup_by_key(|text| text.replace(' ', ""));
        match texts.len() {
            0 if is_pending => Vote::Pending,
            1 => Vote::For(texts.remove(0)),
            _ => Vote::Abstain,
        }
    }

    fn vote(&self, Production { rhs, meaning, .. }: &Production) -> Vote {
        let symbols = match meaning {
            Meaning::Action(action) => return self.action(action),
            Meaning::Fixed(_) => return Vote::Abstain,
            Meaning::First => &rhs[..rhs.len().min(1)],
            Meaning::Typed => rhs,
        };
        let texts: Option<Vec<_>> = symbols.iter().map(|&symbol| self.text(symbol)).collect();
        let Some(mut texts) = texts else { return Vote::Pending };
        texts.retain(|text| *text != "()");
        Vote::For(if let [only] = texts[..] {
            only.to_owned()
        } else {
            format!("({})", texts.join(", "))
        })
    }

    /// Rewrites an expression such as `Some((a, $2))` into its type, `Option<(A, B)>`.
    fn action(&self, Use { code, references, symbols, .. }: &Use) -> Vote {
        const SHAPES: [(&str, &str, &str); 4] = [
            ("Some(", "Option<", ">"),
            ("Box::new(", "Box<", ">"),
            ("vec![", "Vec<", ">"),
            ("(", "(", ")"),
        ];
        let mut rest = code.text.trim_start();
        if let Some(assigned) =
            rest.strip_prefix("$$").and_then(|after| after.trim_start().strip_prefix('='))
        {
            rest = assigned;
        }
        if rest.trim().is_empty() || rest.len() > MAX_SHAPE_LENGTH {
            return Vote::Abstain;
        }
        let assigns = references.result().is_some();
        let (mut ty, mut closers, mut is_pending) = (String::new(), Vec::new(), false);
        while let Some(next) = rest.chars().next() {
            let offset = code.span.end() - rest.len();
            let reference = references.found.iter().find(|each| each.span.start() == offset);
            let mut length = next.len_utf8();
            if let Some(&(open, ty_open, ty_close)) =
                SHAPES.iter().find(|shape| rest.starts_with(shape.0))
            {
                // After a value, a bracket would be a call.
                if !(ty.is_empty() || ty.ends_with(['<', '(', ' '])) {
                    return Vote::Abstain;
                }
                ty += ty_open;
                closers.push(ty_close);
                length = open.len();
            } else if let Some(reference) = reference.filter(|_| next != '"') {
                let Some(index) = reference.element_value() else { return Vote::Abstain };
                is_pending |= self.text(symbols[index]).is_none();
                ty += self.text(symbols[index]).unwrap_or("_");
                length = reference.span.range().len();
            } else {
                match next {
                    ')' | ']' if !ty.ends_with('<') => ty += closers.pop().unwrap_or_default(),
                    ',' if closers.last() == Some(&")") => ty += ", ",
                    ';' if assigns && rest.trim_end() == ";" => {}
                    _ if next.is_whitespace() => {}
                    _ => return Vote::Abstain,
                }
            }
            rest = &rest[length..];
        }
        if is_pending { Vote::Pending } else { Vote::For(ty) }
    }
}
