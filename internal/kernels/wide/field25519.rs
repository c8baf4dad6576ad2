//! The field of p = 2²⁵⁵ − 19, as 5 limbs of 51 bits. No twin: JavaScript has no 64-bit products.

use super::element::{Element, MASK, pow_ones, square_then_mul, wide};

pub const BITS: usize = 255;
pub const LIMB_BITS: usize = 51;
pub const LIMBS: usize = 5;
pub const P: Element = [MASK - 18, MASK, MASK, MASK, MASK];
pub const A24: u64 = 121665;

/// Tight, from columns below 2¹¹² and a last one below 2¹⁰⁸, whose carry times 19 is below 2⁶².
#[inline(always)]
pub fn carry(columns: [u128; LIMBS]) -> Element {
    debug_assert!(columns.iter().all(|column| column >> 112 == 0) && columns[4] >> 108 == 0);
    let mut limbs = [0; LIMBS];
    let mut carry = 0;
    for (limb, column) in limbs.iter_mut().zip(columns) {
        let sum = column + carry as u128;
        (*limb, carry) = (sum as u64 & MASK, (sum >> LIMB_BITS) as u64);
    }
    let first = limbs[0] + 19 * carry;
    limbs[0] = first & MASK;
    limbs[1] += first >> LIMB_BITS;
    limbs
}

/// Of loose operands. A column is at most 77 products below 9.7·2¹⁰², and the last is 5.
#[inline(never)]
pub fn mul(a: &Element, b: &Element) -> Element {
    let mut columns = [0; LIMBS];
    for (k, column) in columns.iter_mut().enumerate() {
        for i in 0..LIMBS {
            *column += wide(a[i], if i <= k { b[k - i] } else { 19 * b[LIMBS + k - i] });
        }
    }
    carry(columns)
}

#[inline(never)]
pub fn square(&[a, b, c, d, e]: &Element) -> Element {
    carry([
        wide(a, a) + wide(2 * b, 19 * e) + wide(2 * c, 19 * d),
        wide(2 * a, b) + wide(2 * c, 19 * e) + wide(d, 19 * d),
        wide(2 * a, c) + wide(b, b) + wide(2 * d, 19 * e),
        wide(2 * a, d) + wide(2 * b, c) + wide(e, 19 * e),
        wide(2 * a, e) + wide(2 * b, d) + wide(c, c),
    ])
}

/// x^(p − 2), whose exponent is 250 ones and then 01011.
pub fn invert(x: &Element) -> Element {
    let power = square_then_mul(&pow_ones(x, 250), 2, x);
    square_then_mul(&square_then_mul(&power, 2, x), 1, x)
}
