//! One element of the field of p = φ² − φ − 1, where φ = 2²²⁴, as 16 words of 28 bits and a zero.
//! No twin: in TypeScript, `field.ts` is one element at a time already.
//!
//! Words are below 2²⁸ + 2⁷, so a column, which has at most 38 products, stays below 2⁶².

use super::{WORD_BITS, WORDS};
use crate::edwards::element::square_column;
use crate::edwards::integer::{Int, WORD_MASK};
use crate::edwards::power::Power;
use crate::ordered::fence;
use core::array::from_fn;
use core::convert::identity;

/// The words in a half.
const HALF: usize = 8;
const MASK: u64 = WORD_MASK as u64;

/// `columns(k)` gives columns k and 8 + k.
#[inline(always)]
fn from_columns(columns: impl Fn(usize) -> (u64, u64)) -> Int {
    let mut words = [0; WORDS];
    let (mut low, mut high) = (0, 0);
    unroll!(k < HALF => {
        let (low_column, high_column) = columns(k);
        (low, high) = (low + low_column, high + high_column);
        (words[k], words[HALF + k]) = ((low & MASK) as i32, (high & MASK) as i32);
        (low, high) = (low >> WORD_BITS, high >> WORD_BITS);
    });
    // What is left is low·φ + high·φ², and φ² = 1 + φ.
    for (k, carry) in [(0, high), (HALF, low + high)] {
        let sum = words[k] as u64 + carry;
        words[k] = (sum & MASK) as i32;
        words[k + 1] += (sum >> WORD_BITS) as i32;
        debug_assert!(sum >> WORD_BITS < 1 << 7);
    }
    Int(words)
}

#[inline(always)]
pub fn reduce(columns: &mut [u64; 2 * WORDS]) -> Int {
    debug_assert!(columns[4 * HALF - 1..] == [0; 3]);
    from_columns(|k| {
        // φ² = 1 + φ and φ³ = 1 + 2φ.
        let [c0, c1, c2, c3] = from_fn(|i| columns[i * HALF + k]);
        (c0 + c2 + c3, c1 + c2 + 2 * c3)
    })
}

/// With three half-size squares, as in `field`.
#[inline(always)]
pub fn square(x: &Int) -> Int {
    let a0: [u64; HALF] = from_fn(|i| x.0[i] as u32 as u64);
    let a1: [u64; HALF] = from_fn(|i| x.0[HALF + i] as u32 as u64);
    let sum: [u64; HALF] = from_fn(|i| a0[i] + a1[i]);
    from_columns(
        #[inline(always)]
        |k| {
            let [l, h, m] = [&a0, &a1, &sum].map(
                #[inline(always)]
                |x| square_column(x, k, identity),
            );
            let [l_high, h_high, m_high] = [&a0, &a1, &sum].map(
                #[inline(always)]
                |x| square_column(x, HALF + k, identity),
            );
            let (l, m_high) = (fence(l), fence(m_high));
            (fence(l + h + (m_high - l_high)), fence((m - l) + h_high + m_high))
        },
    )
}

/// x^((p − 3)/4), whose exponent is (2²²³ − 1)·2²²³ + 2²²² − 1.
pub fn root_power<T: Power>(x: &T) -> T {
    let ones = x.pow_ones(222);
    ones.square_then_mul(1, x).square_then_mul(223, &ones)
}
