//! Long work that its caller can abandon.

/// Called now and then during long work. It may abandon the work by unwinding.
pub type Poll<'a> = &'a (dyn Fn() + Sync);

/// For work that is always finished.
pub const UNPOLLED: Poll = &|| {};
