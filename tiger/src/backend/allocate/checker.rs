//! Proves that allocated code does what the original did (Rideau and Leroy's validator).
//!
//! It shares nothing with the allocator, not even liveness. Going backwards, each read of a value `v`
//! from a place `p` raises the demand "`p` holds `v`". Moves carry demands back, and a write must
//! meet exactly those that it touches. At the entry, only the arguments may be demanded. At a
//! safepoint, the roots must be exactly the places of the demanded pointers.

use std::collections::BTreeSet;

use ryacc_common::IdVec;

use crate::backend::code::{
    Access, Block, Function, Instr, Machine, Operands, Place, Purpose, Roots, Slot,
};
use crate::ir::{Kind, Label};

type Verdict = Result<(), String>;
type Pairs = BTreeSet<(Place, Place)>;

/// A value is named by its place in the original code.
#[derive(Clone, Default)]
struct Demands {
    by_value: Pairs,
    by_place: Pairs,
}

/// The second halves of the pairs that begin with `key`.
fn partners(pairs: &Pairs, key: Place) -> Vec<Place> {
    let least = Place::Temp(crate::ir::Temp::new(0));
    pairs.range((key, least)..).take_while(|pair| pair.0 == key).map(|pair| pair.1).collect()
}

impl Demands {
    fn insert(&mut self, value: Place, place: Place) {
        self.by_value.insert((value, place));
        self.by_place.insert((place, value));
    }

    fn remove(&mut self, value: Place, place: Place) {
        self.by_value.remove(&(value, place));
        self.by_place.remove(&(place, value));
    }

    /// Goes back over a copy from one place of the machine to another.
    fn move_place(&mut self, to: Place, from: Place) {
        for value in partners(&self.by_place, to) {
            self.remove(value, to);
            self.insert(value, from);
        }
    }

    /// Goes back over a copy in the original code.
    fn move_value(&mut self, to: Place, from: Place) {
        for place in partners(&self.by_value, to) {
            self.remove(to, place);
            self.insert(from, place);
        }
    }

    fn write(&mut self, value: Place, place: Place) -> Verdict {
        self.remove(value, place);
        if let Some(other) = partners(&self.by_place, place).first() {
            return Err(format!("{value:?} overwrites {other:?} in {place:?}"));
        }
        match partners(&self.by_value, value).first() {
            Some(stale) => {
                Err(format!("{value:?} is written to {place:?} but read from {stale:?}"))
            }
            None => Ok(()),
        }
    }
}

struct Checker<'a, M: Machine> {
    original: &'a Function<M>,
    allocated: &'a Function<M>,
}

/// Reverse postorder of the reversed graph. In it, one pass carries a demand into all inner loops.
fn backward_order<M: Machine>(
    function: &Function<M>,
    predecessors: &IdVec<Label, Vec<Label>>,
) -> Vec<Label> {
    let is_exit = |&label: &Label| function.blocks[label].exit.successors().next().is_none();
    let (mut order, mut seen) = (Vec::new(), function.blocks.map(|_| false));
    for root in function.blocks.ids().filter(is_exit).chain(function.blocks.ids()) {
        let mut path = vec![(root, false)];
        while let Some((label, is_finished)) = path.pop() {
            if is_finished {
                order.push(label);
            } else if !std::mem::replace(&mut seen[label], true) {
                path.push((label, true));
                path.extend(predecessors[label].iter().map(|&earlier| (earlier, false)));
            }
        }
    }
    order.reverse();
    order
}

pub fn check<M: Machine>(original: &Function<M>, allocated: &Function<M>) -> Verdict {
    let checker = Checker { original, allocated };
    let predecessors = original.predecessors();
    let mut at_start: IdVec<Label, Pairs> = original.blocks.map(|_| Pairs::new());
    let order = backward_order(original, &predecessors);
    let mut ranks = original.blocks.map(|_| 0);
    order.iter().enumerate().for_each(|(rank, &label)| ranks[label] = rank);
    let mut pending: BTreeSet<usize> = (0..order.len()).collect();
    let mut unfounded_roots = original.blocks.map(|_| None);
    while let Some(label) = pending.pop_first().map(|rank| order[rank]) {
        let mut demands = Demands::default();
        for next in original.blocks[label].exit.successors() {
            at_start[next].iter().for_each(|&(value, place)| demands.insert(value, place));
        }
        unfounded_roots[label] = checker
            .block(label, &mut demands)
            .map_err(|fault| format!("L{}: {fault}", label.index()))?;
        if demands.by_value != at_start[label] {
            at_start[label] = demands.by_value;
            pending.extend(predecessors[label].iter().map(|&earlier| ranks[earlier]));
        }
    }
    if let Some(root) = unfounded_roots.into_iter().flatten().next() {
        return Err(format!("{root:?} is a root but holds no live pointer"));
    }
    match at_start[Label::entry()].iter().find(|(value, place)| value != place) {
        Some((value, place)) => Err(format!("nothing puts {value:?} in {place:?}")),
        None => Ok(()),
    }
}

