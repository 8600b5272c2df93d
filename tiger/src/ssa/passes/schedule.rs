//! The list of the passes, and the order in which they run.

/// A pass of the optimiser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// Copy propagation.
    Copies,
    /// Dead code elimination.
    Dead,
    /// Empty blocks skipped, chains of blocks merged.
    Branches,
    /// The main program's variables made static.
    Globals,
    /// Constant folding and algebra.
    Fold,
    /// Sparse conditional constant propagation.
    Sccp,
    /// Common subexpressions and loads.
    Numbering,
    /// Constant outer variables and arguments.
    Constants,
    /// Unused static links and parameters dropped.
    Links,
    /// Tail recursion made into loops.
    Recursion,
    /// Recursive sums and products made into loops.
    Accumulate,
    /// Inlining.
    Inline,
    /// Variables that no longer escape made values.
    Promote,
    /// Jump threading.
    Thread,
    /// Checks that are proved needless removed.
    Checks,
    /// Loop tests moved to the bottom.
    Rotate,
    /// Loops of a few iterations unrolled.
    Unroll,
    /// Loop-invariant code motion.
    Hoist,
    /// Outer variables kept in registers over loops.
    Registers,
    /// The ranges of integers, across loops and calls.
    Ranges,
    /// Checks moved out of loops, by versioning.
    Version,
    /// Stores moved from the arms of a branch to its join.
    Sink,
    /// Stored elements carried to the next iteration.
    Carry,
    /// Small branches made conditional moves.
    Select,
    /// Multiples of counters made counters.
    Strength,
    /// Division by constants made multiplication.
    Divide,
    /// Fills, copies and vector loops.
    Vectorise,
    /// Other tail calls made jumps.
    TailCalls,
}

#[rustfmt::skip]
const SCHEDULE: &[Pass] = {
    use Pass::*;
    &[
        Copies, Dead, Branches, Globals, Fold, Sccp, Numbering, Constants,
        // Across functions, twice: inlining empties frames, and an empty frame allows more inlining.
        Links, Recursion, Accumulate, Inline, Links, Promote, Numbering, Constants,
        Inline, Links, Promote, Sccp,
        // Loops and checks. A test at the top of a loop proves most; once it is rotated, its counter does.
        Thread, Numbering, Checks, Rotate, Numbering, Unroll, Numbering, Unroll, Numbering,
        Hoist, Registers, Numbering, Ranges, Checks, Version, Numbering, Checks,
        // Towards the machine.
        Sink, Select, Carry, Strength, Divide, Hoist, Numbering, Vectorise, TailCalls,
    ]
};

impl Pass {
    /// Every pass, in the order of their first runs.
    pub fn all() -> impl Iterator<Item = Pass> {
        schedule().filter(|run| run.number == 1).map(|run| run.pass)
    }

    /// What the command line calls it.
    pub fn name(self) -> &'static str {
        self.description().0
    }

    /// What it does, in a line.
    pub fn summary(self) -> &'static str {
        self.description().1
    }

    fn description(self) -> (&'static str, &'static str) {
        match self {
            Pass::Copies => ("copies", "copy propagation"),
            Pass::Dead => ("dead", "dead code elimination"),
            Pass::Branches => ("branches", "empty blocks skipped, chains of blocks merged"),
            Pass::Globals => ("globals", "the main program's variables made static"),
            Pass::Fold => ("fold", "constant folding and algebra"),
            Pass::Sccp => ("sccp", "sparse conditional constant propagation"),
            Pass::Numbering => ("numbering", "common subexpressions and loads"),
            Pass::Constants => ("constants", "constant outer variables and arguments"),
            Pass::Links => ("links", "unused static links and parameters dropped"),
            Pass::Recursion => ("recursion", "tail recursion made into loops"),
            Pass::Accumulate => ("accumulate", "recursive sums and products made into loops"),
            Pass::Inline => ("inline", "inlining"),
            Pass::Promote => ("promote", "variables that no longer escape made values"),
            Pass::Thread => ("thread", "jump threading"),
            Pass::Checks => ("checks", "checks that are proved needless removed"),
            Pass::Unroll => ("unroll", "loops of a few iterations unrolled"),
            Pass::Rotate => ("rotate", "loop tests moved to the bottom"),
            Pass::Hoist => ("hoist", "loop-invariant code motion"),
            Pass::Ranges => ("ranges", "the ranges of integers, across loops and calls"),
            Pass::Registers => ("registers", "outer variables kept in registers over loops"),
            Pass::Version => ("version", "checks moved out of loops, by versioning"),
            Pass::Carry => ("carry", "stored elements carried to the next iteration"),
            Pass::Sink => ("sink", "stores moved from the arms of a branch to its join"),
            Pass::Select => ("select", "small branches made conditional moves"),
            Pass::Strength => ("strength", "multiples of counters made counters"),
            Pass::Vectorise => ("vectorise", "fills, copies and vector loops"),
            Pass::Divide => ("divide", "division by constants made multiplication"),
            Pass::TailCalls => ("tail-calls", "other tail calls made jumps"),
        }
    }
}

/// A set of passes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PassSet(u64);

impl PassSet {
    /// The set of no passes.
    pub const EMPTY: PassSet = PassSet(0);

    /// Whether the pass is a member.
    pub fn contains(self, pass: Pass) -> bool {
        self.0 >> pass as u32 & 1 == 1
    }

    /// The set with this pass too.
    pub fn with(self, pass: Pass) -> PassSet {
        PassSet(self.0 | 1 << pass as u32)
    }

    pub(crate) fn without(self, pass: Pass) -> PassSet {
        PassSet(self.0 & !(1 << pass as u32))
    }
}

impl FromIterator<Pass> for PassSet {
    fn from_iter<I: IntoIterator<Item = Pass>>(passes: I) -> PassSet {
        passes.into_iter().fold(PassSet::EMPTY, PassSet::with)
    }
}

/// One of the times that a pass runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub pass: Pass,
    /// Counted from 1.
    pub number: usize,
}

/// The passes as they run, some of them more than once.
pub fn schedule() -> impl Iterator<Item = Run> {
    SCHEDULE.iter().enumerate().map(|(index, &pass)| Run {
        pass,
        number: SCHEDULE[..=index].iter().filter(|&&earlier| earlier == pass).count(),
    })
}
