//! The field of p = 2²⁵⁵ − 19, as 20 limbs of 13 bits.

use crate::edwards::limbs::Limbs;
use crate::edwards::product::{self, column, product};
use crate::edwards::quad::{Quad, TIGHT};
use crate::lanes::*;
use core::array::from_fn;
use core::hint::black_box;

pub const LIMB_BITS: u32 = 13;
pub const PAIRS: usize = 10;
const LIMBS: usize = 2 * PAIRS;

/// 2²⁶⁰ mod p, pair by pair.
pub const WRAP: [i32; PAIRS] = [19 << 5, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/// Two sums of two tight quads can be multiplied with no carry first.
pub const LAZY_CARRIES: bool = true;
/// The most that a limb of an operand may be.
const OPERAND: i64 = 2 * TIGHT;

// A column has at most 20 products. A high column wraps around to it with at most 9·2¹⁵·608, and the
// bias and the carry are below 2²⁶.
const _: () = assert!(20 * OPERAND * OPERAND + ((9 * WRAP[0] as i64) << 15) + (1 << 26) < 1 << 31);

type Half = [Limbs; PAIRS / 2];
type HalfProduct = [v128; LIMBS - 1];

fn halves(a: &Quad) -> (&Half, &Half, Half) {
    debug_assert!(a.magnitude() <= OPERAND);
    (
        a.0.first_chunk().unwrap(),
        a.0.last_chunk().unwrap(),
        from_fn(|i| a.pair(i) + a.pair(PAIRS / 2 + i)),
    )
}

/// Becomes the tight quad with these 40 columns, which come as (column k, column 20 + k).
#[inline(always)]
fn reduce(quad: &mut Quad, columns: impl Fn(usize) -> (v128, v128)) {
    let mut below = Limbs::ZERO;
    let carry = quad.set_columns(
        #[inline(always)]
        |k| {
            // Times 608, a high column would overflow. So its signed halves wrap around apart:
            // the lower to column k, and the upper, which is worth 2¹⁶ = 8·2¹³, to the next.
            let (low, high) = columns(k);
            let halves = Limbs(high).with_high(below);
            below = Limbs(i32x4_add(high, i32x4_splat(1 << 15)));
            i32x4_add(low, halves.dot(Limbs::new([WRAP[0] as i16; 4], [8 * WRAP[0] as i16; 4])))
        },
    );
    wrap(quad, carry);
}

/// Adds carry·2²⁶⁰, for a carry within ±2¹⁸. The third limb grows by at most 3.
#[inline(always)]
pub fn wrap(quad: &mut Quad, carry: v128) {
    let (rest, carry) =
        Limbs::split_wide(i32x4_add(quad.0[0].widen(), i32x4_mul(carry, i32x4_splat(WRAP[0]))));
    quad.0[0] = Limbs::narrow_biased(rest);
    quad.0[1] = quad.0[1] + Limbs(carry).low();
}

/// By Karatsuba's method. The middle product may wrap around, as the columns that it ends in do not.
#[inline(never)]
pub fn mul_assign(quad: &mut Quad, other: &Quad) {
    let ((a0, a1, a), (b0, b1, b)) = (halves(quad), halves(other));
    let l: HalfProduct = product(a0, b0);
    let h: HalfProduct = product(a1, b1);
    let m: HalfProduct = product(&a, &b);
    let (l, h, m) = (black_box(&l), black_box(&h), black_box(&m));
    reduce(
        quad,
        #[inline(always)]
        |k| {
            let (i, j) = (k % PAIRS, k % PAIRS + PAIRS);
            let (add, sub) = (wrapping::i32x4_add, wrapping::i32x4_sub);
            let shared = sub(column(l, j), column(h, i));
            if k < PAIRS {
                (column(l, i), sub(sub(column(m, j), column(h, j)), shared))
            } else {
                (add(sub(column(m, i), column(l, i)), shared), column(h, j))
            }
        },
    );
}

#[inline(never)]
pub fn square(quad: &mut Quad) {
    debug_assert!(quad.magnitude() <= OPERAND);
    let columns: [v128; 2 * LIMBS - 1] = product::square(&quad.0);
    let columns = black_box(&columns);
    reduce(
        quad,
        #[inline(always)]
        |k| (column(columns, k), column(columns, LIMBS + k)),
    );
}
