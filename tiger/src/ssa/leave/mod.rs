//! Out of SSA form, and back to canonical trees.

mod layout;
mod parallel_copy;
mod trees;

use crate::dataflow::unassigned_temp;
use crate::ir::canonical;
use crate::ssa::code::Body;

pub fn leave(mut body: Body, debug: bool) -> canonical::Body {
    split_edges_with_arguments(&mut body);
    layout::arrange(&mut body);
    let trees = trees::rebuild(&body, debug);
    debug_assert_eq!(unassigned_temp(&trees), None);
    trees
}

/// Arguments become copies, which must run only if their edge is taken. Placed before a branch
/// they would overwrite what the other edge still needs: the "lost copy".
fn split_edges_with_arguments(body: &mut Body) {
    for label in body.blocks.ids() {
        if let [first, second] = body.blocks[label].exit.edges() {
            for (index, is_bare) in
                [first.args.is_empty(), second.args.is_empty()].into_iter().enumerate()
            {
                if !is_bare {
                    body.split_edge(label, index);
                }
            }
        }
    }
    body.renumber();
}
