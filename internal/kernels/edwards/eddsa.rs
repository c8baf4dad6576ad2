//! `EdwardsKernels` and `BatchKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::curve;
use super::encoding::{self, Encoded};
use super::exports::ScalarBytes;
use super::point::Point;
use super::scalar::Scalar;
use super::straus::{self, KeyTable};
#[cfg(feature = "ed25519")]
use crate::region::{In, Out};

#[unsafe(export_name = "tableBytes")]
extern "C" fn table_bytes() -> usize {
    size_of::<KeyTable>()
}

#[unsafe(export_name = "scalarMulAdd")]
extern "C" fn scalar_mul_add(
    out: &mut ScalarBytes,
    a: &ScalarBytes,
    b: &ScalarBytes,
    c: &ScalarBytes,
) {
    *out = Scalar::from_bytes(a)
        .mul_add(&Scalar::from_bytes(b), &Scalar::from_bytes(c))
        .int()
        .to_bytes();
}

#[unsafe(export_name = "pointEncode")]
extern "C" fn point_encode(out: &mut Encoded, point: &Point) {
    *out = encoding::encode(point);
}

#[unsafe(export_name = "pointEncodeVartime")]
extern "C" fn point_encode_vartime(out: &mut Encoded, point: &Point) {
    *out = encoding::encode_vartime(point);
}

#[unsafe(export_name = "pointSubVartime")]
extern "C" fn point_sub_vartime(out: &mut Point, p: &Point, q: &Point) {
    *out = p.sub(q);
}

#[unsafe(export_name = "pointHasSmallOrderVartime")]
extern "C" fn point_has_small_order_vartime(point: &Point) -> u32 {
    curve::twist(point).has_small_order_vartime().into()
}

#[unsafe(export_name = "doubleMulVartime")]
extern "C" fn double_mul_vartime(out: &mut Point, s: &ScalarBytes, k: &ScalarBytes, a: &Point) {
    *out = straus::double_mul_vartime(&Scalar::from_bytes(s), &Scalar::from_bytes(k), a);
}

#[unsafe(export_name = "equationHoldsVartime")]
extern "C" fn equation_holds_vartime(
    s: &ScalarBytes,
    k: &ScalarBytes,
    a: &Point,
    r: &Point,
) -> u32 {
    straus::equation_holds_vartime(&Scalar::from_bytes(s), &Scalar::from_bytes(k), a, r).into()
}

#[unsafe(export_name = "tableBuildVartime")]
extern "C" fn table_build_vartime(table: &mut KeyTable, a: &Point) {
    table.build_vartime(a);
}

#[unsafe(export_name = "tableMulVartime")]
extern "C" fn table_mul_vartime(
    out: &mut Point,
    s: &ScalarBytes,
    k: &ScalarBytes,
    table: &KeyTable,
) {
    *out = table.double_mul_vartime(&Scalar::from_bytes(s), &Scalar::from_bytes(k));
}

#[cfg(feature = "ed25519")]
#[unsafe(export_name = "pointsDecodeVartime")]
extern "C" fn points_decode_vartime(
    points: Out<Point>,
    results: Out<u8>,
    encodings: In<Encoded>,
    count: usize,
) {
    let (points, results) = (points.slice(count), results.slice(count));
    encoding::decode_many_vartime(points, results, encodings.slice(count));
}

#[cfg(feature = "ed25519")]
#[unsafe(export_name = "multiMulWorkBytes")]
extern "C" fn multi_mul_work_bytes(count: usize) -> usize {
    count.min(straus::TERMS_AT_ONCE) * size_of::<straus::Term>()
}

#[cfg(feature = "ed25519")]
#[unsafe(export_name = "multiMulVartime")]
extern "C" fn multi_mul_vartime(
    out: &mut Point,
    s: &ScalarBytes,
    scalars: In<ScalarBytes>,
    points: In<Point>,
    count: usize,
    work: Out<straus::Term>,
) {
    let (scalars, points) = (scalars.slice(count), points.slice(count));
    let work = work.slice(count.min(straus::TERMS_AT_ONCE));
    *out = straus::multi_mul_vartime(&Scalar::from_bytes(s), scalars, points, work);
}
