//! What a message says in place of a bare list of the expected tokens.

use super::lookup::Terminal;
use crate::runtime::alloc::vec::Vec;

/// A longer list is put in the order of [`Prominence`].
const SHORT_LIST: usize = 6;

/// How early a token stands in a long list: what ends a construct matters more than operators do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prominence {
    Closes,
    Separates,
    Other,
}

/// A token's name, how messages show it, and how early.
#[derive(Clone, Copy, Debug)]
pub struct Spelling(pub &'static str, pub &'static str, pub Prominence);

/// The `%describe` of a nonterminal.
#[derive(Clone, Copy, Debug)]
pub struct Description<'t> {
    pub text: &'t str,
    /// The tokens that can begin it.
    pub first: &'t [Terminal],
    /// Those of them that can be all of it.
    pub whole: &'t [Terminal],
}

/// One item of the list in a message.
#[derive(Clone, Copy, Debug)]
pub enum Phrase<'t> {
    Token(Terminal),
    Described(Description<'t>),
}

/// `descriptions` come largest first, so that one within another is left out.
pub fn phrases<'t>(
    expected: &[Terminal],
    descriptions: &[Description<'t>],
    prominence: &dyn Fn(Terminal) -> Prominence,
) -> Vec<Phrase<'t>> {
    let (mut described, mut left) = (Vec::new(), expected.to_vec());
    for description in descriptions {
        let count = left.len();
        if description.first.iter().all(|terminal| expected.contains(terminal)) {
            left.retain(|terminal| !description.first.contains(terminal));
        }
        if left.len() < count {
            described.push(Phrase::Described(*description));
        }
    }
    let is_long = described.len() + left.len() > SHORT_LIST;
    let rank = |terminal| if is_long { prominence(terminal) } else { Prominence::Other };
    let of_rank =
        |wanted| left.iter().filter(move |&&it| rank(it) == wanted).map(|&it| Phrase::Token(it));
    let leading = of_rank(Prominence::Closes).chain(of_rank(Prominence::Separates));
    leading.chain(described).chain(of_rank(Prominence::Other)).collect()
}
