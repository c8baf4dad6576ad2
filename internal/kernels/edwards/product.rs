//! The columns of a schoolbook product of 2N limbs by 2N, in four lanes: column k is Σ aᵢ·bⱼ over
//! i + j = k, mod 2³². One `dot` instruction makes eight of the limb products. No twin: each curve's
//! `field.ts` writes its own product out.

use super::limbs::Limbs;
use super::ordered::{evens_then_odds, read};
use crate::lanes::{i32x4_splat, v128, wrapping};

/// (b₂ⱼ₊₁, b₂ⱼ) for an odd column and (b₂ⱼ, b₂ⱼ₋₁) for an even one: what (a₂ᵢ, a₂ᵢ₊₁) is multiplied
/// by. The compiler computes each once.
#[inline(always)]
fn descending<const N: usize>(b: &[Limbs; N], j: usize, odd: bool) -> Limbs {
    let pair = |j: usize| *b.get(j).unwrap_or(&Limbs::ZERO);
    if odd { pair(j).reverse() } else { pair(j).with_high(pair(j.wrapping_sub(1))) }
}

/// Sums term(i, j, odd) over the pairs i + j = ⌊k/2⌋ that reach each column k.
#[inline(always)]
fn columns<const N: usize, const COLUMNS: usize>(
    term: impl Fn(usize, usize, bool) -> v128,
) -> [v128; COLUMNS] {
    const { assert!(COLUMNS == 4 * N - 1) };
    // Columns of one parity share their factors, which then stay in registers.
    evens_then_odds(
        #[inline(always)]
        move |k| {
            let mut sum = i32x4_splat(0);
            for i in 0..N {
                if 2 * i <= k && k - 2 * i <= 2 * N {
                    sum = wrapping::i32x4_add(sum, term(i, k / 2 - i, k % 2 == 1));
                }
            }
            sum
        },
    )
}

#[inline(always)]
pub fn product<const N: usize, const COLUMNS: usize>(
    a: &[Limbs; N],
    b: &[Limbs; N],
) -> [v128; COLUMNS] {
    columns::<N, COLUMNS>(
        #[inline(always)]
        move |i, j, odd| a[i].dot(descending(b, j, odd)),
    )
}

/// Every limb but the last is doubled, so must be within ±2¹⁴.
#[inline(always)]
pub fn square<const N: usize, const COLUMNS: usize>(a: &[Limbs; N]) -> [v128; COLUMNS] {
    // A product above the diagonal counts twice, and one below it not at all.
    columns::<N, COLUMNS>(
        #[inline(always)]
        move |i, j, odd| {
            let weighted = match j.checked_sub(i) {
                None => return i32x4_splat(0),
                Some(0) if odd => a[i],
                Some(0) => return a[i].low().dot(a[i]),
                Some(1) if !odd => a[i] + a[i].low(),
                Some(_) => a[i] + a[i],
            };
            weighted.dot(descending(a, j, odd))
        },
    )
}

/// Reads a column in program order. Those past the end are 0.
#[inline(always)]
pub fn column(columns: &[v128], k: usize) -> v128 {
    columns.get(k).map_or(i32x4_splat(0), read)
}
