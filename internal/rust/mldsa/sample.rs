//! Polynomials from SHAKE (algorithms 29 to 34), two streams at a time.

use super::pack::{PADDED_BYTES, unpack};
use super::{Coefficients, Poly, Q};
use crate::keccak::{self, SHAKE_SUFFIX, SHAKE128_RATE, SHAKE256_RATE, ShakePair};
use crate::simd::{load, store};
use core::arch::wasm32::*;

/// Continues RejNTTPoly. A candidate fails once in 1024, so eight are tried at once.
#[inline(never)]
pub fn uniform_vartime(poly: &mut Coefficients, mut filled: usize, bytes: &[u8]) -> usize {
    for group in bytes.as_chunks::<24>().0 {
        let first =
            i8x16_swizzle(load(group), i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1));
        let second = i8x16_swizzle(
            load(&group[8..]),
            i8x16(4, 5, 6, -1, 7, 8, 9, -1, 10, 11, 12, -1, 13, 14, 15, -1),
        );
        let [first, second] = [first, second].map(|x| v128_and(x, i32x4_splat(0x7f_ffff)));
        let fails = i32x4_gt(i32x4_max(first, second), i32x4_splat(Q - 1));
        if filled <= 256 - 8 && !v128_any_true(fails) {
            store(&mut poly[filled..], first);
            store(&mut poly[filled + 4..], second);
            filled += 8;
            continue;
        }
        for &[b0, b1, b2] in group.as_chunks().0 {
            let Some(next) = poly.get_mut(filled) else { return 256 };
            *next = i32::from_le_bytes([b0, b1, b2 & 0x7f, 0]);
            filled += usize::from(*next < Q);
        }
    }
    filled
}

/// For each set of four bytes, a swizzle that moves its members to the tops of the first lanes.
static COMPACT: [[u8; 16]; 16] = {
    let mut table = [[0x80; 16]; 16];
    let mut i = 0usize;
    while i < 16 * 4 {
        let (set, byte) = (i / 4, i % 4);
        if set >> byte & 1 == 1 {
            table[set][4 * (set % (1 << byte)).count_ones() as usize + 3] = byte as u8;
        }
        i += 1;
    }
    table
};

/// Continues RejBoundedPoly. Branches and addresses depend on `kept` alone: which half-bytes were
/// discarded says nothing of those that were not.
#[inline(never)]
pub fn reject_bounded(poly: &mut Coefficients, mut filled: usize, bytes: &[u8], eta: i32) -> usize {
    // CoeffFromHalfByte (algorithm 15), as a look-up within a register. −128 stands for ⊥.
    static FROM_HALF_BYTE: [[i8; 16]; 2] = [
        [2, 1, 0, -1, -2, 2, 1, 0, -1, -2, 2, 1, 0, -1, -2, -128],
        [4, 3, 2, 1, 0, -1, -2, -3, -4, -128, -128, -128, -128, -128, -128, -128],
    ];
    let from_half_byte = load(&FROM_HALF_BYTE[eta as usize / 4]);
    for group in bytes.as_chunks().0 {
        let wide = u16x8_extend_low_u8x16(u64x2(u64::from_le_bytes(*group), 0));
        let half_bytes = v128_and(v128_or(wide, u16x8_shl(wide, 4)), u8x16_splat(15));
        let mut candidates = i8x16_swizzle(from_half_byte, half_bytes);
        let mut kept = usize::from(i8x16_bitmask(i8x16_gt(candidates, i8x16_splat(-128))));
        for _ in 0..4 {
            let coefficients = i32x4_shr(i8x16_swizzle(candidates, load(&COMPACT[kept & 15])), 24);
            if filled <= 256 - 4 {
                store(&mut poly[filled..], coefficients);
            } else if filled < 256 {
                store_partly(&mut poly[filled..], coefficients);
            } else {
                return 256;
            }
            filled += (kept & 15).count_ones() as usize;
            candidates = i32x4_shuffle::<1, 2, 3, 0>(candidates, candidates);
            kept >>= 4;
        }
    }
    filled.min(256)
}

