//! What the source calls the values in temps and slots. Names are for listings and debuggers, and
//! never change the code.

use std::fmt::{Display, from_fn};

use rustc_hash::FxHashMap;
use ryacc_common::define_id;

use super::{Address, Class, FunctionId, Program, Temp};

define_id! {
    /// A variable or a parameter of the source program.
    pub struct VariableId;
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
}

/// What a temp, a slot or an SSA value holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    StaticLink,
    Variable(VariableId),
}

/// The names of a function's temps. One that holds only an intermediate result has none.
pub type TempNames = FxHashMap<Temp, Name>;

impl<Body> Program<Body> {
    pub fn spelling(&self, name: Name) -> &str {
        match name {
            Name::StaticLink => "link",
            Name::Variable(variable) => &self.variables[variable].name,
        }
    }

    /// A temp or a value in a listing: `total.3` if it has a name, and else `t3` for the prefix `t`.
    pub fn numbered(&self, name: Option<Name>, prefix: char, number: usize) -> impl Display {
        from_fn(move |f| match name {
            Some(name) => write!(f, "{}.{number}", self.spelling(name)),
            None => write!(f, "{prefix}{number}"),
        })
    }

    /// The name of the slot at an address, if it is one.
    pub fn slot_name<E>(&self, address: &Address<E>) -> Option<Name> {
        let Class::Slot(owner, _) = address.class else { return None };
        let own = &self.functions[owner].frame;
        let is_global = owner == FunctionId::MAIN && own.slots.is_empty();
        let frame = if is_global { &self.globals } else { own };
        frame.name((address.offset / self.word.bytes()) as usize)
    }
}
