//! Where things live: escaping variables in frames, and fields in records.
//!
//! Each function takes a static link, the frame of the function that encloses it, as its first
//! argument. If it encloses functions itself, it keeps that link in slot 0 for them to follow.

use ryacc_common::IdVec;

use super::DebugInfo;
use crate::ir::tree::Exp;
use crate::ir::{Address, Class, Frame, FunctionId, Kind, Name, TypeId, WordSize};
use crate::semantic::Escapes;
use crate::semantic::typed::{Program, VariableId};

pub const LINK_SLOT: usize = 0;

pub struct Layout {
    pub word: WordSize,
    pub debug: DebugInfo,
    pub frames: IdVec<FunctionId, Frame>,
    /// Of each variable that escapes, its slot in its owner's frame.
    pub slots: IdVec<VariableId, Option<usize>>,
    /// Of each field as declared, its position in the record.
    pub positions: IdVec<TypeId, Vec<usize>>,
}

impl Layout {
    pub fn new(program: &Program, escapes: &Escapes, word: WordSize, debug: DebugInfo) -> Layout {
        let mut frames = program.functions.map(|_| Frame::default());
        let all_in_frames = debug == DebugInfo::Variables;
        let parents = program.functions.iter().filter_map(|function| function.parent);
        for keeps_link in parents.chain(program.functions.ids().filter(|_| all_in_frames)) {
            if keeps_link != FunctionId::MAIN && frames[keeps_link].slots.is_empty() {
                frames[keeps_link].allocate(Kind::Int, Some(Name::StaticLink));
            }
        }
        let slots = (program.variables.entries())
            .map(|(id, var)| {
                let name = Some(Name::Variable(id));
                (all_in_frames || escapes.contains(id))
                    .then(|| frames[var.owner].allocate(var.ty.kind(), name))
            })
            .collect();
        let positions = program.types.map(|definition| {
            pointers_first(&definition.members.iter().map(|m| m.ty.kind()).collect::<Vec<_>>())
        });
        Layout { word, debug, frames, slots, positions }
    }

    /// A slot of `owner`, given the address of its frame.
    pub fn slot(&self, frame: Exp, owner: FunctionId, slot: usize) -> Address<Exp> {
        Address::fixed(frame, self.word.offset(slot), Class::Slot(owner, slot as u32))
    }

    pub fn field(&self, record: Exp, ty: TypeId, field: usize) -> Address<Exp> {
        let position = self.positions[ty][field];
        Address::fixed(record, self.word.offset(position), Class::Field(ty, position as u32))
    }
}

fn pointers_first(kinds: &[Kind]) -> Vec<usize> {
    let (mut pointer, mut int) = (0, kinds.iter().filter(|&&kind| kind == Kind::Pointer).count());
    let place = |kind: &Kind| {
        let next = if *kind == Kind::Pointer { &mut pointer } else { &mut int };
        *next += 1;
        *next - 1
    };
    kinds.iter().map(place).collect()
}
