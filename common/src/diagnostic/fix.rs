//! Changes to a file that mend what a diagnostic reports.

use crate::{Arrange, Span};

/// One way to mend a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, in a few words.
    pub title: String,
    /// In the order of their places, which do not overlap.
    pub edits: Vec<Edit>,
}

/// Text to put in the place of a span. An empty span inserts it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What is replaced.
    pub span: Span,
    /// What replaces it.
    pub text: String,
}

#[doc(hidden)]
impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::new(Span::at(offset), text)
    }
}

impl Fix {
    /// `None` if the edits overlap. Insertions at one place keep their order.
    #[doc(hidden)]
    pub fn new(title: impl Into<String>, mut edits: Vec<Edit>) -> Option<Self> {
        edits.arrange_by_key(|edit| edit.span);
        let are_apart = edits.windows(2).all(|pair| pair[0].span.end() <= pair[1].span.start());
        are_apart.then(|| Self { title: title.into(), edits })
    }

    /// The mended text. `text` is that of the source which the diagnostic is about.
    pub fn apply(&self, text: &str) -> String {
        let (mut mended, mut done) = (String::new(), 0);
        for Edit { span, text: new } in &self.edits {
            mended += &text[done..span.start()];
            mended += new;
            done = span.end();
        }
        mended + &text[done..]
    }
}
