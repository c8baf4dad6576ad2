//! What is particular to SHA-512 (FIPS 180-4, sections 4.1.3 and 6.4.2).

use super::compress::{Word, scalar_methods, small_sigma};
use super::constants::K512;
use core::arch::wasm32::*;

impl Word for u64 {
    const K: &[Self] = &K512;
    const BIG_SIGMA: [[u32; 3]; 2] = [[28, 34, 39], [14, 18, 41]];
    scalar_methods!();

    fn add_each(a: v128, b: v128) -> v128 {
        u64x2_add(a, b)
    }

    fn swap_each(x: v128) -> v128 {
        u8x16_shuffle::<7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8>(x, x)
    }

    #[inline(always)]
    fn schedule(w: impl Fn(usize) -> v128) -> v128 {
        let sigma0 = small_sigma!(u64x2_shr, u64x2_shl, u64x2_shuffle::<1, 2>(w(0), w(1)), 1, 8, 7);
        let sigma1 = small_sigma!(u64x2_shr, u64x2_shl, w(7), 19, 61, 6);
        u64x2_add(u64x2_add(w(0), sigma0), u64x2_add(u64x2_shuffle::<1, 2>(w(4), w(5)), sigma1))
    }
}
