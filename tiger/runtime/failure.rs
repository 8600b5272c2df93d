//! Runtime errors: flush the output, say what happened and where, and exit with 120.

use core::fmt;

use crate::heap::object::{Object, Slot};
use crate::{backtrace, io, os, program};

const STATUS: i32 = 120;

/// Reports an error, with a backtrace if the return address of the innermost call is known.
#[cold]
fn report(message: fmt::Arguments, innermost: Option<Slot>) -> ! {
    // The error at hand matters more than one in flushing.
    let _ = io::flush();
    io::report(message);
    innermost.into_iter().for_each(|call| backtrace::print(program::running(), call));
    tiger_runtime_error()
}

/// Every runtime error ends here, with the stack as it was, so a debugger can break on this name.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn tiger_runtime_error() -> ! {
    os::_exit(STATUS)
}

/// Reports an error that no call of the program is to blame for.
pub fn fail(message: fmt::Arguments) -> ! {
    report(message, None)
}

fn exhausted(what: &str) -> ! {
    report(format_args!("runtime error: {what}"), backtrace::innermost_call(program::running()))
}

pub fn out_of_memory() -> ! {
    exhausted("out of memory")
}

pub fn stack_overflow() -> ! {
    exhausted("stack overflow")
}

/// A check in compiled code has failed. Each `{}` in the message stands for one of the values.
pub extern "C" fn check_failed(first: i64, second: i64, message: Object, call: Slot) -> ! {
    let program = program::running();
    let place = program.frames(call).flat_map(|(map, _)| program.calls_at(map)).next();
    let filled = fmt::from_fn(|f| {
        let mut pieces = message.text().split("{}");
        f.write_str(pieces.next().unwrap_or_default())?;
        [first, second]
            .iter()
            .zip(pieces)
            .try_for_each(|(value, piece)| write!(f, "{value}{piece}"))
    });
    let (file, line) = (program.file_name.text(), place.map_or(0, |(_, line)| line));
    report(format_args!("{file}:{line}: runtime error: {filled}"), Some(call))
}

/// Ends the program if its output was lost.
pub fn written<T>(result: Result<T, io::Refused>) -> T {
    result
        .unwrap_or_else(|io::Refused| fail(format_args!("runtime error: cannot write the output")))
}
