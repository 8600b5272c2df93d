//! The value of an action in flex's style, where only its type tells a token from `()`.
//!
//! rustc prefers an inherent method to a trait's, so `token` is `None` exactly for `()`.

pub struct Tail<T>(pub T);

impl Tail<()> {
    #[inline]
    pub fn token<Token>(self) -> Option<Token> {
        None
    }
}

pub trait TailToken<T> {
    fn token(self) -> Option<T>;
}

impl<T> TailToken<T> for Tail<T> {
    #[inline]
    fn token(self) -> Option<T> {
        Some(self.0)
    }
}
