//! `MlDsaKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::pack::PADDED_BYTES;
use super::ring::Table;
use super::{Coefficients, Poly, ntt, pack, ring, rounding, sample};
use crate::keccak::SHAKE_SUFFIX;
use crate::keccak::streams::Hash;
use crate::region::{In, Out};

#[unsafe(export_name = "expandMatrixVartime")]
extern "C" fn expand_matrix_vartime(
    matrix: Out<Coefficients>,
    rho: &[u8; 32],
    k: usize,
    l: usize,
    digest: Out<u8>,
    data: In<u8>,
    length: usize,
) {
    let matrix = matrix.slice(k * l);
    let hash = Hash::beside::<64>(digest, data, length, SHAKE_SUFFIX);
    sample::expand_matrix_vartime(matrix, rho, k, hash);
}

#[unsafe(export_name = "expandSecrets")]
extern "C" fn expand_secrets(s: Out<Coefficients>, seed: &[u8; 64], count: usize, eta: i32) {
    sample::expand_secrets(s.slice(count), seed, eta);
}

#[unsafe(export_name = "expandMask")]
extern "C" fn expand_mask(
    y: Out<Poly>,
    seed: &[u8; 64],
    nonce: usize,
    count: usize,
    bits: u32,
    digest: Out<u8>,
    data: In<u8>,
    length: usize,
) {
    let y = y.slice(count);
    let hash = Hash::beside::<64>(digest, data, length, SHAKE_SUFFIX);
    sample::expand_mask(y, seed, nonce, bits, hash);
}

#[unsafe(export_name = "uniformVartime")]
extern "C" fn uniform_vartime(
    poly: &mut Coefficients,
    filled: usize,
    bytes: In<[u8; 24]>,
    groups: usize,
) -> usize {
    sample::uniform_vartime(poly, filled, bytes.slice(groups))
}

#[unsafe(export_name = "rejectBounded")]
extern "C" fn reject_bounded(
    poly: &mut Coefficients,
    filled: usize,
    bytes: In<u8>,
    length: usize,
    eta: i32,
) -> usize {
    sample::reject_bounded(poly, filled, bytes.slice(length), eta)
}

#[unsafe(export_name = "sampleInBallVartime")]
extern "C" fn sample_in_ball_vartime(
    c: &mut Coefficients,
    terms: Out<u16>,
    seed: In<u8>,
    length: usize,
    tau: usize,
) {
    let (terms, seed) = (terms.slice(tau), seed.slice(length));
    sample::sample_in_ball_vartime(c, terms, seed);
}

#[unsafe(export_name = "ntt")]
extern "C" fn ntt(out: Out<Poly>, vector: In<Poly>, count: usize) {
    let (out, vector) = (out.slice(count), vector.slice(count));
    for (out, poly) in out.iter_mut().zip(vector) {
        ntt::ntt(out, poly);
    }
}

#[unsafe(export_name = "multiply")]
extern "C" fn multiply(
    out: Out<Poly>,
    matrix: In<Poly>,
    vector: In<Poly>,
    rows: usize,
    columns: usize,
) {
    let (matrix, vector) = (matrix.slice(rows * columns), vector.slice(columns));
    ntt::multiply(out.slice(rows), matrix, vector);
}

#[unsafe(export_name = "scale")]
extern "C" fn scale(vector: Out<Poly>, count: usize, factor: i32) {
    ring::scale(vector.slice(count).as_flattened_mut(), factor);
}

#[unsafe(export_name = "tabulate")]
extern "C" fn tabulate(tables: Out<Table>, vector: In<Poly>, count: usize) {
    let (tables, vector) = (tables.slice(count), vector.slice(count));
    for (table, poly) in tables.iter_mut().zip(vector) {
        ring::tabulate(table, poly);
    }
}

#[unsafe(export_name = "addMultiple")]
extern "C" fn add_multiple(poly: &mut Poly, table: &Table, terms: In<u16>, tau: usize) {
    ring::add_multiple(poly, table, terms.slice(tau));
}

#[unsafe(export_name = "exceeds")]
extern "C" fn exceeds(vector: In<Poly>, count: usize, bound: i32) -> bool {
    ring::exceeds(vector.slice(count), bound)
}

#[unsafe(export_name = "power2Round")]
extern "C" fn power2_round(t1: Out<Poly>, t: Out<Poly>, s2: In<Poly>, count: usize) {
    let (t1, t, s2) = (t1.slice(count), t.slice(count), s2.slice(count));
    rounding::power2_round(t1.as_flattened_mut(), t.as_flattened_mut(), s2.as_flattened());
}

#[unsafe(export_name = "decompose")]
extern "C" fn decompose(w1: Out<Poly>, w: Out<Poly>, count: usize, gamma2: i32) {
    let (w1, w) = (w1.slice(count), w.slice(count));
    rounding::decompose(w1.as_flattened_mut(), w.as_flattened_mut(), gamma2);
}

#[unsafe(export_name = "makeHints")]
extern "C" fn make_hints(
    hints: Out<u8>,
    w1: In<Poly>,
    r0: In<Poly>,
    ct0: In<Poly>,
    count: usize,
    gamma2: i32,
) -> u32 {
    let [w1, r0, ct0] = [w1, r0, ct0].map(|vector| vector.slice(count).as_flattened());
    rounding::make_hints(hints.slice(32 * count), w1, r0, ct0, gamma2)
}

#[unsafe(export_name = "useHintsVartime")]
extern "C" fn use_hints_vartime(
    w1: Out<Coefficients>,
    w0: In<Coefficients>,
    hints: In<[u8; 32]>,
    count: usize,
    gamma2: i32,
) {
    let (w1, w0, hints) = (w1.slice(count), w0.slice(count), hints.slice(count));
    for ((w1, w0), hints) in w1.iter_mut().zip(w0).zip(hints) {
        rounding::use_hints_vartime(w1, w0, hints, gamma2);
    }
}

#[unsafe(export_name = "pack")]
extern "C" fn pack(bytes: Out<u8>, vector: In<Poly>, count: usize, bits: u32, b: i32) {
    let length = 32 * bits as usize;
    let (bytes, mut padded) = (bytes.slice(count * length), [0; PADDED_BYTES]);
    for (i, poly) in vector.slice(count).iter().enumerate() {
        pack::pack(&mut padded, poly, bits, b);
        bytes[i * length..][..length].copy_from_slice(&padded[..length]);
    }
}

#[unsafe(export_name = "unpack")]
extern "C" fn unpack(vector: Out<Poly>, bytes: In<u8>, count: usize, bits: u32, b: i32) {
    let length = 32 * bits as usize;
    let (bytes, mut padded) = (bytes.slice(count * length), [0; PADDED_BYTES]);
    for (i, poly) in vector.slice(count).iter_mut().enumerate() {
        padded[..length].copy_from_slice(&bytes[i * length..][..length]);
        pack::unpack(poly, &padded, bits, b);
    }
}
