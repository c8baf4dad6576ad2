//! Vector loads and stores that stay in program order. Left alone, LLVM moves every load of a long
//! function to its top, and the engine then spills them all. No twin: it only steers LLVM.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

#[inline(always)]
pub fn read<T: Copy>(from: &T) -> T {
    // SAFETY: a reference is valid for reads.
    unsafe { core::ptr::read_volatile(from) }
}

#[inline(always)]
pub fn write<T: Copy>(to: &mut T, value: T) {
    // SAFETY: a mutable reference is valid for writes.
    unsafe { core::ptr::write_volatile(to, value) }
}

/// Like `array::from_fn`, but out of line, and for the even indices first.
#[inline(always)]
pub fn evens_then_odds<T: Copy, const N: usize>(element: impl Fn(usize) -> T) -> [T; N] {
    #[inline(never)]
    fn fill<T, const N: usize>(array: &mut MaybeUninit<[T; N]>, element: impl Fn(usize) -> T) {
        const { assert!(N <= 64) };
        unroll!(odd < 2 => {
            unroll!(half < (N + 1 - odd) / 2 => {
                let i = 2 * half + odd;
                // SAFETY: i is below N.
                unsafe { array.as_mut_ptr().cast::<T>().add(i).write_volatile(element(i)) }
            });
        });
    }
    let mut array = MaybeUninit::uninit();
    fill(&mut array, element);
    // SAFETY: `fill` wrote every element.
    unsafe { array.assume_init() }
}
