//! Variables, fields and elements: static links, and the checks for nil and bounds.

use super::builder::{Builder, STATIC_LINK, after, check, length, load};
use super::frames::LINK_SLOT;
use crate::ir::tree::{Exp, Stm};
use crate::ir::{Address, Class, Fault, FunctionId, Kind, Relation, Temp};
use crate::semantic::typed::{self, Place, VariableId};

enum Location {
    Temp(Temp),
    Memory(Kind, Address<Exp>),
}

impl Builder<'_> {
    pub fn read(&mut self, place: &Place) -> Exp {
        let mut code = Vec::new();
        let value = match self.locate(place, &mut code) {
            Location::Temp(temp) => Exp::Temp(temp),
            Location::Memory(kind, address) => load(kind, address),
        };
        after(code, value)
    }

    /// The target is found and checked before the value is evaluated.
    pub fn assign(&mut self, place: &Place, value: &typed::Exp) -> Stm {
        let mut code = Vec::new();
        let location = self.locate(place, &mut code);
        code.push(store(location, self.value(value)));
        Stm::Seq(code)
    }

    pub fn set_variable(&mut self, variable: VariableId, value: Exp) -> Stm {
        store(self.variable(variable), value)
    }

    /// The address of the frame of `owner`, which is this function or one that encloses it.
    pub fn frame_of(&self, owner: FunctionId) -> Exp {
        if owner == self.function {
            return Exp::Frame;
        }
        let parent = |function: &FunctionId| self.program.functions[*function].parent;
        std::iter::successors(parent(&self.function), parent)
            .take_while(|&function| function != owner)
            .fold(Exp::Temp(STATIC_LINK), |frame, function| {
                load(Kind::Int, self.layout.slot(frame, function, LINK_SLOT))
            })
    }

    fn variable(&mut self, variable: VariableId) -> Location {
        let typed::Variable { ty, owner, .. } = self.program.variables[variable];
        match self.layout.slots[variable] {
            Some(slot) => {
                Location::Memory(ty.kind(), self.layout.slot(self.frame_of(owner), owner, slot))
            }
            None => Location::Temp(self.local(variable)),
        }
    }

    fn locate(&mut self, place: &Place, code: &mut Vec<Stm>) -> Location {
        match *place {
            Place::Variable(variable) => self.variable(variable),
            Place::Field { ref record, ty, field, line } => {
                let record = self.save_operand(record, Kind::Pointer, code);
                code.push(check(&record, Relation::Ne, Exp::Nil, Fault::Nil, self.site(line)));
                let kind = self.program.types[ty].members[field].ty.kind();
                Location::Memory(kind, self.layout.field(record, ty, field))
            }
            Place::Element { ref array, ty, ref index, line } => {
                let array = self.save_operand(array, Kind::Pointer, code);
                let index = self.save_operand(index, Kind::Int, code);
                // Compared without its sign, a negative index is too large.
                code.push(check(
                    &index,
                    Relation::Below,
                    length(&array),
                    Fault::Index,
                    self.site(line),
                ));
                let address = Address::indexed(array, index, Class::Element(ty), self.layout.word);
                Location::Memory(self.program.types[ty].members[0].ty.kind(), address)
            }
        }
    }
}

fn store(location: Location, value: Exp) -> Stm {
    match location {
        Location::Temp(temp) => Stm::Move(temp, value),
        Location::Memory(_, address) => Stm::Store(address, value),
    }
}
