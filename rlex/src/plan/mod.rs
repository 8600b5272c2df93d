//! Every decision about a lexer's code, as data. `rust` only prints it.

pub mod actions;
pub mod direct;
pub mod interface;
mod lifetimes;
pub mod pack;
mod rescans;
pub mod signature;
pub mod tables;
mod usage;

use self::actions::Actions;
use self::direct::Direct;
use self::interface::Interface;
use self::signature::Signature;
use self::tables::Tables;
use crate::automaton::Automaton;
use crate::spec::Spec;

pub struct Plan<'s> {
    pub spec: &'s Spec,
    pub signature: Signature<'s>,
    pub interface: Interface,
    pub actions: Actions,
    pub tables: Tables,
    /// `None` under `%option tables`, and where no start state is worth having as code.
    pub direct: Option<Direct>,
}

impl<'s> Plan<'s> {
    /// The code of `spec` must be Rust. `neighbours` is any other Rust that will stand in the same
    /// module, and so may call or define the lexer's methods.
    pub fn new(spec: &'s Spec, automaton: &Automaton, neighbours: &[&str]) -> Self {
        let interface = Interface::new(spec, neighbours);
        let actions = Actions::new(spec, &interface);
        let tables = Tables::new(spec, automaton, &actions);
        let direct = match spec.settings.tables {
            true => None,
            false => Direct::new(spec.settings.alphabet, automaton, &actions),
        };
        Plan { spec, signature: Signature::new(spec), interface, actions, tables, direct }
    }
}
