//! Entry points that cannot be written in Rust, because they show the caller's registers to the
//! collector, or keep more of them than System V asks.
//!
//! Each has unwind information, so that a debugger or a backtrace can get past it.

use core::arch::naked_asm;
use core::mem::offset_of;

use crate::heap::remembered::{REMEMBERED, Remembered};
use crate::os::Global;
use crate::{failure, library};

/// Instructions that store the named registers in a `Caller` at `rsp`, or load them from it.
macro_rules! transfer {
    (store $($register:ident $number:literal)*) => {
        concat!($(
            "mov [rsp + 8 * ", $number, "], ", stringify!($register), "\n",
            ".cfi_rel_offset ", stringify!($register), ", 8 * ", $number, "\n",
        )*)
    };
    (load $($register:ident $number:literal)*) => {
        concat!($(
            "mov ", stringify!($register), ", [rsp + 8 * ", $number, "]\n",
            ".cfi_restore ", stringify!($register), "\n",
        )*)
    };
}

macro_rules! callee_saved {
    ($direction:ident) => { transfer!($direction rbx 3 rbp 5 r12 12 r13 13 r14 14 r15 15) };
}

macro_rules! caller_saved {
    ($direction:ident) => { transfer!($direction rax 0 rcx 1 rdx 2 rsi 6 rdi 7 r8 8 r9 9 r10 10 r11 11) };
}

/// Moves the stack pointer down by so many bytes, or up if they are negative.
macro_rules! reserve {
    ($bytes:literal) => {
        concat!("sub rsp, ", $bytes, "\n .cfi_adjust_cfa_offset ", $bytes)
    };
}

/// Calls `{function}` on an aligned stack, whatever its alignment was. Uses `rbx`.
macro_rules! aligned_call {
    () => {
        "mov rbx, rsp\n .cfi_def_cfa_register rbx\n and rsp, -16\n call {function}\n \
         mov rsp, rbx\n .cfi_def_cfa_register rsp"
    };
}

/// A System V function of up to three arguments that may collect. `$function` gets the `Caller` as
/// a fourth.
macro_rules! collecting {
    ($name:ident, $function:path) => {
        // SAFETY: the stub keeps the stack balanced and aligned, and restores what it must.
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        extern "C" fn $name() {
            naked_asm!(
                ".cfi_startproc",
                reserve!(128),
                callee_saved!(store),
                "mov rcx, rsp",
                reserve!(8),
                "call {function}",
                reserve!(-8),
                callee_saved!(load),
                reserve!(-128),
                "ret",
                ".cfi_endproc",
                function = sym $function,
            )
        }
    };
}

collecting!(tiger_substring, library::substring);
collecting!(tiger_concat, library::concat);
collecting!(tiger_new_int_array, library::new_int_array);
collecting!(tiger_new_pointer_array, library::new_pointer_array);

/// The argument of `tiger_collect`, which has no register to spare.
#[unsafe(export_name = "tiger_bytes_wanted")]
static BYTES_WANTED: Global<usize> = Global::new(0);

/// Gives the allocator room for a record. Keeps every general register.
// SAFETY: as for `collecting`.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn tiger_collect() {
    naked_asm!(
        ".cfi_startproc",
        reserve!(128),
        callee_saved!(store),
        caller_saved!(store),
        "mov rdi, [rip + {wanted}]",
        "mov rsi, rsp",
        aligned_call!(),
        caller_saved!(load),
        callee_saved!(load),
        reserve!(-128),
        "ret",
        ".cfi_endproc",
        wanted = sym BYTES_WANTED,
        function = sym library::collect,
    )
}

/// Calls `{function}` with `rax`, and with the word that `$second` loads to `rsi`. Keeps every general
/// register.
macro_rules! barrier_call {
    ($second:literal) => {
        concat!(
            reserve!(128), "\n",
            transfer!(store rbx 3),
            caller_saved!(store),
            "mov rdi, rax\n", $second, "\n",
            aligned_call!(), "\n",
            caller_saved!(load),
            transfer!(load rbx 3),
            reserve!(-128),
        )
    };
}

/// The slow path of the generational write barrier, before a pointer that may be young is stored in an
/// old object, at the address in `rax`. A slot that already points into the nursery has been
/// remembered. Keeps every general register.
// SAFETY: as for `collecting`; the buffer always has room for one more slot.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn tiger_remember() {
    naked_asm!(
        ".cfi_startproc",
        "push rcx",
        ".cfi_adjust_cfa_offset 8",
        "mov rcx, [rax]",
        "sub rcx, [rip + {set} + {start}]",
        "cmp rcx, [rip + {set} + {size}]",
        "jb 2f",
        "mov rcx, [rip + {set} + {top}]",
        "cmp rcx, [rip + {set} + {limit}]",
        "jae 3f",
        "mov [rcx], rax",
        "add rcx, 8",
        "mov [rip + {set} + {top}], rcx",
        "2: pop rcx",
        ".cfi_adjust_cfa_offset -8",
        "ret",
        ".cfi_adjust_cfa_offset 8",
        "3:",
        barrier_call!(""),
        "jmp 2b",
        ".cfi_endproc",
        set = sym REMEMBERED,
        start = const offset_of!(Remembered, nursery.start),
        size = const offset_of!(Remembered, nursery.size),
        top = const offset_of!(Remembered, buffer.top),
        limit = const offset_of!(Remembered, limit),
        function = sym library::remembered_set_full,
    )
}

/// The write barrier of the other collectors, before the pointer in `xmm0` is stored at the address
/// in `rax`. Keeps every general register.
// SAFETY: as for `collecting`.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn tiger_before_store() {
    naked_asm!(
        ".cfi_startproc",
        barrier_call!("movq rsi, xmm0"),
        "ret",
        ".cfi_endproc",
        function = sym library::before_store,
    )
}

/// Reports a failed check, with the message in `rdx` and its values in `rdi` and `rsi`.
// SAFETY: the function that it calls never returns.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn tiger_fail() {
    naked_asm!(
        ".cfi_startproc",
        "mov rcx, rsp",
        reserve!(128),
        transfer!(store rbx 3),
        aligned_call!(),
        ".cfi_endproc",
        function = sym failure::check_failed,
    )
}
