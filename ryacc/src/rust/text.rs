//! Putting Rust together as text.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use ryacc_common::output::block;

/// A `match` on an index into `targets`, with one arm for each different target.
pub fn dispatch<T: Copy + Eq + Hash>(
    index: &str,
    targets: &[Option<T>],
    otherwise: &str,
    arm: impl Fn(T) -> String,
) -> String {
    let mut arms: Vec<(T, Vec<String>)> = Vec::new();
    let mut places = FxHashMap::default();
    for (number, target) in targets.iter().enumerate() {
        let Some(target) = *target else { continue };
        let place = *places.entry(target).or_insert(arms.len());
        if place == arms.len() {
            arms.push((target, Vec::new()));
        }
        arms[place].1.push(number.to_string());
    }
    let arms = arms
        .iter()
        .map(|(target, numbers)| format!("{} => {},\n", numbers.join(" | "), arm(*target)));
    block(&format!("match {index}"), &format!("{}_ => {otherwise},", arms.collect::<String>()))
}
