//! The field of p = φ² − φ − 1 with φ = 2²²⁴, as 8 limbs of 56 bits (Hamburg, ePrint 2015/625).
//! No twin: JavaScript has no 64-bit products.

use super::element::{Element, MASK, pow_ones, square_then_mul, wide};
use core::array::from_fn;

pub const BITS: usize = 448;
pub const LIMB_BITS: usize = 56;
pub const LIMBS: usize = 8;
pub const P: Element = [MASK, MASK, MASK, MASK, MASK - 1, MASK, MASK, MASK];
pub const A24: u64 = 39081;

const HALF: usize = LIMBS / 2;
type Half = [u64; HALF];

/// Tight, from columns below 0.9·2¹²⁰ that come as (column k, column 4 + k), so that a carry fits
/// in 64 bits. The two that end the halves are together below that too.
#[inline(always)]
fn from_columns(columns: impl Fn(usize) -> (u128, u128)) -> Element {
    let mut limbs = [0; LIMBS];
    let mut carries = [0; 2];
    let mut step = |k: usize| {
        let (low, high) = columns(k);
        for (half, column) in [low, high].into_iter().enumerate() {
            let sum = column + carries[half] as u128;
            debug_assert!(sum >> 120 == 0);
            (limbs[HALF * half + k], carries[half]) =
                (sum as u64 & MASK, (sum >> LIMB_BITS) as u64);
        }
    };
    // Written out, so that each k is a constant.
    step(0);
    step(1);
    step(2);
    step(3);
    // φ² = φ + 1.
    for (k, carry) in [(0, carries[1]), (HALF, carries[0] + carries[1])] {
        let sum = limbs[k] + carry;
        limbs[k] = sum & MASK;
        limbs[k + 1] += sum >> LIMB_BITS;
    }
    limbs
}

#[inline(always)]
pub fn carry(columns: [u128; LIMBS]) -> Element {
    from_columns(|k| (columns[k], columns[HALF + k]))
}

/// The low half, the high half and their sum.
#[inline(always)]
fn halves(a: &Element) -> [Half; 3] {
    [from_fn(|i| a[i]), from_fn(|i| a[HALF + i]), from_fn(|i| a[i] + a[HALF + i])]
}

/// By Karatsuba's method, from column k of the products L, H and M of [`halves`]: the whole is
/// (L + H) + (M − L)·φ. Of loose operands, a column is at most 18 products below 9.7·2¹¹².
#[inline(always)]
fn karatsuba(column: impl Fn(usize, usize) -> u128) -> Element {
    from_columns(
        #[inline(always)]
        |k| {
            let (l, l_over, m_over) = (column(0, k), column(0, HALF + k), column(2, HALF + k));
            (l + column(1, k) + m_over - l_over, column(2, k) + column(1, HALF + k) + m_over - l)
        },
    )
}

/// Σ term(i, j) over i + j = k.
#[inline(always)]
fn diagonal(k: usize, term: impl Fn(usize, usize) -> u128) -> u128 {
    let at = |i: usize| if i <= k && k - i < HALF { term(i, k - i) } else { 0 };
    at(0) + at(1) + at(2) + at(3)
}

#[inline(never)]
pub fn mul(a: &Element, b: &Element) -> Element {
    let (a, b) = (halves(a), halves(b));
    karatsuba(
        #[inline(always)]
        |part, k| diagonal(k, |i, j| wide(a[part][i], b[part][j])),
    )
}

#[inline(never)]
pub fn square(a: &Element) -> Element {
    let a = halves(a);
    karatsuba(
        #[inline(always)]
        |part, k| {
            // A product above the diagonal counts twice, and one below it not at all.
            diagonal(k, |i, j| wide((1 + j.cmp(&i) as i64) as u64 * a[part][i], a[part][j]))
        },
    )
}

/// x^(p − 2), whose exponent is 223 ones, a zero, 222 ones and then 01.
pub fn invert(x: &Element) -> Element {
    let ones = pow_ones(x, 222);
    square_then_mul(&square_then_mul(&square_then_mul(&ones, 1, x), 223, &ones), 2, x)
}
