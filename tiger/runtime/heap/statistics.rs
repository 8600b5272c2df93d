//! What `TIGER_GC_STATS` and `TIGER_GC_LOG` print. Sizes are in bytes, and times in nanoseconds.

use core::fmt::{self, Display};

#[derive(Clone, Copy)]
pub enum Scope {
    /// It looked only at the objects that were new, or whose counts had fallen to zero.
    Minor,
    /// It traced the whole heap.
    Major,
}

/// A finished collection.
pub struct Collection {
    pub scope: Scope,
    /// What the heap held when it began, and how much of that it kept.
    pub before: usize,
    pub kept: usize,
}

#[derive(Clone, Copy)]
struct Pauses {
    count: usize,
    total: usize,
    longest: usize,
}

impl Pauses {
    const NONE: Pauses = Pauses { count: 0, total: 0, longest: 0 };

    fn add(&mut self, time: usize) {
        *self = Pauses {
            count: self.count + 1,
            total: self.total + time,
            longest: self.longest.max(time),
        };
    }
}

pub struct Statistics {
    minor_collections: usize,
    major_collections: usize,
    pub allocated: usize,
    pub copied: usize,
    /// The most that a major collection found alive.
    pub most_live: usize,
    pauses: Pauses,
    /// Those of the collection in progress.
    recent_pauses: Pauses,
}

impl Statistics {
    pub const ZERO: Statistics = Statistics {
        minor_collections: 0,
        major_collections: 0,
        allocated: 0,
        copied: 0,
        most_live: 0,
        pauses: Pauses::NONE,
        recent_pauses: Pauses::NONE,
    };

    pub fn add_pause(&mut self, time: usize) {
        self.pauses.add(time);
        self.recent_pauses.add(time);
    }

    /// Counts a collection, and gives its line of the log.
    pub fn add_collection(&mut self, collection: Collection) -> impl Display + use<> {
        let Collection { scope, before, kept } = collection;
        let (name, count) = match scope {
            Scope::Minor => ("minor", &mut self.minor_collections),
            Scope::Major => ("major", &mut self.major_collections),
        };
        *count += 1;
        let number = self.minor_collections + self.major_collections;
        let pauses = core::mem::replace(&mut self.recent_pauses, Pauses::NONE);
        fmt::from_fn(move |f| {
            write!(
                f,
                "gc {number}: {name}, kept {kept} of {before} bytes, {} us",
                pauses.total / 1000
            )?;
            match pauses.count {
                1 => Ok(()),
                steps => {
                    write!(f, " in {steps} steps of at most {} us", pauses.longest.div_ceil(1000))
                }
            }
        })
    }
}

impl Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "gc: minor collections: {}", self.minor_collections)?;
        writeln!(f, "gc: major collections: {}", self.major_collections)?;
        writeln!(f, "gc: bytes allocated: {}", self.allocated)?;
        writeln!(f, "gc: bytes copied: {}", self.copied)?;
        writeln!(f, "gc: most bytes live: {}", self.most_live)?;
        writeln!(f, "gc: microseconds collecting: {}", self.pauses.total / 1000)?;
        write!(f, "gc: microseconds of the longest pause: {}", self.pauses.longest / 1000)
    }
}
