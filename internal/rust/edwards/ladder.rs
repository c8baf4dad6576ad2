//! The Montgomery ladder of RFC 7748, section 5, in constant time: three products a step.

use super::curve::{A24, P};
use super::encoding::{Coordinate, divide, read_coordinate};
use super::integer::Int;
use super::limbs::Limbs;
use super::quad::Quad;
use core::arch::wasm32::{i32x4_shuffle, i32x4_splat, v128_bitselect};
use core::hint::black_box;

/// Exchanges (x₂, z₂) and (x₃, z₃) if `swap` is 1, then steps. `one_0_one_x1` is what it says.
#[inline(never)]
fn step(state: &mut Quad, swap: u8, one_0_one_x1: &Quad) {
    static A24_LANE: Quad = Quad::small([0, A24, 0, 0]);
    let factors = Limbs::factors;
    let mask = black_box(i32x4_splat(-(swap as i32)));
    // (A, B, C, D), then (AA, BB, CB, DA).
    let sums = Quad::operand(|i| {
        let swapped =
            Limbs(v128_bitselect(state.0[i].shuffle::<2, 3, 0, 1>().0, state.0[i].0, mask));
        swapped.mix(factors([1, -1, 1, -1]), factors([1; 4]))
    });
    let first = sums.mul(&sums.map(Limbs::shuffle::<0, 1, 1, 0>));
    // (AA, E, CB + DA, CB − DA), then (AA·BB, a24·E, (CB + DA)², (CB − DA)²).
    let sums = Quad::operand(|i| first.0[i].mix(factors([1, -1, 1, -1]), factors([0, 1, 1, 1])));
    let second = sums.mul(&Quad::from_fn(|i| {
        Limbs(i32x4_shuffle::<1, 1, 6, 7>(first.0[i].0, sums.0[i].0)) * factors([1, 0, 1, 1])
            + A24_LANE.0[i]
    }));
    // Add AA to the second lane, and multiply by (1, E, 1, x₁).
    let lane_1 = factors([0, 1, 0, 0]);
    let left = Quad::operand(|i| second.0[i] + first.0[i].shuffle::<0, 0, 0, 0>() * lane_1);
    *state = left.mul(&Quad::from_fn(|i| one_0_one_x1.0[i] + sums.0[i] * lane_1));
}

pub fn ladder(out: &mut Coordinate, k: &Coordinate, u: &Coordinate) {
    let one_0_one_x1 = Quad::from_ints(&[Int::ONE, Int::ZERO, Int::ONE, read_coordinate(u)]);
    let mut state = one_0_one_x1.pick([0, 1, 3, 2], [1; 4]);
    let mut swap = 0;
    for t in (0..P.bits as usize).rev() {
        let bit = (k[t / 8] >> (t % 8)) & 1;
        step(&mut state, swap ^ bit, &one_0_one_x1);
        swap = bit;
    }
    // The last bit of a clamped scalar is 0, so there is no last swap.
    write_ratio(out, &state);
}

/// Writes the first lane divided by the second, or 0 if that is 0.
pub fn write_ratio(out: &mut Coordinate, ratio: &Quad) {
    divide(&ratio.pick([0, 1, 1, 1], [1; 4]), false).lane(0).write(out);
}
