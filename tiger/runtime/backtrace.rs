//! The calls in progress, for the report of a runtime error. The stack maps give each frame's size and
//! its place in the source, so a program does nothing for this until it fails.

use core::ffi::{c_int, c_void};

use crate::heap::object::{Slot, WORD};
use crate::program::Program;
use crate::{io, stack};

/// A long backtrace shows this many calls at each end. `interpret/report.rs` has the same figure.
const SHOWN_AT_EACH_END: usize = 10;

/// Prints the calls, from the one whose return address is in `innermost` outwards.
pub fn print(program: &Program, innermost: Slot) {
    let calls = || program.frames(innermost).flat_map(|(map, _)| program.calls_at(map));
    let count = calls().count();
    let hidden = SHOWN_AT_EACH_END..count.saturating_sub(SHOWN_AT_EACH_END);
    for (depth, (function, line)) in calls().enumerate() {
        if hidden.len() < 2 || !hidden.contains(&depth) {
            io::report(format_args!(
                "  in {} at {}:{line}",
                function.text(),
                program.file_name.text()
            ));
        } else if depth == hidden.start {
            io::report(format_args!("  ... {} more calls ...", hidden.len()));
        }
    }
}

type Visit = extern "C" fn(context: *mut c_void, search: &mut Search) -> c_int;

// SAFETY: these are the signatures of the C compiler's unwinder.
unsafe extern "C" {
    fn _Unwind_Backtrace(visit: Visit, search: *mut c_void) -> c_int;
    fn _Unwind_GetIP(context: *mut c_void) -> usize;
    fn _Unwind_GetCFA(context: *mut c_void) -> usize;
}

struct Search<'a> {
    program: &'a Program,
    found: Option<Slot>,
}

/// Finds the return address of the latest call that compiled code has made. The frames above it may
/// be the runtime's, a signal handler's or half built, so this follows the unwind information.
pub fn innermost_call(program: &Program) -> Option<Slot> {
    extern "C" fn visit(context: *mut c_void, search: &mut Search) -> c_int {
        const GO_ON: c_int = 0;
        const STOP: c_int = 4;
        // SAFETY: the unwinder gave the context.
        let (address, stack_pointer) = unsafe { (_Unwind_GetIP(context), _Unwind_GetCFA(context)) };
        let slot = Slot(stack_pointer - WORD);
        if search.program.stack_map(address).is_none()
            || !stack::is_readable(slot)
            || slot.get() != address
        {
            return GO_ON;
        }
        search.found = Some(slot);
        STOP
    }
    let mut search = Search { program, found: None };
    // SAFETY: `visit` takes the argument as what it is.
    unsafe { _Unwind_Backtrace(visit, (&raw mut search).cast()) };
    search.found
}
