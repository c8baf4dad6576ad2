//! Arithmetic modulo L, in constant time.

use super::curve::{BYTES, L, WORDS};
use super::integer::{Int, WORD_BITS, regroup};
use super::modulus::R_BITS;

static R: Int = L.power_of_two(R_BITS);
static R_SQUARED: Int = L.power_of_two(2 * R_BITS);

/// (high·R + low) mod L, reduced, for `low` within ±2L.
#[inline(never)]
fn join(high: &Int, low: &Int) -> Int {
    let mut sum = L.mul(high, &R_SQUARED);
    sum.add_multiple(low, 1);
    L.reduce(&mut sum);
    sum
}

pub fn reduce(wide: &[u8; 2 * BYTES]) -> Int {
    let mut halves = [[0; WORDS]; 2];
    regroup(wide, 8, halves.as_flattened_mut(), WORD_BITS);
    join(&Int(halves[1]), &L.mul(&Int(halves[0]), &R))
}

/// (a·b + c) mod L, reduced, for a, b and c within ±L.
pub fn mul_add(a: &Int, b: &Int, c: &Int) -> Int {
    join(&L.mul(a, b), c)
}
