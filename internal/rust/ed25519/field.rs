//! The field of p = 2²⁵⁵ − 19, as 20 limbs of 13 bits.

use crate::edwards::integer::Int;
use crate::edwards::limbs::add_exact;
use crate::edwards::product::{Columns, Product, Square};
use crate::edwards::quad::{Quad, TIGHT};
use crate::edwards::unroll;
use core::arch::wasm32::*;

pub const LIMB_BITS: u32 = 13;
pub const PAIRS: usize = 10;
const LIMBS: usize = 2 * PAIRS;

/// 2²⁶⁰ mod p.
const WRAP: i32 = 19 << 5;

/// Two sums of two tight quads can be multiplied with no carry first.
pub const LAZY_CARRIES: bool = true;
/// The most that the product of two limbs may be.
const MAX_PRODUCT: i64 = 4 * TIGHT * TIGHT;

// A column has at most 20 products. The high columns and the last carry each wrap around to it
// with less than 2¹⁹·608, and the bias and its own carry are below 2²⁶.
const _: () = assert!(20 * MAX_PRODUCT + 2 * ((WRAP as i64) << 19) + (1 << 26) < 1 << 31);

/// Adds carry·2²⁶⁰ to a number in any radix.
#[inline(always)]
pub fn wrap<const N: usize>(digits: &mut [v128; N], carry: v128) {
    digits[0] = add_exact(digits[0], i32x4_mul(carry, i32x4_splat(WRAP)));
}

#[inline(always)]
fn reduce(product: impl Columns) -> Quad {
    let mut carry = i32x4_splat(0);
    let mut columns = [carry; LIMBS];
    unroll!(k < LIMBS => {
        // Times 608, a high column would overflow, so its top bits move up to the next one first.
        let high = product.column(LIMBS + k);
        let short = i32x4_add(v128_and(high, i32x4_splat((1 << LIMB_BITS) - 1)), carry);
        carry = i32x4_shr(high, LIMB_BITS);
        columns[k] = add_exact(product.column(k), i32x4_mul(short, i32x4_splat(WRAP)));
    });
    debug_assert!(!v128_any_true(carry));
    Quad::from_columns(columns)
}

impl Quad {
    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        debug_assert!(self.magnitude() * other.magnitude() <= MAX_PRODUCT);
        reduce(Product(&self.0, &other.0))
    }

    #[inline(never)]
    pub fn square(&mut self) {
        debug_assert!(self.magnitude().pow(2) <= MAX_PRODUCT);
        *self = reduce(Square(&self.0));
    }
}

/// A square root of u/v in each lane that has one (RFC 8032, section 5.1.3).
pub fn sqrt_ratio_vartime(u: &Quad, v: &Quad) -> Quad {
    const SQRT_MINUS_ONE: Int =
        Int::from_hex("2b8324804fc1df0b2b4d00993dfbd7a72f431806ad2fe478c4ee1b274a0ea0b0");
    // u·(u·v)^((p − 5)/8) is a root of u/v or of −u/v, and (p − 5)/8 = (2²⁵⁰ − 1)·4 + 1.
    let uv = u.mul(v);
    let x = uv.pow_ones(250).square_then_mul(2, &uv).mul(u);
    let error = x.square_then_mul(1, v).sub(u);
    let mut factors = [Int::ONE; 4];
    for (lane, factor) in factors.iter_mut().enumerate() {
        if !error.lane(lane).is_zero_vartime() {
            *factor = SQRT_MINUS_ONE;
        }
    }
    x.mul(&Quad::from_ints(&factors))
}
