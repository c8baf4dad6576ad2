//! GHASH (SP 800-38D, section 6.4). With the bits of each byte reversed, bit i of a block is the
//! coefficient of xⁱ, modulo x¹²⁸ + x⁷ + x² + x + 1.
//!
//! The multiples of H by each half-byte are picked by `swizzle`, within registers: no address depends
//! on the data.

use crate::simd::{load, store};
use core::arch::wasm32::*;
use core::array::from_fn;

#[repr(C)]
pub struct State {
    y: [u8; 16],
    /// Byte n of entry [k][half] is byte k of n·x^(4·half)·H.
    rows: [[v128; 2]; 16],
}

#[inline(always)]
fn half_bytes(x: v128) -> [v128; 2] {
    [v128_and(x, u8x16_splat(15)), u8x16_shr(x, 4)]
}

#[inline(always)]
fn reverse_bits(x: v128) -> v128 {
    const REVERSED: v128 = u8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
    let [low, high] = half_bytes(x);
    v128_or(u32x4_shl(u8x16_swizzle(REVERSED, low), 4), u8x16_swizzle(REVERSED, high))
}

/// low + high·x¹²⁸, for a `high` of degree below 121, so that one fold is enough.
#[inline(always)]
fn reduce(low: v128, high: v128) -> v128 {
    let sum = |a, b, c| v128_xor(v128_xor(a, b), c);
    let within = sum(u64x2_shl(high, 1), u64x2_shl(high, 2), u64x2_shl(high, 7));
    let across = sum(u64x2_shr(high, 63), u64x2_shr(high, 62), u64x2_shr(high, 57));
    sum(v128_xor(low, high), within, u64x2_shuffle::<2, 0>(across, u64x2_splat(0)))
}

fn times_x(a: v128) -> v128 {
    let (tops, zero) = (u64x2_shr(a, 63), u64x2_splat(0));
    reduce(
        v128_or(u64x2_shl(a, 1), u64x2_shuffle::<2, 0>(tops, zero)),
        u64x2_shuffle::<1, 2>(tops, zero),
    )
}

/// The low byte of `high` moves in at the top of `low`, and the rest down.
#[inline(always)]
fn shift_down(low: v128, high: v128) -> v128 {
    u8x16_shuffle::<1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16>(low, high)
}

impl State {
    pub fn start(&mut self, h: &[u8; 16]) {
        // In mask b, byte n is all ones if n has bit b.
        let counting = u8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        let masks: [v128; 4] =
            from_fn(|b| u8x16_ne(v128_and(counting, u8x16_splat(1 << b)), u8x16_splat(0)));
        let mut power = reverse_bits(load(h));
        self.y = [0; 16];
        for half in 0..2 {
            let powers: [v128; 4] = from_fn(|_| {
                let next = times_x(power);
                core::mem::replace(&mut power, next)
            });
            for (k, row) in self.rows.iter_mut().enumerate() {
                let term =
                    |b: usize| v128_and(u8x16_swizzle(powers[b], u8x16_splat(k as u8)), masks[b]);
                row[half] = v128_xor(v128_xor(term(0), term(1)), v128_xor(term(2), term(3)));
            }
        }
    }

    /// Y = (Y + block)·H, for each block.
    pub fn absorb(&mut self, blocks: &[[u8; 16]]) {
        let mut y = reverse_bits(load(&self.y));
        for block in blocks {
            let [low_halves, high_halves] = half_bytes(v128_xor(y, reverse_bits(load(block))));
            let (mut low, mut high) = (u8x16_splat(0), u8x16_splat(0));
            // Lane j of row k's term is byte j + k of the product, which has 31 bytes.
            for [first, second] in &self.rows {
                let term = v128_xor(
                    u8x16_swizzle(*first, low_halves),
                    u8x16_swizzle(*second, high_halves),
                );
                high = v128_xor(high, term);
                (low, high) = (shift_down(low, high), shift_down(high, u8x16_splat(0)));
            }
            y = reduce(low, high);
        }
        store(&mut self.y, reverse_bits(y));
    }
}
