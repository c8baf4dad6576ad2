//! The field of p = φ² − φ − 1, where φ = 2²²⁴, as 32 limbs of 14 bits.
//!
//! (a₀ + a₁φ)(b₀ + b₁φ) = (L + H) + (M − L)φ, with the three half-size products L = a₀b₀, H = a₁b₁
//! and M = (a₀ + a₁)(b₀ + b₁) (Hamburg, ePrint 2015/625).

use crate::edwards::limbs::Limbs;
use crate::edwards::product::{self, column, product};
use crate::edwards::quad::{Quad, TIGHT};
use crate::lanes::*;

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
type HalfProduct = [v128; 2 * HALF - 1];

/// φ² = 1 + φ, pair by pair.
pub const WRAP: [i32; PAIRS] = [1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0];

fn halves(a: &Quad) -> (&Half, &Half) {
    (a.0.first_chunk().unwrap(), a.0.last_chunk().unwrap())
}

/// a₀ + a₁, tight but for the last limb.
#[inline(never)]
fn sum_of_halves(a: &Quad) -> Half {
    debug_assert!(a.magnitude() <= TIGHT);
    let mut carry = i32x4_splat(0);
    core::array::from_fn(
        #[inline(always)]
        |i| {
            let wide = (a.pair(i) + a.pair(HALF / 2 + i)).widen();
            if i == HALF / 2 - 1 {
                return Limbs::narrow(i32x4_add(wide, carry));
            }
            let (rest, next) = Limbs::split_wide(wide);
            Limbs::narrow_biased(i32x4_add(rest, core::mem::replace(&mut carry, next)))
        },
    )
}

/// With each product as X + X′φ, becomes (L − L′) + (H + M′) + ((M + M′) + (H′ − L))φ, tight.
#[inline(never)]
fn reduce(quad: &mut Quad, l: &HalfProduct, h: &HalfProduct, m: &HalfProduct) {
    let mut excess = i32x4_splat(0);
    let carry = quad.set_columns(
        #[inline(always)]
        |k| {
            let (i, j) = (k % HALF, k % HALF + HALF);
            let (first, second) = if k < HALF {
                (i32x4_sub(column(l, i), column(l, j)), i32x4_add(column(h, i), column(m, j)))
            } else {
                (i32x4_add(column(m, i), column(m, j)), i32x4_sub(column(h, j), column(l, i)))
            };
            // The two could overflow together, so the top bits of one move up to the next column.
            let short = i32x4_add(v128_and(second, i32x4_splat((1 << LIMB_BITS) - 1)), excess);
            excess = i32x4_shr(second, LIMB_BITS);
            i32x4_add(first, short)
        },
    );
    wrap(quad, i32x4_add(carry, excess));
}

/// Adds carry·φ², for a carry within ±2¹⁸. Two limbs grow by at most 16.
#[inline(always)]
pub fn wrap(quad: &mut Quad, carry: v128) {
    for i in [0, HALF / 2] {
        quad.0[i] = Limbs::narrow(i32x4_add(quad.0[i].widen(), carry));
    }
}

#[inline(never)]
pub fn mul_assign(quad: &mut Quad, other: &Quad) {
    let ((a0, a1), (b0, b1)) = (halves(quad), halves(other));
    let (a, b) = (sum_of_halves(quad), sum_of_halves(other));
    reduce(quad, &product(a0, b0), &product(a1, b1), &product(&a, &b));
}

#[inline(never)]
pub fn square(quad: &mut Quad) {
    let ((a0, a1), a) = (halves(quad), sum_of_halves(quad));
    reduce(quad, &product::square(a0), &product::square(a1), &product::square(&a));
}
