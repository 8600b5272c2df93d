//! Times the JSON example on a file, without repair, with it, and by recursive descent. Prints the best times.

use std::hint::black_box;
use std::time::Instant;

/// The time that `parse` takes. Dropping its tree is not the parser's work.
fn seconds<T>(parse: impl FnOnce() -> Option<T>) -> f64 {
    let start = Instant::now();
    let _tree = black_box(parse()).expect("the file is JSON");
    start.elapsed().as_secs_f64()
}

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let [mut without, mut with, mut descent] = [f64::MAX; 3];
    for _ in 0..200 {
        without = without.min(seconds(|| plain::parse(&text).ok()));
        with = with.min(seconds(|| repairing::parse(&text).ok()));
        descent = descent.min(seconds(|| descending::parse(&text).ok()));
    }
    println!("{without} {with} {descent}");
}
