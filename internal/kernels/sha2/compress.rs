//! The compression function (FIPS 180-4, sections 6.2.2 and 6.4.2). The message schedule runs in
//! vectors, ahead of the scalar rounds, so that the processor overlaps the two.

use super::constants::{K256, K512};
use crate::simd::{Plain, load, store};
use core::arch::wasm32::*;
use core::hint::black_box;
use core::ops::{BitAnd, BitXor};

pub trait Word: Plain + BitAnd<Output = Self> + BitXor<Output = Self> + 'static {
    /// Big-endian.
    type Bytes: Copy;
    const ZERO: Self;
    const K: &[Self];
    /// The rotations of Σ₀ and Σ₁.
    const BIG_SIGMA: [[u32; 3]; 2];
    fn flatten(words: &[Self::Bytes]) -> &[u8];
    fn flatten_mut(words: &mut [Self::Bytes]) -> &mut [u8];
    fn add(self, other: Self) -> Self;
    fn rotate(self, bits: u32) -> Self;
    fn add_each(a: v128, b: v128) -> v128;
    /// Reverses the bytes of each word.
    fn swap_each(words: v128) -> v128;
    /// The vector of Wₜ that follows the last sixteen words, `w`, oldest first.
    fn schedule(w: impl Fn(usize) -> v128) -> v128;
}

macro_rules! scalar_methods {
    () => {
        type Bytes = [u8; size_of::<Self>()];
        const ZERO: Self = 0;
        fn flatten(words: &[Self::Bytes]) -> &[u8] {
            words.as_flattened()
        }
        fn flatten_mut(words: &mut [Self::Bytes]) -> &mut [u8] {
            words.as_flattened_mut()
        }
        fn add(self, other: Self) -> Self {
            self.wrapping_add(other)
        }
        fn rotate(self, bits: u32) -> Self {
            self.rotate_right(bits)
        }
    };
}

/// σ₀ or σ₁ in each lane: two rotations and a shift. The shift counts wrap at the lane's width.
macro_rules! small_sigma {
    ($shr:ident, $shl:ident, $x:expr, $a:literal, $b:literal, $c:literal) => {{
        let x = $x;
        let right = v128_xor(v128_xor($shr(x, $a), $shr(x, $b)), $shr(x, $c));
        v128_xor(right, v128_xor($shl(x, 64 - $a), $shl(x, 64 - $b)))
    }};
}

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

#[inline(always)]
fn round<W: Word>([a, b, c, d, e, f, g, h]: [W; 8], k_plus_w: W) -> [W; 8] {
    let big_sigma = |x: W, [i, j, k]: [u32; 3]| x.rotate(i) ^ x.rotate(j) ^ x.rotate(k);
    let t1 = h.add(k_plus_w).add(g ^ (e & (f ^ g))).add(big_sigma(e, W::BIG_SIGMA[1]));
    let t2 = big_sigma(a, W::BIG_SIGMA[0]).add(b ^ ((a ^ b) & (b ^ c)));
    [t1.add(t2), a, b, c, d.add(t1), e, f, g]
}

#[inline(never)]
pub fn compress<W: Word, const BLOCK: usize>(state: &mut [W::Bytes; 8], block: &[u8; BLOCK]) {
    let lanes = 16 / size_of::<W>();
    // The last sixteen words of the schedule, in 8 or 4 vectors.
    let vectors = BLOCK / 16;
    let mut w = [u8x16_splat(0); 8];
    for i in 0..vectors {
        w[i] = W::swap_each(load(&block[16 * i..]));
    }
    // WebAssembly has no scalar byte swap, so the state is swapped in vectors too.
    let state = W::flatten_mut(state);
    let mut h = [W::ZERO; 8];
    for i in 0..vectors / 2 {
        store(&mut h[lanes * i..], W::swap_each(load(&state[16 * i..])));
    }
    let h = black_box(&mut h);
    let mut v = *h;
    // Eight rounds bring the working variables back to their places.
    for (turn, k) in W::K.as_chunks::<8>().0.iter().enumerate() {
        let mut sums = [W::ZERO; 8];
        for i in 0..vectors / 2 {
            store(&mut sums[lanes * i..], W::add_each(w[i], load(&k[lanes * i..])));
        }
        for _ in 0..vectors / 2 {
            let next = if 8 * turn + 16 < W::K.len() { W::schedule(|i| w[i]) } else { w[0] };
            w = core::array::from_fn(|i| if i + 1 < vectors { w[i + 1] } else { next });
        }
        // Through memory: loads are cheaper than extracting lanes.
        for &sum in black_box(&sums) {
            v = round(v, sum);
        }
    }
    for (h, v) in h.iter_mut().zip(v) {
        *h = h.add(v);
    }
    for i in 0..vectors / 2 {
        store(&mut state[16 * i..], W::swap_each(load(&h[lanes * i..])));
    }
}
