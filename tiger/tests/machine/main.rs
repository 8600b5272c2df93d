//! Compiled programs at work: against the interpreter, at the limits of their machines, and with the
//! collector's switches.
#![cfg(all(target_arch = "x86_64", target_os = "linux"))]

mod collector;
mod debugger;
mod errors;
mod listings;
mod random;
#[path = "../support/reports.rs"]
mod reports;
mod runtime;
mod spim;
mod subject;
