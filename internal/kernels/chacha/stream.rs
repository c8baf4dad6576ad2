//! ChaCha20 (RFC 8439, sections 2.1 to 2.4).

use crate::quartet::{Batch, SIGMA, Words, rotate, word, xor_stream};
use core::arch::wasm32::*;

#[inline(always)]
fn quarter_round(x: &mut Words, [a, b, c, d]: [usize; 4]) {
    x[a] = u32x4_add(x[a], x[b]);
    x[d] = rotate::<16>(v128_xor(x[d], x[a]));
    x[c] = u32x4_add(x[c], x[d]);
    x[b] = rotate::<12>(v128_xor(x[b], x[c]));
    x[a] = u32x4_add(x[a], x[b]);
    x[d] = rotate::<8>(v128_xor(x[d], x[a]));
    x[c] = u32x4_add(x[c], x[d]);
    x[b] = rotate::<7>(v128_xor(x[b], x[c]));
}

pub fn chacha20(key: &[u8; 32], nonce: &[u8; 12], counter: u32, data: &mut [Batch]) {
    let input = core::array::from_fn(|i| match i {
        ..4 => u32x4_splat(SIGMA[i]),
        4..12 => word(key, i - 4),
        12 => u32x4_splat(0),
        _ => word(nonce, i - 13),
    });
    xor_stream::<12>(input, counter, data, |x| {
        for _ in 0..core::hint::black_box(10) {
            quarter_round(x, [0, 4, 8, 12]);
            quarter_round(x, [1, 5, 9, 13]);
            quarter_round(x, [2, 6, 10, 14]);
            quarter_round(x, [3, 7, 11, 15]);
            quarter_round(x, [0, 5, 10, 15]);
            quarter_round(x, [1, 6, 11, 12]);
            quarter_round(x, [2, 7, 8, 13]);
            quarter_round(x, [3, 4, 9, 14]);
        }
    });
}
