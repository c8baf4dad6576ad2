//! The 4-isogeny between edwards448 and a twisted curve, where addition takes eight products and
//! not nine (Hamburg, ePrint 2014/027). It sends all points of small order to the identity.
//! No twin: the TypeScript kernels compute on edwards448 itself.

use super::D;
use crate::edwards::point::{Point, Twisted, map_squares};
use crate::edwards::quad::Quad;
use crate::edwards::scalar::Scalar;

pub const TWISTED_D: (i32, i32) = (D.0 - 1, 1);
/// `untwist(twist(P))` is [4]P.
pub const DEGREE: i32 = 4;

/// (2xy/(y² − x²), (y² + x²)/(2 − y² − x²)).
pub fn twist(point: &Point) -> Twisted {
    let mut image = Quad(point.0.0);
    map_squares(&mut image, [-1, -1, -1, 1]);
    Twisted(image)
}

/// (2xy/(y² + x²), (y² − x²)/(2 − y² + x²)).
pub fn untwist(mut point: Twisted) -> Point {
    map_squares(&mut point.0, [-1, 1, 1, -1]);
    Point(point.0)
}

/// k/4 mod L, reduced. For a reduced multiple of 4, that is the plain quotient.
pub fn divide_by_degree(k: &Scalar) -> Scalar {
    k.shifted::<-2>()
}
