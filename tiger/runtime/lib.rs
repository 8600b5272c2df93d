//! The runtime of Tiger programs on x86-64 Linux: the library, the errors and the collectors.
//!
//! The build script compiles this crate to one object file, which the compiler contains and which
//! is linked with each program. It needs only `core` and the C library. Cargo also knows it as a
//! test target, so that it is formatted, linted and tested with the rest.
//!
//! A program has one thread, and the runtime never calls back into it. Two promises of the compiler
//! make the `unsafe` here sound: every pointer is nil or the start of an object, and the stack maps
//! list every pointer that is live at a call that may collect.
#![cfg(all(target_arch = "x86_64", target_os = "linux"))]
#![cfg_attr(not(test), no_std)]
#![allow(unsafe_code, reason = "a collector reads and moves raw memory")]
#![warn(clippy::undocumented_unsafe_blocks, clippy::missing_safety_doc)]

mod arrays;
mod backtrace;
mod collectors;
mod entry;
mod failure;
mod heap;
mod io;
mod library;
mod os;
mod program;
mod settings;
mod stack;
mod stubs;

#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    failure::fail(format_args!("runtime error: a fault in the runtime itself"))
}
