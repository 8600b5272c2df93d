//! Copy propagation. Each use of a copy becomes a use of its source, and the copy goes. A parameter
//! that always receives the same value, or else itself, is such a copy.

use std::mem::take;

use crate::ssa::code::{Body, Op, Operand, Value};

pub fn run(body: &mut Body) {
    if find_trivial_params(body) {
        body.retain_params(|inst, _| inst.op == Op::Param);
    }
    for label in body.blocks.ids() {
        let mut insts = take(&mut body.blocks[label].insts);
        insts.retain(|&value| {
            body.skip_copies(value);
            if let Op::Copy(source) = body.values[value].op {
                body.offer_name(source, body.values[value].name);
            }
            !matches!(body.values[value].op, Op::Copy(_) | Op::Nop)
        });
        let mut exit = take(&mut body.blocks[label].exit);
        exit.map_operands(|operand| body.original(operand));
        (body.blocks[label].insts, body.blocks[label].exit) = (insts, exit);
    }
}

/// Makes them copies, and says whether any parameter is no longer one.
fn find_trivial_params(body: &mut Body) -> bool {
    let all: Vec<Value> =
        body.blocks.iter().skip(1).flat_map(|block| &block.params).copied().collect();
    if all.is_empty() {
        return false;
    }
    let incoming = body.incoming();
    let mut params = all.clone();
    loop {
        let before = params.len();
        params.retain(|&param| {
            let args = incoming[param].iter().map(|&arg| body.original(arg));
            let mut others = args.filter(|&arg| arg != Operand::Value(param));
            if let Some(only) = others.next().filter(|&first| others.all(|arg| arg == first)) {
                body.values[param].op = Op::Copy(only);
            }
            body.values[param].op == Op::Param
        });
        if params.len() == before {
            return params.len() < all.len();
        }
    }
}
