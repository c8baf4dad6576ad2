//! Arrays that TypeScript passes by their offset. No twin: there, an offset is used as it is.
//!
//! Rust cannot make an [`In`] or an [`Out`]: they arrive only as the arguments of an export. Asking
//! for the slice traps unless it is aligned and lies in scratch memory, so a wrong count cannot reach
//! the stack or the statics. One thing is left to the caller: that an output overlaps nothing.

#![allow(unsafe_code)]

use crate::simd::Plain;
use core::marker::PhantomData;
use core::slice::{from_raw_parts, from_raw_parts_mut};

unsafe extern "C" {
    /// The linker puts scratch memory between these two.
    static __stack_high: u8;
    static __global_base: u8;
}

#[inline(never)]
fn check(start: usize, count: usize, size: usize, align: usize) {
    let end = start as u64 + count as u64 * size as u64;
    assert!(start >= (&raw const __stack_high).addr() && start & (align - 1) == 0);
    assert!(end <= (&raw const __global_base).addr() as u64);
}

/// The start of an array that a kernel reads.
#[repr(transparent)]
pub struct In<'a, T>(*const T, PhantomData<&'a [T]>);

impl<'a, T: Plain> In<'a, T> {
    #[inline(always)]
    pub fn slice(self, count: usize) -> &'a [T] {
        check(self.0.addr(), count, size_of::<T>(), align_of::<T>());
        // SAFETY: it is aligned and in scratch memory, where Rust keeps nothing. Any bytes are a
        // `T`, and by the contract no output overlaps them.
        unsafe { from_raw_parts(self.0, count) }
    }

    /// The same, as rows of N elements.
    #[inline(always)]
    pub fn rows<const N: usize>(self, count: usize) -> &'a [[T; N]] {
        In(self.0.cast(), PhantomData).slice(count)
    }
}

/// The start of an array that a kernel writes, and may read first.
#[repr(transparent)]
pub struct Out<'a, T>(*mut T, PhantomData<&'a mut [T]>);

impl<'a, T: Plain> Out<'a, T> {
    #[inline(always)]
    pub fn slice(self, count: usize) -> &'a mut [T] {
        check(self.0.addr(), count, size_of::<T>(), align_of::<T>());
        // SAFETY: as for `In`. Taking `self` makes this the only slice of the argument.
        unsafe { from_raw_parts_mut(self.0, count) }
    }
}
