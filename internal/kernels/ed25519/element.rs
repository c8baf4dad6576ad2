//! One element of the field of p = 2²⁵⁵ − 19, as 9 words of 30 bits.
//! No twin: in TypeScript, `field.ts` is one element at a time already.
//!
//! Words are below 1.01·2³⁰, so nine products and the carries stay below 2⁶⁴.

use super::{WORD_BITS, WORDS};
use crate::edwards::element::square_column;
use crate::edwards::integer::{Int, WORD_MASK};
use crate::edwards::power::Power;
use crate::ordered::fence;

/// 2²⁷⁰ mod p.
const WRAP: u64 = 19 << 15;
const MASK: u64 = WORD_MASK as u64;

#[inline(always)]
fn from_columns(column: impl Fn(usize) -> u64) -> Int {
    let mut words = [0; WORDS];
    let (mut low, mut high) = (0, 0);
    unroll!(k < WORDS => {
        high += column(WORDS + k);
        low += column(k) + WRAP * if k < WORDS - 1 { high & MASK } else { high };
        words[k] = (low & MASK) as i32;
        (low, high) = (low >> WORD_BITS, high >> WORD_BITS);
    });
    // The last carry is below 9.3·2³⁰, so less than 2²³ reaches the second word.
    let first = words[0] as u64 + WRAP * low;
    words[0] = (first & MASK) as i32;
    words[1] += (first >> WORD_BITS) as i32;
    debug_assert!(high <= 1 && words[1] < (1 << 30) + (1 << 23));
    Int(words)
}

#[inline(always)]
pub fn reduce(columns: &mut [u64; 2 * WORDS]) -> Int {
    from_columns(|k| columns[k])
}

#[inline(always)]
pub fn square(x: &Int) -> Int {
    let words = x.0.map(|word| word as u32 as u64);
    from_columns(
        #[inline(always)]
        |k| square_column(&words, k, |sum| fence(sum)),
    )
}

/// x^((p − 5)/8), whose exponent is (2²⁵⁰ − 1)·4 + 1.
pub fn root_power<T: Power>(x: &T) -> T {
    x.pow_ones(250).square_then_mul(2, x)
}
