//! `XdhKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::encoding::{self, Coordinate};
use super::point::Point;
use super::{curve, ladder};

#[unsafe(export_name = "pointEncodeMontgomery")]
extern "C" fn point_encode_montgomery(out: &mut Coordinate, point: &Point) {
    *out = encoding::encode_ratio(&curve::montgomery_ratio(point));
}

#[unsafe(export_name = "ladder")]
extern "C" fn ladder(out: &mut Coordinate, scalar: &Coordinate, u: &Coordinate) {
    *out = ladder::ladder(scalar, u);
}
