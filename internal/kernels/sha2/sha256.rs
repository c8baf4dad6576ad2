//! What is particular to SHA-256 (FIPS 180-4, sections 4.1.2 and 6.2.2).

use super::compress::{Word, scalar_methods, small_sigma};
use super::constants::K256;
use core::arch::wasm32::*;

impl Word for u32 {
    const K: &[Self] = &K256;
    const BIG_SIGMA: [[u32; 3]; 2] = [[2, 13, 22], [6, 11, 25]];
    scalar_methods!();

    fn add_each(a: v128, b: v128) -> v128 {
        u32x4_add(a, b)
    }

    fn swap_each(x: v128) -> v128 {
        u8x16_shuffle::<3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12>(x, x)
    }

    #[inline(always)]
    fn schedule(w: impl Fn(usize) -> v128) -> v128 {
        let zero = u32x4_splat(0);
        let sigma0 =
            small_sigma!(u32x4_shr, u32x4_shl, u32x4_shuffle::<1, 2, 3, 4>(w(0), w(1)), 7, 18, 3);
        let sigma1 = |x| small_sigma!(u32x4_shr, u32x4_shl, x, 17, 19, 10);
        let sum = u32x4_add(u32x4_add(w(0), sigma0), u32x4_shuffle::<1, 2, 3, 4>(w(2), w(3)));
        // Wₜ needs Wₜ₋₂, so the upper two words wait for the lower two.
        let sum = u32x4_add(sum, sigma1(u32x4_shuffle::<2, 3, 4, 5>(w(3), zero)));
        u32x4_add(sum, sigma1(u32x4_shuffle::<2, 3, 4, 5>(zero, sum)))
    }
}
