//! Polynomials as strings of `bits`-bit fields (algorithms 16 to 19), for any width.

use super::Poly;
use crate::simd::load;
use core::arch::wasm32::*;

/// Room for the widest polynomial, and for a vector access that starts at its last byte.
pub const PADDED_BYTES: usize = 32 * 20 + 16;

/// Turns x into its field and back: b − x, which is ¬x + b + 1, or x itself for b = 0.
#[inline(always)]
fn mirror(b: i32) -> impl Fn(v128) -> v128 + Copy {
    let negate = -i32::from(b != 0);
    // Opaque, or the choice becomes a vector `select`.
    let negate = core::hint::black_box(negate);
    move |x| i32x4_add(v128_xor(x, i32x4_splat(negate)), i32x4_splat(b - negate))
}

/// Writes four fields as `width`/2 bytes, and garbage up to byte 16. `width` is even, at most 28.
#[inline(always)]
fn write_fields(out: &mut [u8], fields: v128, width: u32) {
    let even = v128_and(fields, u64x2_splat(0xffff_ffff));
    let pairs = v128_or(even, u64x2_shl(u64x2_shr(fields, 32), width));
    let (low, high) = (u64x2_extract_lane::<0>(pairs), u64x2_extract_lane::<1>(pairs));
    // The second pair may start in the middle of a byte.
    let (whole, spare) = ((width / 4) & 7, 2 * width % 8);
    let out = &mut out[..16];
    out[..8].copy_from_slice(&low.to_le_bytes());
    out[whole as usize..][..8].copy_from_slice(&(low >> (8 * whole) | high << spare).to_le_bytes());
}

pub fn pack(out: &mut [u8; PADDED_BYTES], poly: &Poly, bits: u32, b: i32) {
    let field = mirror(b);
    debug_assert!(poly.iter().all(|&x| !v128_any_true(u32x4_shr(field(x), bits))));
    if bits <= 14 {
        let weights = i32x4_splat(1 | 1 << (16 + bits));
        for (i, &[x, y]) in poly.as_chunks().0.iter().enumerate() {
            let joined = i32x4_dot_i16x8(i16x8_narrow_i32x4(field(x), field(y)), weights);
            write_fields(&mut out[i * bits as usize..], joined, 2 * bits);
        }
    } else {
        for (i, &x) in poly.iter().enumerate() {
            write_fields(&mut out[i * (bits as usize / 2)..], field(x), bits);
        }
    }
}

/// Eight fields are `bits` bytes. Each lane gathers the four bytes from where its field starts,
/// moves the field to the top by a product, as lanes have no shifts of their own, and then down.
pub fn unpack(poly: &mut Poly, bytes: &[u8; PADDED_BYTES], bits: u32, b: i32) {
    let coefficient = mirror(b);
    let gatherer = |first_bit: u32| {
        let starts =
            i32x4_add(i32x4_mul(i32x4(0, 1, 2, 3), u32x4_splat(bits)), u32x4_splat(first_bit));
        let first_bytes = i32x4_mul(u32x4_shr(starts, 3), u32x4_splat(0x0101_0101));
        let indices = i32x4_add(first_bytes, u32x4_splat(0x0302_0100));
        let lift = |lane: u32| 1 << (32 - bits - (first_bit + lane * bits) % 8);
        let lifts = u32x4(lift(0), lift(1), lift(2), lift(3));
        move |window: &[u8]| {
            let words = i8x16_swizzle(load(window), indices);
            coefficient(u32x4_shr(i32x4_mul(words, lifts), 32 - bits))
        }
    };
    let (first, second) = (gatherer(0), gatherer(4 * bits % 8));
    for (i, out) in poly.as_chunks_mut().0.iter_mut().enumerate() {
        let group = &bytes[i * bits as usize..];
        *out = [first(group), second(&group[bits as usize / 2..])];
    }
}
