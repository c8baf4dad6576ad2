//! Encoding and compression (section 4.2.1). Eight coefficients of d bits fill d bytes.

use super::ring::{Modulus, constant};
use super::{Poly, Q};
use crate::simd::{load, store};
use core::arch::wasm32::*;
use core::hint::black_box;

/// An encoded polynomial, with room for the whole words that its last group is moved in.
type Padded = [u8; 384 + 16];

/// ByteEncode_d of `map` of each vector, which must be in [0, 2ᵈ). Neighbours are joined in twos,
/// fours and eights.
#[inline(always)]
fn pack(bytes: &mut [u8], polys: &[Poly], d: u32, map: impl Fn(v128) -> v128) {
    assert!((1..=12).contains(&d));
    let size = d as usize;
    let weights = u32x4_splat(1 | 1 << (16 + d));
    let first_two = u64x2_splat((1 << (2 * d)) - 1);
    let mut padded: Padded = [0; _];
    for (n, f) in polys.iter().enumerate() {
        for (i, &x) in f.iter().enumerate() {
            let twos = i32x4_dot_i16x8(map(x), weights);
            let second_two = u64x2_shl(u64x2_shr(twos, 32), 2 * d);
            let fours = v128_or(v128_and(twos, first_two), second_two);
            let (low, high) = (u64x2_extract_lane::<0>(fours), u64x2_extract_lane::<1>(fours));
            let group = &mut padded[size * i..][..16];
            group[..8].copy_from_slice(&(low | high << (4 * d)).to_le_bytes());
            group[8..].copy_from_slice(&(high >> (64 - 4 * d)).to_le_bytes());
        }
        bytes[32 * size * n..][..32 * size].copy_from_slice(&padded[..32 * size]);
    }
}

/// `map` of each vector of ByteDecode_d, unreduced: the steps of `pack` in reverse.
#[inline(always)]
pub fn unpack(polys: &mut [Poly], bytes: &[u8], d: u32, mut map: impl FnMut(v128) -> v128) {
    assert!((1..=12).contains(&d));
    let size = d as usize;
    let first_two = u64x2_splat((1 << (2 * d)) - 1);
    let first_one = u32x4_splat((1 << d) - 1);
    let (second_two, second_one) = (u64x2_shl(first_two, 32), u32x4_shl(first_one, 16));
    let mut padded: Padded = [0; _];
    for (n, f) in polys.iter_mut().enumerate() {
        padded[..32 * size].copy_from_slice(&bytes[32 * size * n..][..32 * size]);
        for (i, x) in f.iter_mut().enumerate() {
            let word =
                |at: usize| u64::from_le_bytes(*padded[size * i + at..].first_chunk().unwrap());
            let fours = u64x2(word(0), word(size / 2) >> (4 * d % 8));
            let twos = v128_or(
                v128_and(fours, first_two),
                v128_and(u64x2_shl(fours, 32 - 2 * d), second_two),
            );
            *x = map(v128_or(
                v128_and(twos, first_one),
                v128_and(u32x4_shl(twos, 16 - d), second_one),
            ));
        }
    }
}

pub fn encode(bytes: &mut [u8], polys: &[Poly]) {
    let q = Modulus::new();
    pack(bytes, polys, 12, |x| q.canonical(x));
}

/// Whether every coefficient is below q.
pub fn decode(polys: &mut [Poly], bytes: &[u8]) -> bool {
    let mut largest = i16x8_splat(0);
    unpack(polys, bytes, 12, |x| {
        largest = i16x8_max(largest, x);
        x
    });
    i16x8_all_true(i16x8_lt(largest, i16x8_splat(Q)))
}

/// ⌊2ᵈx/q⌉ mod 2ᵈ depends on x mod q alone, so x needs no reduction. The reciprocal is within 1 of
/// 2¹⁵⁺ᵈ/q, so the estimate is off by at most 1, and its remainder tells which way.
pub fn compress(bytes: &mut [u8], polys: &[Poly], d: u32) {
    const RECIPROCAL: i16 = ((1 << 26) / Q as i32 + 1) as i16;
    let (q, half, minus_half) = (constant(Q), constant(Q / 2), constant(-(Q / 2)));
    let reciprocal = i16x8_splat(RECIPROCAL >> (11 - d));
    let mask = i16x8_splat((1 << d) - 1);
    pack(bytes, polys, d, |x| {
        let estimate = i16x8_q15mulr_sat(x, reciprocal);
        let remainder = i16x8_sub(i16x8_shl(x, d), i16x8_mul(estimate, q));
        let correction = i16x8_sub(i16x8_lt(remainder, minus_half), i16x8_gt(remainder, half));
        v128_and(i16x8_add(estimate, correction), mask)
    });
}

/// ⌊qy/2ᵈ⌉ is one rounding product, of q and 2¹⁵⁻ᵈy.
pub fn decompress(polys: &mut [Poly], bytes: &[u8], d: u32) {
    let q = constant(Q);
    unpack(polys, bytes, d, |y| i16x8_q15mulr_sat(i16x8_shl(y, 15 - d), q));
}

/// Implicit rejection (algorithm 18, lines 9 to 11).
pub fn replace_if_different(key: &mut [u8; 32], other: &[u8; 32], a: &[u8], b: &[u8]) {
    let mut differences = u8x16_splat(0);
    for (a, b) in a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0) {
        differences = v128_or(differences, v128_xor(load(a), load(b)));
    }
    // The compiler must not learn that the mask is all or nothing, or it could branch on it.
    let mask = i32x4_splat(black_box(i32::from(v128_any_true(differences))).wrapping_neg());
    for at in [0, 16] {
        let chosen = v128_bitselect(load(&other[at..]), load(&key[at..]), mask);
        store(&mut key[at..], chosen);
    }
}
