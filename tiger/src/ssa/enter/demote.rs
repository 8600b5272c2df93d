//! Prepares regions of a function for being copied.
//!
//! A copy gives each value of a region a second definition. So the values that are used outside
//! their region are passed through variables, for which [`construct`](super::construct) finds the
//! joins once the copies are in place.

use std::mem::{replace, take};

use ryacc_common::IdVec;

use crate::ir::{Label, Temp};
use crate::ssa::code::{Body, Op, Operand, Value, Variable};

/// The regions must not overlap.
pub fn demote<'a>(body: &mut Body, regions: impl IntoIterator<Item = &'a [Label]>) {
    let mut region_of = body.blocks.map(|_| None);
    for (region, labels) in regions.into_iter().enumerate() {
        labels.iter().for_each(|&label| region_of[label] = Some(region));
    }
    let defined_in = body.defined_in();
    let mut variables: IdVec<Value, Option<Temp>> = body.values.map(|_| None);
    let mut read = |body: &mut Body, label: Label, operand: Operand| {
        let Some(value) = operand.value() else { return operand };
        let region = region_of[defined_in[value]];
        if region.is_none() || region == region_of[label] {
            return operand;
        }
        let kind = body.kind(operand);
        let new = Variable { kind, name: body.values[value].name };
        let variable = *variables[value].get_or_insert_with(|| body.variables.push(new));
        body.append(label, Op::Get(variable), Some(kind))
    };

    for label in body.blocks.ids() {
        body.rewrite_block(label, |body, value| {
            let mut op = replace(&mut body.values[value].op, Op::Nop);
            op.map_operands(|operand| read(body, label, operand));
            Some(op)
        });
        let mut exit = take(&mut body.blocks[label].exit);
        exit.map_operands(|operand| read(body, label, operand));
        body.blocks[label].exit = exit;
    }
    for (value, variable) in variables.entries() {
        if let Some(variable) = *variable {
            body.append(defined_in[value], Op::Set(variable, Operand::Value(value)), None);
        }
    }
}
