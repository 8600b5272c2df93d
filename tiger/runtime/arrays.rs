//! What the optimiser calls in place of loops over arrays of integers.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};

use crate::heap::object::Object;

fn element(array: Object, index: usize) -> *mut i64 {
    array.contents().plus(index).pointer()
}

#[unsafe(no_mangle)]
extern "C" fn tiger_clear(array: Object, first: usize, count: usize) {
    // SAFETY: compiled code has checked that the elements are in bounds.
    unsafe { element(array, first).write_bytes(0, count) }
}

#[unsafe(no_mangle)]
extern "C" fn tiger_copy(
    to: Object,
    to_first: usize,
    from: Object,
    from_first: usize,
    count: usize,
) {
    // SAFETY: compiled code has checked that both ranges are in bounds. They may overlap.
    unsafe { element(to, to_first).copy_from(element(from, from_first), count) }
}

/// Whether the processor has AVX2, and the system saves its registers.
#[unsafe(no_mangle)]
extern "C" fn tiger_has_vectors() -> i64 {
    const XGETBV_AND_AVX: u32 = 0b11 << 27;
    const XMM_AND_YMM_SAVED: u64 = 0b110;
    const AVX2: u32 = 1 << 5;
    if __cpuid(0).eax < 7 || __cpuid(1).ecx & XGETBV_AND_AVX != XGETBV_AND_AVX {
        return 0;
    }
    // SAFETY: `cpuid` has just said that this instruction may be used.
    let saved = unsafe { _xgetbv(0) };
    i64::from(saved & XMM_AND_YMM_SAVED == XMM_AND_YMM_SAVED && __cpuid_count(7, 0).ebx & AVX2 != 0)
}
