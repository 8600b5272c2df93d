//! The grammar's own words and comments, for the documentation of the typed views.

use ryacc_common::{Source, Span};

use crate::front::syntax::{Comment, ElementKind, Spec};
use crate::grammar::WrittenAlternative;
use crate::grammar::lower::bnf::NodeDraft;

/// A grammar's text, and where its comments are.
pub struct Text<'a> {
    source: &'a Source,
    comments: &'a [Comment],
}

impl<'a> Text<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec) -> Self {
        Self { source, comments: &spec.comments }
    }

    /// The comments on the lines just above the rule whose name is at `name`.
    pub fn above_rule(&self, name: Span) -> Option<String> {
        self.above(name.start(), &["%inline"])
    }

    pub fn alternative(&self, draft: &NodeDraft) -> WrittenAlternative {
        let terms = draft.alternative.elements.iter().filter_map(|element| {
            let ElementKind::Term(term) = &element.kind else { return None };
            let lines: Vec<_> = self.source.slice(term.span).lines().map(str::trim).collect();
            let label = element.label.as_ref().map(|label| format!(":{}", label.text));
            Some(lines.join(" ") + &label.unwrap_or_default())
        });
        let side = terms.collect::<Vec<_>>().join(" ");
        let text = match draft.definition {
            Some(rule) => format!("{} : {side}", rule.name.text),
            None => format!("({side})"),
        };
        let span = draft.alternative.span;
        let comment =
            self.above(span.start(), &["|", ":", "::="]).or_else(|| self.beside(span.end()));
        WrittenAlternative { text, comment }
    }

    fn first_after(&self, offset: usize) -> usize {
        self.comments.partition_point(|comment| comment.span.start() < offset)
    }

    /// The comments that have their own lines, with at most one of the `signs` between them and `offset`.
    fn above(&self, mut offset: usize, signs: &[&str]) -> Option<String> {
        let mut texts = Vec::new();
        for comment in self.comments[..self.first_after(offset)].iter().rev() {
            let between =
                self.source.text().get(comment.span.end()..offset).unwrap_or_default().trim();
            let is_adjacent = between.is_empty() || signs.contains(&between);
            if !is_adjacent || comment.is_trailing || comment.stands_apart {
                break;
            }
            texts.push(&*comment.text);
            offset = comment.span.start();
        }
        plain(texts.into_iter().rev())
    }

    /// The comment that ends the line of `offset`.
    fn beside(&self, offset: usize) -> Option<String> {
        let next = self.comments.get(self.first_after(offset));
        let next =
            next.filter(|next| self.source.line(next.span.start()) == self.source.line(offset));
        plain(next.map(|comment| &*comment.text).into_iter())
    }
}

/// The lines of comments, without their margins of blanks, stars and slashes.
fn plain<'t>(texts: impl Iterator<Item = &'t str>) -> Option<String> {
    let lines = texts.flat_map(|text| text.split('\n'));
    let lines = lines.map(|line| line.trim_start().trim_start_matches(['*', '/']).trim());
    let text = lines.collect::<Vec<_>>().join("\n");
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}
