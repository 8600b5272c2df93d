//! Finds the pairs of accesses that could touch one element in an order that vectors would change.
//!
//! Two arrays are the same or do not overlap. Within one, take accesses `A` and then `B` of the body,
//! and call *distance* how many iterations `B` is ahead of `A`. A vector loop does `A` for several
//! iterations before it does `B` for the first of them, which is wrong if the distance is positive
//! and less than the number of lanes.

use std::ops::RangeInclusive;

use super::body::Translation;
use super::index::Sum;
use crate::ir::vector::{LANES, Node};
use crate::ssa::code::Operand;

/// A vector load of what a store wrote up to so many iterations ago would have to wait for it.
pub const STALLING_DISTANCE: i64 = 31;

/// A reason not to use vectors: that two arrays are the same, with the distance in a range.
#[derive(Clone, PartialEq, Eq)]
pub struct Hazard {
    pub arrays: [Operand; 2],
    /// `None` if any distance is harmful.
    pub distance: Option<(Sum, RangeInclusive<i64>)>,
}

/// The hazards that must be tested at run time, unless one is certain. A load that is followed by a
/// store must be more than `reach` iterations behind it.
pub fn hazards(translation: &Translation, reach: i64) -> Option<Vec<Hazard>> {
    let accesses = translation.vector.nodes.iter().filter_map(|node| match *node {
        Node::Load(stream) => Some((&translation.streams[stream], false)),
        Node::Store(stream, _) => Some((&translation.streams[stream], true)),
        _ => None,
    });
    let accesses = Vec::from_iter(accesses);
    let mut hazards = Vec::new();
    for (position, &(b, b_stores)) in accesses.iter().enumerate() {
        for &(a, a_stores) in accesses[..position].iter().filter(|(a, _)| a.class == b.class) {
            let harmful = match (a_stores, b_stores) {
                (false, false) => continue,
                (false, true) => 1..=reach,
                (true, false) => -STALLING_DISTANCE..=LANES as i64 - 1,
                (true, true) => 1..=LANES as i64 - 1,
            };
            let distance =
                Sum::default().plus(a.direction.step(), &b.first.clone().plus(-1, &a.first));
            let distance = match distance.as_constant() {
                _ if a.direction != b.direction => None,
                Some(known) if known == 0 || !harmful.contains(&known) => continue,
                Some(_) => None,
                None => Some((distance, harmful)),
            };
            if a.array == b.array && distance.is_none() {
                return None;
            }
            let hazard = Hazard { arrays: [a.array, b.array], distance };
            if !hazards.contains(&hazard) {
                hazards.push(hazard);
            }
        }
    }
    Some(hazards)
}
