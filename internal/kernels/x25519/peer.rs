//! `PeerKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use crate::ed25519::{montgomery_ratio, twist};
use crate::edwards::comb::{self, Table};
use crate::edwards::element::Element;
use crate::edwards::encoding::{
    Coordinate, Decoded, decode_vartime, encode_ratio, read_coordinate,
};
use crate::edwards::point::Point;
use crate::edwards::quad::Quad;
use crate::edwards::scalar::Scalar;

#[unsafe(export_name = "peerTableBytes")]
extern "C" fn peer_table_bytes() -> usize {
    size_of::<Table>()
}

#[unsafe(export_name = "peerTableBuildVartime")]
extern "C" fn peer_table_build_vartime(table: &mut Table, u: &Coordinate) -> u32 {
    let u = read_coordinate(u);
    let y = u.minus(&Element::ONE).mul(&u.minus(&const { Element::small(-1) }).invert_vartime());
    let mut point = Point(Quad::ZERO);
    if let Decoded::NotAPoint = decode_vartime(&mut point, &y.reduced().int().to_bytes()) {
        return 0;
    }
    let mut point = twist(&point);
    point.double_times(3);
    comb::build(table, point);
    1
}

#[unsafe(export_name = "peerMul")]
extern "C" fn peer_mul(out: &mut Coordinate, scalar: &Coordinate, table: &Table) {
    let eighth = Scalar::from_bytes(&core::array::from_fn(|i| {
        scalar[i] >> 3 | scalar.get(i + 1).map_or(0, |next| next << 5)
    }));
    *out = encode_ratio(&montgomery_ratio(&comb::mul(table, &eighth)));
}
