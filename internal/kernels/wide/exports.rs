//! `ladder` of `XdhKernels`. No twin: without wide arithmetic, the curve's own module serves.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::element::Coordinate;

#[unsafe(export_name = "ladder")]
extern "C" fn ladder(out: &mut Coordinate, scalar: &Coordinate, u: &Coordinate) {
    *out = super::ladder::ladder(scalar, u);
}