#[inline(never)]
fn store_partly(out: &mut [i32], coefficients: v128) {
    let mut lanes = [0; 4];
    store(&mut lanes, coefficients);
    out.copy_from_slice(&lanes[..out.len()]);
}

/// Fills each polynomial from the stream of its nonce, through `reject`.
#[inline(always)]
fn sample_each<const RATE: usize>(
    polys: &mut [Coefficients],
    seed: &[u8],
    nonce: impl Fn(u16) -> u16,
    reject: impl Fn(&mut Coefficients, usize, &[u8]) -> usize,
) {
    let mut blocks = [[0; RATE]; 2];
    for (i, pair) in (0..).zip(polys.chunks_mut(2)) {
        let mut streams = ShakePair::<RATE>::new(seed, [nonce(2 * i), nonce(2 * i + 1)], 2);
        let mut filled = [0, if pair.len() == 2 { 0 } else { 256 }];
        while filled != [256; 2] {
            let [first, second] = &mut blocks;
            streams.squeeze(first, second);
            for ((poly, filled), block) in pair.iter_mut().zip(&mut filled).zip(&blocks) {
                *filled = reject(poly, *filled, block);
            }
        }
    }
}

pub fn expand_matrix_vartime(matrix: &mut [Coefficients], rho: &[u8; 32], k: usize, l: usize) {
    for column in 0..l {
        let nonce = |row| row << 8 | column as u16;
        sample_each::<SHAKE128_RATE>(&mut matrix[k * column..][..k], rho, nonce, uniform_vartime);
    }
}

pub fn expand_secrets(s: &mut [Coefficients], seed: &[u8; 64], eta: i32) {
    let reject = |poly: &mut _, filled, bytes: &_| reject_bounded(poly, filled, bytes, eta);
    sample_each::<SHAKE256_RATE>(s, seed, |i| i, reject);
}

pub fn expand_mask(y: &mut [[Poly; 2]], seed: &[u8; 64], nonce: usize, bits: u32) {
    // Either width needs five blocks.
    let mut bytes = [[[0; SHAKE256_RATE]; 5]; 2];
    for (i, pair) in y.iter_mut().enumerate() {
        let nonces = [(nonce + 2 * i) as u16, (nonce + 2 * i + 1) as u16];
        let mut streams = ShakePair::<SHAKE256_RATE>::new(seed, nonces, 2);
        let [first, second] = &mut bytes;
        for (first, second) in first.iter_mut().zip(second) {
            streams.squeeze(first, second);
        }
        for (poly, blocks) in pair.iter_mut().zip(&bytes) {
            let bytes = blocks.as_flattened().first_chunk::<PADDED_BYTES>().unwrap();
            unpack(poly, bytes, bits, 1 << (bits - 1));
        }
    }
}

pub fn sample_in_ball_vartime(c: &mut Coefficients, terms: &mut [u16], seed: &[u8]) {
    let mut state = [0; 25];
    let position = keccak::absorb(&mut state, SHAKE256_RATE, 0, seed);
    keccak::pad(&mut state, SHAKE256_RATE, position, SHAKE_SUFFIX);
    keccak::permute(&mut state);
    let mut signs = state[0];
    let mut position = 8;

    c.fill(0);
    // Which term lies at each place, so that it can follow its coefficient.
    let mut term_at = [0u8; 256];
    let first = 256 - terms.len();
    for i in first..256 {
        let j = loop {
            if position == SHAKE256_RATE {
                keccak::permute(&mut state);
                position = 0;
            }
            let byte = usize::from((state[position / 8] >> (8 * (position % 8))) as u8);
            position += 1;
            if byte <= i {
                break byte;
            }
        };
        if c[j] != 0 {
            (c[i], term_at[i]) = (c[j], term_at[j]);
            terms[usize::from(term_at[j])] += (i - j) as u16;
        }
        let sign = (signs & 1) as u16;
        signs >>= 1;
        (c[j], term_at[j]) = (1 - 2 * i32::from(sign), (i - first) as u8);
        terms[i - first] = sign << 8 | j as u16;
    }
}
