//! Room for recursion whose depth a limit has already bounded.

use std::{panic, thread};

/// Runs `work` on a stack of `bytes`, so that a limit on nesting does not depend on the caller's
/// stack. Only the pages that are touched cost memory.
pub fn with_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    run_once(bytes, &mut || result = work.take().map(|work| work()));
    result.expect("the work has run exactly once")
}

/// It is not generic, so that the code which starts a thread is compiled only once.
fn run_once(bytes: usize, work: &mut (dyn FnMut() + Send)) {
    let done = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, &mut *work);
        worker.map(|it| it.join().unwrap_or_else(|payload| panic::resume_unwind(payload))).is_ok()
    });
    // Where no such thread can be had, usual inputs still fit on the caller's stack.
    if !done {
        work();
    }
}
