//! Bottom-up parsing: the automaton, its ACTION and GOTO tables, and their conflicts explained.

pub mod automaton;
pub mod explain;
pub mod table;
