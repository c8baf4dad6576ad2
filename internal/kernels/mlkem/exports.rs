//! `MlKemKernels`, of `contract.ts`.

#![allow(unsafe_code)]

use super::{N, Poly, ntt, pack, ring, sample};
use crate::keccak::streams::Hash;
use crate::keccak::{SHA3_SUFFIX, SHAKE_SUFFIX};
use core::slice::{from_raw_parts, from_raw_parts_mut};

/// A sampler's side hash. Without data there is none, and the offsets mean nothing.
unsafe fn side_hash<'a>(
    digest: *mut [u8; 32],
    data: *const u8,
    length: usize,
    suffix: u8,
) -> Option<Hash<'a>> {
    (length > 0).then(|| unsafe {
        Hash { digest: &mut *digest, data: from_raw_parts(data, length), suffix }
    })
}

#[unsafe(export_name = "sampleMatrixVartime")]
unsafe extern "C" fn sample_matrix_vartime(
    matrix: *mut [i16; N],
    rho: &[u8; 32],
    k: usize,
    transposed: u32,
    digest: *mut [u8; 32],
    data: *const u8,
    length: usize,
) {
    let matrix = unsafe { from_raw_parts_mut(matrix, k * k) };
    let hash = unsafe { side_hash(digest, data, length, SHA3_SUFFIX) };
    sample::sample_matrix_vartime(matrix, rho, k, transposed == 1, hash);
}

#[unsafe(export_name = "sampleNoise")]
unsafe extern "C" fn sample_noise(
    polys: *mut Poly,
    seed: &[u8; 32],
    count: usize,
    wide: usize,
    digest: *mut [u8; 32],
    data: *const u8,
    length: usize,
) {
    let hash = unsafe { side_hash(digest, data, length, SHAKE_SUFFIX) };
    sample::sample_noise(unsafe { from_raw_parts_mut(polys, count) }, seed, wide, hash);
}

#[unsafe(export_name = "sampleNttVartime")]
unsafe extern "C" fn sample_ntt_vartime(
    poly: &mut [i16; N],
    filled: usize,
    bytes: *const u8,
    length: usize,
) -> usize {
    sample::sample_ntt_vartime(poly, filled, unsafe { from_raw_parts(bytes, length) })
}

#[unsafe(export_name = "samplePolyCbd")]
unsafe extern "C" fn sample_poly_cbd(poly: &mut Poly, bytes: *const u8, eta: usize) {
    sample::sample_poly_cbd(poly, unsafe { from_raw_parts(bytes, 64 * eta) }, eta);
}

#[unsafe(export_name = "ntt")]
unsafe extern "C" fn ntt(polys: *mut Poly, count: usize) {
    unsafe { from_raw_parts_mut(polys, count) }.iter_mut().for_each(ntt::ntt);
}

#[unsafe(export_name = "nttInverse")]
unsafe extern "C" fn ntt_inverse(polys: *mut Poly, count: usize) {
    unsafe { from_raw_parts_mut(polys, count) }.iter_mut().for_each(ntt::ntt_inverse);
}

#[unsafe(export_name = "matrixMul")]
unsafe extern "C" fn matrix_mul(
    out: *mut Poly,
    matrix: *const Poly,
    vector: *const Poly,
    rows: usize,
    k: usize,
) {
    unsafe {
        let out = from_raw_parts_mut(out, rows);
        match k {
            2 => ring::matrix_mul::<2>(out, from_raw_parts(matrix.cast(), rows), &*vector.cast()),
            3 => ring::matrix_mul::<3>(out, from_raw_parts(matrix.cast(), rows), &*vector.cast()),
            _ => ring::matrix_mul::<4>(out, from_raw_parts(matrix.cast(), rows), &*vector.cast()),
        }
    }
}

#[unsafe(export_name = "add")]
unsafe extern "C" fn add(a: *mut Poly, b: *const Poly, count: usize) {
    unsafe { ring::add(from_raw_parts_mut(a, count), from_raw_parts(b, count)) }
}

#[unsafe(export_name = "subtract")]
unsafe extern "C" fn subtract(a: *mut Poly, b: *const Poly, count: usize) {
    unsafe { ring::subtract(from_raw_parts_mut(a, count), from_raw_parts(b, count)) }
}

#[unsafe(export_name = "encode")]
unsafe extern "C" fn encode(bytes: *mut u8, polys: *const Poly, count: usize) {
    unsafe { pack::encode(from_raw_parts_mut(bytes, 384 * count), from_raw_parts(polys, count)) }
}

#[unsafe(export_name = "decode")]
unsafe extern "C" fn decode(polys: *mut Poly, bytes: *const u8, count: usize) -> u32 {
    unsafe { pack::decode(from_raw_parts_mut(polys, count), from_raw_parts(bytes, 384 * count)) }
        .into()
}

#[unsafe(export_name = "compress")]
unsafe extern "C" fn compress(bytes: *mut u8, polys: *const Poly, count: usize, d: u32) {
    unsafe {
        pack::compress(
            from_raw_parts_mut(bytes, 32 * d as usize * count),
            from_raw_parts(polys, count),
            d,
        )
    }
}

#[unsafe(export_name = "decompress")]
unsafe extern "C" fn decompress(polys: *mut Poly, bytes: *const u8, count: usize, d: u32) {
    unsafe {
        pack::decompress(
            from_raw_parts_mut(polys, count),
            from_raw_parts(bytes, 32 * d as usize * count),
            d,
        )
    }
}

#[unsafe(export_name = "replaceIfDifferent")]
unsafe extern "C" fn replace_if_different(
    key: &mut [u8; 32],
    other: &[u8; 32],
    a: *const u8,
    b: *const u8,
    length: usize,
) {
    unsafe {
        pack::replace_if_different(key, other, from_raw_parts(a, length), from_raw_parts(b, length))
    }
}
