//! The program's stack. It is far larger than the process's own, and ends in a guard that may not
//! be touched: overflow costs nothing to detect, and is reported from the fault's handler.

use core::ffi::{c_int, c_void};

use crate::failure;
use crate::heap::object::Slot;
use crate::heap::space::{Extent, Space};
use crate::os::{self, Global};

/// A larger frame must touch its pages in order; `backend/x86/frame.rs` has the same figure.
const GUARD_BYTES: usize = 1 << 20;
const HANDLER_STACK_BYTES: usize = 64 << 10;

const SIGSEGV: c_int = 11;
const SA_SIGINFO: c_int = 0x4;
const SA_ONSTACK: c_int = 0x0800_0000;
const SA_RESETHAND: c_int = c_int::MIN;
const PROT_NONE: c_int = 0;

static GUARD: Global<Extent> = Global::new(Extent::EMPTY);

/// Whether a slot of the stack is one that can be read, and not in the guard.
pub fn is_readable(slot: Slot) -> bool {
    GUARD.with(|guard| !guard.contains(slot.0))
}

/// Any other fault happens again on return, and then kills the process as usual.
extern "C" fn on_fault(_: c_int, info: &os::SignalInfo, _: *mut c_void) {
    if GUARD.with(|guard| guard.contains(info.address)) {
        failure::stack_overflow();
    }
}

/// Makes a stack that lasts as long as the process, and gives its top.
pub fn create(bytes: usize) -> usize {
    let memory =
        core::mem::ManuallyDrop::new(Space::new(HANDLER_STACK_BYTES + GUARD_BYTES + bytes)).extent;
    let handler_stack =
        os::SignalStack { start: memory.start, flags: 0, size: HANDLER_STACK_BYTES };
    let guard = Extent { start: memory.start + HANDLER_STACK_BYTES, size: GUARD_BYTES };
    let flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
    GUARD.with(|global| *global = guard);
    // SAFETY: the guard and the handler's stack are parts of the mapping above that nothing else uses.
    unsafe {
        os::mprotect(Slot(guard.start).pointer(), guard.size, PROT_NONE);
        os::sigaltstack(&handler_stack, None);
        os::sigaction(
            SIGSEGV,
            &os::SignalAction { handler: on_fault, mask: [0; 16], flags, restorer: 0 },
            None,
        );
    }
    memory.end()
}

/// Calls `main` on the stack that ends at `top`.
///
/// # Safety
/// `top` must come from `create`, and be in no other use.
#[unsafe(naked)]
pub unsafe extern "C" fn run_on(top: usize, main: extern "C" fn()) {
    core::arch::naked_asm!(
        // A backtrace ends here, as it does at the start of a thread.
        ".cfi_startproc",
        ".cfi_undefined rip",
        "push rbp",
        "mov rbp, rsp",
        "mov rsp, rdi",
        "call rsi",
        "leave",
        "ret",
        ".cfi_endproc",
    )
}
