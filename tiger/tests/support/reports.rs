//! Compares what two runs of a program did, where their backtraces may rightly differ.

use ryacc_tests::Ran;

/// How much of a runtime error's report must be the same.
#[derive(Clone, Copy)]
pub enum Report {
    Whole,
    /// A tail call leaves no frame, so optimised code may show only some of the calls.
    Optimised,
    /// MIPS prints no more.
    FirstLine,
}

impl Report {
    /// What native or interpreted code prints with these flags.
    pub fn with(flags: &str) -> Report {
        if flags.contains("-O0") { Report::Whole } else { Report::Optimised }
    }
}

/// The lines before the backtrace, and those of the backtrace.
fn split(report: &str) -> (Vec<&str>, Vec<&str>) {
    report.lines().partition(|line| !line.starts_with("  in ") && !line.starts_with("  ... "))
}

/// `expected` is a run without the optimiser.
#[track_caller]
pub fn assert_agrees(actual: &Ran, expected: &Ran, report: Report, context: &str) {
    let ((head, calls), (expected_head, expected_calls)) =
        (split(&actual.stderr), split(&expected.stderr));
    // Where the stack or the memory runs out depends on the machine.
    let is_exhausted = expected.stderr.starts_with("runtime error: ");
    let reports_agree = match report {
        Report::FirstLine => actual.stderr.lines().eq(expected.stderr.lines().take(1)),
        _ if is_exhausted => head == expected_head && !calls.is_empty(),
        Report::Whole => actual.stderr == expected.stderr,
        Report::Optimised => {
            let (is_shortened, mut rest) =
                (expected.stderr.contains(" more calls "), expected_calls.iter());
            let are_among =
                is_shortened || calls.iter().all(|call| rest.any(|other| other == call));
            head == expected_head && calls.first() == expected_calls.first() && are_among
        }
    };
    let agrees =
        reports_agree && (actual.status, &actual.stdout) == (expected.status, &expected.stdout);
    assert!(agrees, "{context}\n  actual: {actual:?}\nexpected: {expected:?}");
}
