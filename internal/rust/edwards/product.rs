//! The columns of a schoolbook product of 2N limbs by 2N, in four lanes. One `dot` instruction
//! makes eight of the limb products.

use super::limbs::{Limbs, add_exact};
use core::arch::wasm32::{i32x4_splat, v128};

/// Column k is Σ aᵢ·bⱼ over i + j = k. It must fit an i32, and k must be a constant.
pub trait Columns {
    fn column(&self, k: usize) -> v128;
}

/// (b₂ⱼ₊₁, b₂ⱼ) for an odd column and (b₂ⱼ, b₂ⱼ₋₁) for an even one: what (a₂ᵢ, a₂ᵢ₊₁) is multiplied
/// by. The compiler computes each once.
#[inline(always)]
fn descending<const N: usize>(b: &[Limbs; N], j: usize, odd: bool) -> Limbs {
    let pair = |j: usize| *b.get(j).unwrap_or(&Limbs::ZERO);
    if odd { pair(j).reverse() } else { pair(j).with_high(pair(j.wrapping_sub(1))) }
}

/// Σ term(i, j) over i + j = ⌊k/2⌋, for the pairs that reach column k.
#[inline(always)]
fn sum<const N: usize>(k: usize, term: impl Fn(usize, usize) -> v128) -> v128 {
    let mut sum = i32x4_splat(0);
    for i in 0..N {
        if 2 * i <= k && k - 2 * i <= 2 * N {
            sum = add_exact(sum, term(i, k / 2 - i));
        }
    }
    sum
}

pub struct Product<'a, const N: usize>(pub &'a [Limbs; N], pub &'a [Limbs; N]);

impl<const N: usize> Columns for Product<'_, N> {
    #[inline(always)]
    fn column(&self, k: usize) -> v128 {
        sum::<N>(k, |i, j| self.0[i].dot(descending(self.1, j, k % 2 == 1)))
    }
}

/// Every limb but the last is doubled, so must be within ±2¹⁴.
pub struct Square<'a, const N: usize>(pub &'a [Limbs; N]);

impl<const N: usize> Columns for Square<'_, N> {
    #[inline(always)]
    fn column(&self, k: usize) -> v128 {
        let (a, odd) = (self.0, k % 2 == 1);
        // A product above the diagonal counts twice, and one below it not at all.
        sum::<N>(k, |i, j| {
            let weighted = match j.checked_sub(i) {
                None => return i32x4_splat(0),
                Some(0) if odd => a[i],
                Some(0) => return a[i].with_high(Limbs::ZERO).dot(a[i]),
                Some(1) if !odd => a[i] * Limbs::new([2; 4], [1; 4]),
                Some(_) => a[i] + a[i],
            };
            weighted.dot(descending(a, j, odd))
        })
    }
}
