//! What is particular to edwards448 (RFC 8032, section 5.2) and curve448 (RFC 7748, section 4.2).

mod constants;
pub mod element;
pub mod field;
mod isogeny;

pub use constants::*;
pub use field::{LAZY_CARRIES, LIMB_BITS, PAIRS, WRAP};
pub use isogeny::{DEGREE, TWISTED_D, divide_by_degree, twist, untwist};

use crate::edwards::point::Point;
use crate::edwards::quad::Quad;

/// u = y²/x², as the first two lanes.
pub fn montgomery_ratio(point: &Point) -> Quad {
    point.0.mul(&point.0).pick([1, 0, 0, 0], [1; 4])
}
