//! Vector loads and stores with bounds checks, which vanish where the lengths are known.
//! No twin: JavaScript has no vectors.

#![allow(unsafe_code)]

use core::arch::wasm32::v128;

/// A type that is nothing but its bytes.
///
/// # Safety
///
/// It must have no padding, and any bytes must be a value of it.
pub unsafe trait Plain {}

macro_rules! plain {
    ($($type:ty),+) => {$(
        // SAFETY: an integer or a vector has no padding and no invalid value.
        unsafe impl Plain for $type {}
    )+};
}
plain!(u8, i8, u16, i16, u32, i32, u64, i64, v128);

// SAFETY: an array has nothing between its elements.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

/// The first 16 bytes of `from`.
#[inline(always)]
pub fn load<T: Plain>(from: &[T]) -> v128 {
    assert!(size_of_val(from) >= 16);
    // SAFETY: in bounds by the assertion, the read needs no alignment, and `T` has no padding.
    unsafe { from.as_ptr().cast::<v128>().read_unaligned() }
}

/// Overwrites the first 16 bytes of `to`.
#[inline(always)]
pub fn store<T: Plain>(to: &mut [T], value: v128) {
    assert!(size_of_val(to) >= 16);
    // SAFETY: in bounds by the assertion, the write needs no alignment, and `T` is plain.
    unsafe { to.as_mut_ptr().cast::<v128>().write_unaligned(value) }
}
