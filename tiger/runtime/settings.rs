//! The environment switches.

use core::ffi::CStr;

use crate::{failure, os};

const DEFAULT_STACK: usize = 512 << 20;
const DEFAULT_NURSERY: usize = 4 << 20;
/// No size is smaller: the runtime itself runs on the program's stack.
const SMALLEST: usize = 64 << 10;
/// No size is larger, so that sums of sizes cannot overflow.
const LARGEST: usize = 1 << 44;

/// Sizes are in bytes, and whole pages.
#[derive(Clone, Copy)]
pub struct Settings {
    /// Collect at every allocation.
    pub stress: bool,
    pub statistics: bool,
    /// Print a line for each collection.
    pub log: bool,
    pub stack: usize,
    pub nursery: usize,
    /// The most that may be live.
    pub heap: usize,
}

impl Settings {
    pub const NONE: Settings =
        Settings { stress: false, statistics: false, log: false, stack: 0, nursery: 0, heap: 0 };

    pub fn from_environment() -> Self {
        let memory = available_memory();
        Settings {
            stress: flag(c"TIGER_GC_STRESS"),
            statistics: flag(c"TIGER_GC_STATS"),
            log: flag(c"TIGER_GC_LOG"),
            stack: size(c"TIGER_STACK", DEFAULT_STACK.min(memory / 8)),
            nursery: size(c"TIGER_NURSERY", DEFAULT_NURSERY),
            // A collection needs the heap twice over, and the kernel kills without a message.
            heap: size(c"TIGER_HEAP", memory / 4),
        }
    }
}

fn available_memory() -> usize {
    let container = |path| parse_size(os::read_start(path, &mut [0; 32]));
    let limits = [
        os::physical_memory(),
        os::address_space(),
        container(c"/sys/fs/cgroup/memory.max"),
        container(c"/sys/fs/cgroup/memory/memory.limit_in_bytes"),
    ];
    limits.into_iter().flatten().min().unwrap_or(LARGEST)
}

fn flag(name: &CStr) -> bool {
    os::variable(name).is_some_and(|value| value != b"0")
}

fn size(name: &CStr, default: usize) -> usize {
    let bytes = os::variable(name).map_or(Some(default), parse_size).unwrap_or_else(|| {
        let name = name.to_str().unwrap_or_default();
        failure::fail(format_args!(
            "runtime error: {name} must be a size, such as 65536, 512K, 64M or 2G"
        ))
    });
    bytes.clamp(SMALLEST, LARGEST).next_multiple_of(os::PAGE)
}

fn parse_size(text: &[u8]) -> Option<usize> {
    let (digits, shift) = match text.trim_ascii() {
        [digits @ .., b'K' | b'k'] => (digits, 10),
        [digits @ .., b'M' | b'm'] => (digits, 20),
        [digits @ .., b'G' | b'g'] => (digits, 30),
        digits => (digits, 0),
    };
    str::from_utf8(digits).ok()?.parse::<usize>().ok()?.checked_mul(1 << shift)
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_a_unit() {
        assert_eq!(parse_size(b"65536\n"), Some(65536));
        assert_eq!(parse_size(b"3k"), Some(3 << 10));
        assert_eq!(parse_size(b"2G"), Some(2 << 30));
    }

    #[test]
    fn other_text_is_no_size() {
        for text in ["", "M", "max", "-1", "1.5G", "99999999999999999G"] {
            assert_eq!(parse_size(text.as_bytes()), None, "{text}");
        }
    }
}
