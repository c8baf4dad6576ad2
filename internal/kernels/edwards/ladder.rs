//! The Montgomery ladder of RFC 7748, section 5, in constant time. A step has nine products: two
//! quads of them, and one by x₁, which is spread over the lanes.

use super::curve::{A24, LIMB_BITS, P, PAIRS};
use super::element::Element;
use super::encoding::{Coordinate, encode_ratio, read_coordinate};
use super::integer::Int;
use super::limbs::Limbs;
use super::ordered::read;
use super::quad::Quad;
use crate::lanes::*;
use core::array::from_fn;
use core::hint::black_box;

/// The pairs in a quarter of an element.
const QUARTER: usize = PAIRS.div_ceil(4);

/// Multiplication by x₁, as a matrix. In lane j, entry [k][i] has limb k of x₁ times the weight of
/// each limb of pair i of quarter j.
struct Multiplier([[Limbs; QUARTER]; 2 * PAIRS]);

impl Multiplier {
    fn new(x1: &Element) -> Self {
        const BITS: u32 = 2 * LIMB_BITS * QUARTER as u32;
        static QUARTERS: [Element; 4] = [
            Element::ONE,
            Element::new(Int::power_of_two(BITS)),
            Element::new(Int::power_of_two(2 * BITS)),
            Element::new(Int::power_of_two(3 * BITS)),
        ];
        static RADIX: Quad = Quad::small([1 << LIMB_BITS; 4]);
        let mut matrix = [[Limbs::ZERO; QUARTER]; 2 * PAIRS];
        let mut low = Quad::from_elements(&QUARTERS).mul(&Quad::from_elements(&[*x1; 4]));
        for i in 0..black_box(QUARTER) {
            let high = low.mul(&RADIX);
            for (p, [even, odd]) in matrix.as_chunks_mut().0.iter_mut().enumerate() {
                even[i] = low.0[p].with_high(high.0[p].reverse());
                odd[i] = low.0[p].reverse().with_high(high.0[p]);
            }
            low = high.mul(&RADIX);
        }
        Self(matrix)
    }

    /// Sets `parts` to four tight elements whose sum is x₁ times the last lane of a tight `quad`.
    /// A column has at most 8 products of tight limbs, so is below 2³⁰.
    #[inline(never)]
    fn mul(&self, parts: &mut Quad, quad: &Quad) {
        let pair = |i: usize| quad.0.get(i).unwrap_or(&Limbs::ZERO).0;
        let gather = |i: usize| i32x4_shuffle::<2, 6, 3, 7>(pair(i), pair(QUARTER + i));
        let quarters: [Limbs; QUARTER] =
            from_fn(|i| Limbs(i64x2_shuffle::<1, 3>(gather(i), gather(2 * QUARTER + i))));
        let carry = parts.set_columns(
            #[inline(always)]
            |k| {
                (0..QUARTER).fold(i32x4_splat(0), |sum, i| {
                    i32x4_add(sum, quarters[i].dot(read(&self.0[k][i])))
                })
            },
        );
        parts.wrap(carry);
    }
}

/// The ladder's points are the lanes (x₂, z₂, x₃) of `state`, and z₃ is the sum of the lanes of `z3`.
/// Exchanges them if `swap` is 1, then doubles the first, and adds the first to the second.
#[inline(never)]
fn step(state: &mut Quad, z3: &mut Quad, swap: u8, x1: &Multiplier) {
    let factors = Limbs::factors;
    let mask = black_box(i32x4_splat(-(swap as i32)));
    // (A, B, C, D), then (AA, BB, CB, DA). z₃ has size 4, so C and D have size 5: a wide pair is
    // within ±5·2^(2w−1)·1.02 < 2³⁰.
    state.update_wide(
        #[inline(always)]
        |i, pair| {
            let parts = z3.pair(i).widen();
            let halves = i32x4_add(parts, i32x4_shuffle::<1, 0, 3, 2>(parts, parts));
            let z3 = i32x4_add(halves, i32x4_shuffle::<2, 3, 0, 1>(halves, halves));
            let xz = i32x4_shuffle::<0, 1, 2, 7>(pair.widen(), z3);
            let xz = v128_bitselect(i32x4_shuffle::<2, 3, 0, 1>(xz, xz), xz, mask);
            i32x4_add(i32x4_mul(xz, i32x4(1, -1, 1, -1)), i32x4_shuffle::<1, 0, 3, 2>(xz, xz))
        },
    );
    // `z3` is free until the end.
    let factor = z3;
    factor.update(|i, _| state.pair(i).shuffle::<0, 1, 1, 0>());
    state.mul_assign(factor);

    // (AA, E, CB + DA, CB − DA), times (BB, AA + a24·E, CB + DA, CB − DA).
    state.mix(factors([1, -1, 1, -1]), factors([0, 1, 1, 1]));
    let carry = factor.set_columns(
        #[inline(always)]
        |k| {
            // A limb of E, times a24, is below 2³⁰.
            let (pair, scale) = (state.pair(k / 2), i32x4(1, A24, 1, 1));
            if k % 2 == 1 {
                return i32x4_mul(i32x4_shr(pair.0, 16), scale);
            }
            let low = pair.dot(Limbs::new([1; 4], [0; 4]));
            i32x4_add(i32x4_mul(low, scale), pair.shuffle::<1, 0, 3, 2>().widen_by([-1, 1, 0, 0]))
        },
    );
    factor.wrap(carry);
    state.mul_assign(factor);
    x1.mul(factor, state);
}

pub fn ladder(k: &Coordinate, u: &Coordinate) -> Coordinate {
    let x1 = read_coordinate(u);
    let (mut state, mut z3) = (
        Quad::from_elements(&[Element::ONE, Element::ZERO, x1]),
        Quad::from_elements(&[Element::ONE]),
    );
    let x1 = Multiplier::new(&x1);
    let mut swap = 0;
    for t in (0..P.bits as usize).rev() {
        let bit = (k[t / 8] >> (t % 8)) & 1;
        step(&mut state, &mut z3, swap ^ bit, &x1);
        swap = bit;
    }
    // The last bit of a clamped scalar is 0, so there is no last swap.
    encode_ratio(&state)
}
