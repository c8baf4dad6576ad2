//! The compression function (FIPS 180-4, sections 6.2.2 and 6.4.2).

use super::constants::{K256, K512};
use core::ops::{BitAnd, BitXor};

pub trait Word: Copy + Default + BitAnd<Output = Self> + BitXor<Output = Self> + 'static {
    const K: &[Self];
    fn read_be(bytes: &[u8]) -> Self;
    fn swap(self) -> Self;
    fn add(self, other: Self) -> Self;
    /// Σ₀ and Σ₁.
    fn big_sigma<const I: usize>(self) -> Self;
    /// σ₀ and σ₁.
    fn small_sigma<const I: usize>(self) -> Self;
}

macro_rules! word {
    ($word:ty, $k:expr, $big:expr, $small:expr) => {
        impl Word for $word {
            const K: &[Self] = &$k;
            fn read_be(bytes: &[u8]) -> Self {
                Self::from_be_bytes(*bytes.first_chunk().unwrap())
            }
            fn swap(self) -> Self {
                self.swap_bytes()
            }
            fn add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            fn big_sigma<const I: usize>(self) -> Self {
                let [a, b, c] = $big[I];
                self.rotate_right(a) ^ self.rotate_right(b) ^ self.rotate_right(c)
            }
            fn small_sigma<const I: usize>(self) -> Self {
                let [a, b, c] = $small[I];
                self.rotate_right(a) ^ self.rotate_right(b) ^ (self >> c)
            }
        }
    };
}

word!(u32, K256, [[2, 13, 22], [6, 11, 25]], [[7, 18, 3], [17, 19, 10]]);
word!(u64, K512, [[28, 34, 39], [14, 18, 41]], [[1, 8, 7], [19, 61, 6]]);

#[inline(never)]
pub fn compress<W: Word, const BLOCK: usize>(state: &mut [W; 8], block: &[u8; BLOCK]) {
    let mut w = [W::default(); 80];
    for t in 0..16 {
        w[t] = W::read_be(&block[t * size_of::<W>()..]);
    }
    for t in 16..W::K.len() {
        w[t] = w[t - 2].small_sigma::<1>().add(w[t - 7]).add(w[t - 15].small_sigma::<0>()).add(w[t - 16]);
    }
    let mut v = state.map(W::swap);
    for (k, w) in W::K.iter().zip(&w) {
        let [a, b, c, d, e, f, g, h] = v;
        let t1 = h.add(*k).add(*w).add(g ^ (e & (f ^ g))).add(e.big_sigma::<1>());
        let t2 = a.big_sigma::<0>().add(b ^ ((a ^ b) & (b ^ c)));
        v = [t1.add(t2), a, b, c, d.add(t1), e, f, g];
    }
    for (h, v) in state.iter_mut().zip(v) {
        *h = h.swap().add(v).swap();
    }
}
