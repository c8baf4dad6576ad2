//! `MlDsaKernels`, of `contract.ts`.

#![allow(unsafe_code)]

use super::pack::PADDED_BYTES;
use super::ring::Table;
use super::{Coefficients, Poly, ntt, pack, ring, rounding, sample};
use crate::keccak::SHAKE_SUFFIX;
use crate::keccak::streams::Hash;
use core::slice::{from_raw_parts as slice, from_raw_parts_mut as slice_mut};

/// The hash that a sampler runs beside its streams, if it has any data.
unsafe fn side_hash<'a>(digest: *mut u8, data: *const u8, length: usize) -> Option<Hash<'a>> {
    (length > 0).then(|| {
        let (digest, data) = unsafe { (slice_mut(digest, 64), slice(data, length)) };
        Hash { digest, data, suffix: SHAKE_SUFFIX }
    })
}

#[unsafe(export_name = "expandMatrixVartime")]
unsafe extern "C" fn expand_matrix_vartime(
    matrix: *mut Coefficients,
    rho: &[u8; 32],
    k: usize,
    l: usize,
    digest: *mut u8,
    data: *const u8,
    length: usize,
) {
    let (matrix, hash) = unsafe { (slice_mut(matrix, k * l), side_hash(digest, data, length)) };
    sample::expand_matrix_vartime(matrix, rho, k, hash);
}

#[unsafe(export_name = "expandSecrets")]
unsafe extern "C" fn expand_secrets(s: *mut Coefficients, seed: &[u8; 64], count: usize, eta: i32) {
    sample::expand_secrets(unsafe { slice_mut(s, count) }, seed, eta);
}

#[unsafe(export_name = "expandMask")]
unsafe extern "C" fn expand_mask(
    y: *mut Poly,
    seed: &[u8; 64],
    nonce: usize,
    count: usize,
    bits: u32,
    digest: *mut u8,
    data: *const u8,
    length: usize,
) {
    let (y, hash) = unsafe { (slice_mut(y, count), side_hash(digest, data, length)) };
    sample::expand_mask(y, seed, nonce, bits, hash);
}

#[unsafe(export_name = "uniformVartime")]
unsafe extern "C" fn uniform_vartime(
    poly: &mut Coefficients,
    filled: usize,
    bytes: *const [u8; 24],
    groups: usize,
) -> usize {
    sample::uniform_vartime(poly, filled, unsafe { slice(bytes, groups) })
}

#[unsafe(export_name = "rejectBounded")]
unsafe extern "C" fn reject_bounded(
    poly: &mut Coefficients,
    filled: usize,
    bytes: *const u8,
    length: usize,
    eta: i32,
) -> usize {
    sample::reject_bounded(poly, filled, unsafe { slice(bytes, length) }, eta)
}

#[unsafe(export_name = "sampleInBallVartime")]
unsafe extern "C" fn sample_in_ball_vartime(
    c: &mut Coefficients,
    terms: *mut u16,
    seed: *const u8,
    length: usize,
    tau: usize,
) {
    let (terms, seed) = unsafe { (slice_mut(terms, tau), slice(seed, length)) };
    sample::sample_in_ball_vartime(c, terms, seed);
}

#[unsafe(export_name = "ntt")]
unsafe extern "C" fn ntt(out: *mut Poly, vector: *const Poly, count: usize) {
    let (out, vector) = unsafe { (slice_mut(out, count), slice(vector, count)) };
    for (out, poly) in out.iter_mut().zip(vector) {
        ntt::ntt(out, poly);
    }
}

#[unsafe(export_name = "multiply")]
unsafe extern "C" fn multiply(
    out: *mut Poly,
    matrix: *const Poly,
    vector: *const Poly,
    rows: usize,
    columns: usize,
) {
    let (matrix, vector) = unsafe { (slice(matrix, rows * columns), slice(vector, columns)) };
    ntt::multiply(unsafe { slice_mut(out, rows) }, matrix, vector);
}

