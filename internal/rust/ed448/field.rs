//! The field of p = φ² − φ − 1, where φ = 2²²⁴, as 32 limbs of 14 bits.
//!
//! (a₀ + a₁φ)(b₀ + b₁φ) = (L + H) + (M − L)φ, with the three half-size products L = a₀b₀, H = a₁b₁
//! and M = (a₀ + a₁)(b₀ + b₁) (Hamburg, ePrint 2015/625).

use crate::edwards::limbs::{Limbs, add_exact};
use crate::edwards::product::{Columns, Product, Square};
use crate::edwards::quad::{Quad, TIGHT, carry};
use crate::edwards::unroll;
use core::arch::wasm32::*;

pub const LIMB_BITS: u32 = 14;
pub const PAIRS: usize = 16;
/// The limbs in a half.
const HALF: usize = 16;

/// Only tight quads can be multiplied.
pub const LAZY_CARRIES: bool = false;

// `reduce` keeps to 16 products in an i32. The last limb of a₀ + a₁ has size 2, which makes them
// count as 19 at most. The bias is just over 2²⁷, and all carries together are below 2²⁰.
const _: () = assert!(19 * (TIGHT + 1) * (TIGHT + 1) + (1 << 28) < 1 << 31);

type Half = [Limbs; HALF / 2];
type HalfProduct = [v128; 2 * HALF];

/// Adds carry·φ² = carry·(1 + φ) to a number in any radix.
#[inline(always)]
pub fn wrap<const N: usize>(digits: &mut [v128; N], carry: v128) {
    digits[0] = add_exact(digits[0], carry);
    digits[N / 2] = add_exact(digits[N / 2], carry);
}

fn halves(a: &Quad) -> (&Half, &Half) {
    (a.0.first_chunk().unwrap(), a.0.last_chunk().unwrap())
}

/// a₀ + a₁, tight but for the last limb.
#[inline(never)]
fn sum_of_halves(a: &Quad) -> Half {
    debug_assert!(a.magnitude() <= TIGHT);
    let (a0, a1) = halves(a);
    carry(
        |i| (a0[i] + a1[i]).widen(),
        |pairs, carry| {
            pairs[HALF / 2 - 1] = i32x4_add(pairs[HALF / 2 - 1], i32x4_shl(carry, 2 * LIMB_BITS))
        },
    )
}

#[inline(always)]
fn all_columns(product: impl Columns) -> HalfProduct {
    let mut columns = [i32x4_splat(0); 2 * HALF];
    unroll!(k < 2 * HALF => { columns[k] = product.column(k) });
    columns
}

#[inline(never)]
fn mul_halves(a: &Half, b: &Half) -> HalfProduct {
    all_columns(Product(a, b))
}

#[inline(never)]
fn square_half(a: &Half) -> HalfProduct {
    all_columns(Square(a))
}

/// With each product as X + X′φ, the result is (L − L′) + (H + M′) + ((M + M′) + (H′ − L))φ.
#[inline(never)]
fn reduce(l: &HalfProduct, h: &HalfProduct, m: &HalfProduct) -> Quad {
    let mut carry = i32x4_splat(0);
    let mut columns = [carry; 2 * HALF];
    unroll!(at < 2 * HALF => {
        let (k, high) = (at % HALF, at % HALF + HALF);
        let (first, second) = if at < HALF {
            (i32x4_sub(l[k], l[high]), add_exact(h[k], m[high]))
        } else {
            (add_exact(m[k], m[high]), i32x4_sub(h[high], l[k]))
        };
        // The two could overflow together, so the top bits of one move up to the next column.
        let short = i32x4_add(v128_and(second, i32x4_splat((1 << LIMB_BITS) - 1)), carry);
        carry = i32x4_shr(second, LIMB_BITS);
        columns[at] = add_exact(first, short);
    });
    wrap(&mut columns, carry);
    Quad::from_columns(columns)
}

impl Quad {
    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        let ((a0, a1), (b0, b1)) = (halves(self), halves(other));
        let (a, b) = (sum_of_halves(self), sum_of_halves(other));
        reduce(&mul_halves(a0, b0), &mul_halves(a1, b1), &mul_halves(&a, &b))
    }

    #[inline(never)]
    pub fn square(&mut self) {
        let ((a0, a1), a) = (halves(self), sum_of_halves(self));
        *self = reduce(&square_half(a0), &square_half(a1), &square_half(&a));
    }
}

/// A square root of u/v in each lane that has one (RFC 8032, section 5.2.3).
pub fn sqrt_ratio_vartime(u: &Quad, v: &Quad) -> Quad {
    // It is u·(u·v)^((p − 3)/4), and (p − 3)/4 = (2²²³ − 1)·2²²³ + 2²²² − 1.
    let uv = u.mul(v);
    let ones = uv.pow_ones(222);
    ones.square_then_mul(1, &uv).square_then_mul(223, &ones).mul(u)
}
