//! The input that is all in memory: a `&str` or a `&[u8]`.

use crate::runtime::{Cursor, Input, Match, Rules, Scan, Scanned, Scanner, Text};

impl<T: AsRef<[u8]> + ?Sized> Text for &T {
    #[inline]
    fn bytes(&self) -> &[u8] {
        T::as_ref(self)
    }
}

impl<T: AsRef<[u8]> + ?Sized> Input for &T {
    #[inline(always)]
    fn scan<R: Rules>(&mut self, cursor: &mut Cursor<R>) -> Scanned {
        let text = T::as_ref(self);
        // A lexer can live in registers only if no call is given an address within it.
        let mut memo = core::mem::take(&mut cursor.memo);
        let find = if R::HAS_DIRECT_CODE { rare_match } else { longest_match };
        let token = find(cursor.rules, text, cursor.from(), cursor.state, &mut memo);
        cursor.memo = memo;
        if cursor.from() == text.len() {
            return cursor.at_end();
        }
        Some(cursor.accept(token, text))
    }
}

impl<R: Rules, T: AsRef<[u8]> + ?Sized> Scanner<R, &T> {
    /// Forgets all but the text, and stands at the character that holds `offset`.
    pub fn restart(&mut self, offset: usize, state: R::StartState) {
        let text = T::as_ref(self.input);
        let offset = self.cursor.character_start(text, offset.min(text.len()));
        self.cursor = Cursor::new(self.cursor.rules, offset, state);
    }

    /// Adds the next `length` bytes to the token, and the rest of any character among them.
    pub fn advance(&mut self, length: usize) {
        let text = T::as_ref(self.input);
        let end = self.offset().saturating_add(length).min(text.len());
        let rest = text[end..].iter().take_while(|&&it| self.cursor.rules.continues_character(it));
        self.cursor.end = end + rest.count();
    }
}

/// A cold call has the optimiser lay out all the paths to it apart from the usual ones.
#[cold]
#[inline(never)]
fn rare_match<R: Rules>(
    rules: R,
    text: &[u8],
    from: usize,
    state: R::StartState,
    memo: &mut R::Memory,
) -> Match {
    longest_match(rules, text, from, state, memo)
}

#[inline(never)]
fn longest_match<R: Rules>(
    rules: R,
    text: &[u8],
    from: usize,
    state: R::StartState,
    memo: &mut R::Memory,
) -> Match {
    let mut scan = Scan::new(rules, text, from, state);
    scan.run(text, memo);
    scan.finish(text, memo)
}
