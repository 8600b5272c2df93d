//! The parts of the C library that the runtime uses, declared for x86-64 Linux.

use core::cell::UnsafeCell;
use core::ffi::{CStr, c_char, c_int, c_long, c_void};
use core::ptr::NonNull;

pub const STDIN: c_int = 0;
pub const STDOUT: c_int = 1;
pub const STDERR: c_int = 2;
pub const PAGE: usize = 4096;

const EINTR: c_int = 4;
const EAGAIN: c_int = 11;

/// `stack_t`.
#[repr(C)]
pub struct SignalStack {
    pub start: usize,
    pub flags: c_int,
    pub size: usize,
}

/// `siginfo_t`, as far as the address of a fault.
#[repr(C)]
pub struct SignalInfo {
    numbers: [c_int; 4],
    pub address: usize,
}

/// `struct sigaction`.
#[repr(C)]
pub struct SignalAction {
    pub handler: extern "C" fn(c_int, &SignalInfo, *mut c_void),
    pub mask: [u64; 16],
    pub flags: c_int,
    pub restorer: usize,
}

// SAFETY: these are the C library's signatures. Those marked safe can harm no memory in use.
unsafe extern "C" {
    pub safe fn _exit(status: c_int) -> !;
    pub safe fn isatty(file: c_int) -> c_int;
    pub safe fn calloc(count: usize, size: usize) -> *mut c_void;
    pub safe fn malloc(size: usize) -> *mut c_void;
    pub fn realloc(block: *mut c_void, size: usize) -> *mut c_void;
    pub fn free(block: *mut c_void);
    pub fn mmap(
        at: *mut c_void,
        size: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: i64,
    ) -> *mut c_void;
    pub fn munmap(start: *mut c_void, size: usize) -> c_int;
    pub fn mprotect(start: *mut c_void, size: usize, access: c_int) -> c_int;
    pub fn madvise(start: *mut c_void, size: usize, advice: c_int) -> c_int;
    pub fn sigaltstack(stack: &SignalStack, old: Option<&mut SignalStack>) -> c_int;
    pub fn sigaction(signal: c_int, action: &SignalAction, old: Option<&mut SignalAction>)
    -> c_int;
    safe fn __errno_location() -> *const c_int;
    safe fn sysconf(name: c_int) -> c_long;
    safe fn getrlimit(resource: c_int, limits: &mut [usize; 2]) -> c_int;
    safe fn clock_gettime(clock: c_int, time: &mut [usize; 2]) -> c_int;
    safe fn getppid() -> c_int;
    fn prctl(option: c_int, ...) -> c_int;
    safe fn usleep(microseconds: u32) -> c_int;
    fn getenv(name: *const c_char) -> *mut c_char;
    fn open(path: *const c_char, flags: c_int, ...) -> c_int;
    fn close(file: c_int) -> c_int;
    fn read(file: c_int, buffer: *mut c_void, size: usize) -> isize;
    fn write(file: c_int, buffer: *const c_void, size: usize) -> isize;
}

/// State of the process as a whole.
#[repr(transparent)]
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: a Tiger program has one thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Global(UnsafeCell::new(value))
    }

    /// Lends the state to `work`, which must not ask for the same state again, unless it never
    /// returns.
    #[inline(always)]
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        // SAFETY: there is one thread, and each state is reached from one module, without nesting.
        work(unsafe { &mut *self.0.get() })
    }
}

/// Repeats a transfer that was interrupted or would block; `None` if it fails.
fn retry(mut transfer: impl FnMut() -> isize) -> Option<usize> {
    loop {
        if let Ok(count) = usize::try_from(transfer()) {
            return Some(count);
        }
        // SAFETY: the C library keeps `errno` at this address.
        match unsafe { *__errno_location() } {
            EINTR | EAGAIN => usleep(1000),
            _ => return None,
        };
    }
}

/// Reads what is ready, waiting for at least a byte. An unreadable file counts as ended.
pub fn read_some(file: c_int, buffer: &mut [u8]) -> usize {
    // SAFETY: the pointer and the length are those of one slice.
    retry(|| unsafe { read(file, buffer.as_mut_ptr().cast(), buffer.len()) }).unwrap_or(0)
}

/// Whether all of `bytes` could be written.
pub fn write_all(file: c_int, mut bytes: &[u8]) -> bool {
    while !bytes.is_empty() {
        // SAFETY: the pointer and the length are those of one slice.
        match retry(|| unsafe { write(file, bytes.as_ptr().cast(), bytes.len()) }) {
            Some(count) => bytes = &bytes[count..],
            None => return false,
        }
    }
    true
}

/// The beginning of a file; empty if it cannot be read.
pub fn read_start<'b>(path: &CStr, buffer: &'b mut [u8]) -> &'b [u8] {
    // SAFETY: the path ends in a zero byte.
    let file = unsafe { open(path.as_ptr(), 0) };
    let count = read_some(file, buffer);
    // SAFETY: nothing else has this descriptor.
    unsafe { close(file) };
    &buffer[..count]
}

/// The value of an environment variable, unless it is missing or empty.
pub fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: both strings end in a zero byte, and nothing changes the environment.
    let value = unsafe { CStr::from_ptr(NonNull::new(getenv(name.as_ptr()))?.as_ptr()) };
    Some(value.to_bytes()).filter(|value| !value.is_empty())
}

/// Has the kernel kill this process when its parent ends, and says whether the parent is still `parent`.
pub fn end_with_parent(parent: c_int) -> bool {
    const PR_SET_PDEATHSIG: c_int = 1;
    const SIGKILL: c_long = 9;
    // SAFETY: this option takes one number, and touches no memory.
    unsafe { prctl(PR_SET_PDEATHSIG, SIGKILL) };
    getppid() == parent
}

pub fn physical_memory() -> Option<usize> {
    const SC_PHYS_PAGES: c_int = 85;
    usize::try_from(sysconf(SC_PHYS_PAGES)).ok()?.checked_mul(PAGE)
}

/// What `ulimit -v` allows.
pub fn address_space() -> Option<usize> {
    const RLIMIT_AS: c_int = 9;
    let mut limits = [0; 2];
    (getrlimit(RLIMIT_AS, &mut limits) == 0).then_some(limits[0])
}

/// The processor time that the program has used. A pause measured by it does not include the time
/// that other processes took.
pub fn processor_nanoseconds() -> usize {
    const CLOCK_THREAD_CPUTIME_ID: c_int = 3;
    let mut time = [0; 2];
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &mut time);
    time[0] * 1_000_000_000 + time[1]
}
