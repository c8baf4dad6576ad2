//! Vector loads and stores with bounds checks, which vanish where the lengths are known.

#![allow(unsafe_code)]

use core::arch::wasm32::v128;

/// Integers and vectors: types without padding, for which any bytes are a value.
pub trait Plain: Copy {}
impl Plain for u8 {}
impl Plain for i8 {}
impl Plain for u16 {}
impl Plain for i16 {}
impl Plain for u32 {}
impl Plain for i32 {}
impl Plain for u64 {}
impl Plain for i64 {}
impl Plain for v128 {}

/// The first 16 bytes of `from`.
#[inline(always)]
pub fn load<T: Plain>(from: &[T]) -> v128 {
    assert!(size_of_val(from) >= 16);
    // SAFETY: in bounds by the assertion, and the read needs no alignment.
    unsafe { from.as_ptr().cast::<v128>().read_unaligned() }
}

/// Overwrites the first 16 bytes of `to`.
#[inline(always)]
pub fn store<T: Plain>(to: &mut [T], value: v128) {
    assert!(size_of_val(to) >= 16);
    // SAFETY: in bounds by the assertion, the write needs no alignment, and `T` is plain.
    unsafe { to.as_mut_ptr().cast::<v128>().write_unaligned(value) }
}
