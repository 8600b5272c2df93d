//! Printing a [`Spec`] in the native notation.
//!
//! Code is printed as it is. The grammar's comments are woven back in by their places; a tree that
//! was made rather than read has none, and its spans do not matter.

mod declarations;
mod rules;

use std::iter::Peekable;
use std::slice;

use super::{Comment, Spec};

/// Lists are wrapped to about this many columns.
const WIDTH: usize = 100;

/// The text of `spec`, whose names and code must be fit for the native notation.
pub fn print(spec: &Spec) -> String {
    let mut page = Page {
        text: String::new(),
        breaks: 0,
        indent: 0,
        comments: spec.comments.iter().peekable(),
    };
    declarations::print(&mut page, spec);
    page.paragraph(spec.separator.start());
    page.word("%%");
    for (index, definition) in spec.definitions.iter().enumerate() {
        let next =
            spec.definitions.get(index + 1).map_or(usize::MAX, |next| next.name.span.start());
        rules::print(&mut page, definition, next);
    }
    page.paragraph(usize::MAX);
    if let Some(epilogue) = &spec.epilogue {
        page.word(&format!("%%{}", epilogue.text.trim_end()));
    }
    page.text + "\n"
}

/// Text being laid out. A line break waits for the next word, so that a comment can still trail.
struct Page<'a> {
    text: String,
    /// How many line ends are owed.
    breaks: usize,
    /// Where the next line will begin.
    indent: usize,
    comments: Peekable<slice::Iter<'a, Comment>>,
}

impl Page<'_> {
    fn column(&self) -> usize {
        self.text.chars().rev().take_while(|&previous| previous != '\n').take(WIDTH).count()
    }

    /// Writes `word` after a space, or at the start of a new line.
    fn word(&mut self, word: &str) {
        match std::mem::take(&mut self.breaks) {
            _ if self.text.is_empty() => {}
            0 => self.text.push(' '),
            breaks => {
                self.text += &format!("{}{:indent$}", "\n".repeat(breaks), "", indent = self.indent)
            }
        }
        self.text += word;
    }

    /// Writes the next word of a list, which stood at `offset`.
    fn item(&mut self, offset: usize, word: &str) {
        self.comments_before(offset);
        if self.column() + word.len() >= WIDTH {
            self.breaks = self.breaks.max(1);
        }
        self.word(word);
    }

    /// Makes the next word begin at `column`, if the line has not passed it.
    fn pad_to(&mut self, column: usize) {
        if self.breaks == 0 {
            let missing = column.saturating_sub(self.column() + 1);
            self.text.extend(std::iter::repeat_n(' ', missing));
        }
    }

    /// Begins a line for what stood at `offset`.
    fn line(&mut self, offset: usize, indent: usize) {
        (self.breaks, self.indent) = (self.breaks.max(1), indent);
        self.comments_before(offset);
    }

    /// Leaves a blank line before what stood at `offset`.
    fn paragraph(&mut self, offset: usize) {
        self.breaks = 2;
        self.line(offset, 0);
    }

    /// Writes the comments that ended the line just written.
    fn trailing_comments_before(&mut self, offset: usize) {
        while let Some(next) =
            self.comments.peek().filter(|next| next.is_trailing && next.span.start() < offset)
        {
            let end = next.span.start() + 1;
            self.comments_before(end);
        }
    }

    fn comments_before(&mut self, offset: usize) {
        while let Some(comment) = self.comments.next_if(|comment| comment.span.start() < offset) {
            let owed = self.breaks;
            let is_block = comment.stands_apart && self.indent == 0;
            // After a `//`, a trailing comment merely lengthens it, which is safe for one line only.
            let trails = comment.is_trailing && !(owed > 0 && comment.text.contains('\n'));
            self.breaks = if trails { 0 } else { owed.max(1 + usize::from(is_block)) };
            if comment.is_line {
                for line in comment.text.split('\n') {
                    self.word(format!("//{line}").trim_end());
                    self.breaks = 1;
                }
            } else {
                self.word(&format!("/*{}*/", comment.text.replace("*/", "* /")));
            }
            self.breaks =
                if trails { self.breaks.max(owed) } else { 1 + usize::from(comment.stands_apart) };
        }
    }
}