#[unsafe(export_name = "scale")]
unsafe extern "C" fn scale(vector: *mut Poly, count: usize, factor: i32) {
    ring::scale(unsafe { slice_mut(vector, count) }.as_flattened_mut(), factor);
}

#[unsafe(export_name = "tabulate")]
unsafe extern "C" fn tabulate(tables: *mut Table, vector: *const Poly, count: usize) {
    let (tables, vector) = unsafe { (slice_mut(tables, count), slice(vector, count)) };
    for (table, poly) in tables.iter_mut().zip(vector) {
        ring::tabulate(table, poly);
    }
}

#[unsafe(export_name = "addMultiple")]
unsafe extern "C" fn add_multiple(poly: &mut Poly, table: &Table, terms: *const u16, tau: usize) {
    ring::add_multiple(poly, table, unsafe { slice(terms, tau) });
}

#[unsafe(export_name = "exceeds")]
unsafe extern "C" fn exceeds(vector: *const Poly, count: usize, bound: i32) -> bool {
    ring::exceeds(unsafe { slice(vector, count) }, bound)
}

#[unsafe(export_name = "power2Round")]
unsafe extern "C" fn power2_round(t1: *mut Poly, t: *mut Poly, s2: *const Poly, count: usize) {
    let (t1, t, s2) = unsafe { (slice_mut(t1, count), slice_mut(t, count), slice(s2, count)) };
    rounding::power2_round(t1.as_flattened_mut(), t.as_flattened_mut(), s2.as_flattened());
}

#[unsafe(export_name = "decompose")]
unsafe extern "C" fn decompose(w1: *mut Poly, w: *mut Poly, count: usize, gamma2: i32) {
    let (w1, w) = unsafe { (slice_mut(w1, count), slice_mut(w, count)) };
    rounding::decompose(w1.as_flattened_mut(), w.as_flattened_mut(), gamma2);
}

#[unsafe(export_name = "makeHints")]
unsafe extern "C" fn make_hints(
    hints: *mut u8,
    w1: *const Poly,
    r0: *const Poly,
    ct0: *const Poly,
    count: usize,
    gamma2: i32,
) -> u32 {
    let [w1, r0, ct0] = [w1, r0, ct0].map(|vector| unsafe { slice(vector, count) }.as_flattened());
    rounding::make_hints(unsafe { slice_mut(hints, 32 * count) }, w1, r0, ct0, gamma2)
}

#[unsafe(export_name = "useHintsVartime")]
unsafe extern "C" fn use_hints_vartime(
    w1: *mut Coefficients,
    w0: *const Coefficients,
    hints: *const [u8; 32],
    count: usize,
    gamma2: i32,
) {
    let (w1, w0, hints) = unsafe { (slice_mut(w1, count), slice(w0, count), slice(hints, count)) };
    for ((w1, w0), hints) in w1.iter_mut().zip(w0).zip(hints) {
        rounding::use_hints_vartime(w1, w0, hints, gamma2);
    }
}

#[unsafe(export_name = "pack")]
unsafe extern "C" fn pack(bytes: *mut u8, vector: *const Poly, count: usize, bits: u32, b: i32) {
    let length = 32 * bits as usize;
    let mut padded = [0; PADDED_BYTES];
    for (i, poly) in unsafe { slice(vector, count) }.iter().enumerate() {
        pack::pack(&mut padded, poly, bits, b);
        unsafe { slice_mut(bytes.add(i * length), length) }.copy_from_slice(&padded[..length]);
    }
}

#[unsafe(export_name = "unpack")]
unsafe extern "C" fn unpack(vector: *mut Poly, bytes: *const u8, count: usize, bits: u32, b: i32) {
    let length = 32 * bits as usize;
    let mut padded = [0; PADDED_BYTES];
    for (i, poly) in unsafe { slice_mut(vector, count) }.iter_mut().enumerate() {
        padded[..length].copy_from_slice(unsafe { slice(bytes.add(i * length), length) });
        pack::unpack(poly, &padded, bits, b);
    }
}