/// The operands of one instruction: what each was, what it has become, and how it is touched.
fn operands(
    before: &impl Operands,
    after: &impl Operands,
) -> Result<Vec<(Place, Place, Access)>, String> {
    let (mut values, mut places) = (Vec::new(), Vec::new());
    before.places(|value, access| values.push((value, access)));
    after.places(|place, _| places.push(place));
    let fits = |(&(value, access), &place): (&(Place, Access), &Place)| match (value, place) {
        (Place::Temp(_), Place::Register(_)) => true,
        (Place::Temp(_), Place::Stack(_)) => access.flexible,
        _ => value == place && place.temp().is_none(),
    };
    let slots: BTreeSet<_> = places.iter().filter(|place| place.is_stack()).collect();
    if values.len() != places.len() || !values.iter().zip(&places).all(fits) || slots.len() > 1 {
        return Err(format!("{before:?} cannot become {after:?}"));
    }
    Ok(values
        .into_iter()
        .zip(places)
        .map(|((value, access), place)| (value, place, access))
        .collect())
}

impl<M: Machine> Checker<'_, M> {
    /// Carries the demands from the block's end to its start. Gives a root for which there is no
    /// demand, which is a fault only once the demands have stopped growing.
    fn block(&self, label: Label, demands: &mut Demands) -> Result<Option<Place>, String> {
        let Block { instrs, exit } = &self.original.blocks[label];
        let allocated = &self.allocated.blocks[label];
        for (value, place, _) in operands(exit, &allocated.exit)? {
            demands.insert(value, place);
        }
        let mut originals = instrs.iter().rev();
        let mut unfounded = None;
        for after in allocated.instrs.iter().rev() {
            if let Instr::Move { to, from, purpose: Purpose::Spill } = *after {
                demands.move_place(to, from);
                continue;
            }
            let before = originals.next().ok_or("an instruction was added")?;
            let operands = operands(before, after)?;
            if let (Instr::Move { .. }, [(source, from, _), (value, to, _)]) =
                (before, &operands[..])
            {
                demands.move_value(*value, *source);
                demands.move_place(*to, *from);
            } else {
                let mut written = operands.iter().filter(|(.., access)| access.writes());
                written.try_for_each(|&(value, place, _)| demands.write(value, place))?;
            }
            if let Some(safepoint) = after.safepoint() {
                unfounded = unfounded.or(self.roots(&self.allocated.roots[safepoint], demands)?);
            }
            let read = operands.iter().filter(|(.., access)| access.reads());
            read.for_each(|&(value, place, _)| demands.insert(value, place));
        }
        originals.next().map_or(Ok(unfounded), |lost| Err(format!("{lost:?} was dropped")))
    }

    fn roots(&self, roots: &Roots, demands: &Demands) -> Result<Option<Place>, String> {
        let spills = roots.spills.iter().map(|&slot| Place::Stack(Slot::Spill(slot)));
        let listed: BTreeSet<Place> =
            roots.registers.iter().map(Place::Register).chain(spills).collect();
        let mut unfounded = listed.clone();
        for &(value, place) in &demands.by_value {
            let is_root = match place {
                Place::Stack(Slot::Variable(slot)) => {
                    self.allocated.variables.slots[slot as usize] == Kind::Pointer
                }
                _ => listed.contains(&place),
            };
            if value.temp().is_some_and(|temp| self.original.temps[temp] == Kind::Pointer) {
                if !is_root {
                    return Err(format!("the pointer {value:?} in {place:?} is no root"));
                }
                unfounded.remove(&place);
            }
        }
        Ok(unfounded.pop_first())
    }
}
