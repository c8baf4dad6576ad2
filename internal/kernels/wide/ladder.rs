//! RFC 7748, section 5, in constant time. No twin: `edwards/ladder.ts` is this in TypeScript.

use super::element::{Coordinate, Element, add, add_multiple, choose, small, sub};
use super::element::{from_bytes, square_then_mul, to_bytes};
use super::field::{A24, BITS, invert, mul, square};

/// The sum of the two points is the same in either order, so `swap` only chooses which to double.
/// All four coordinates are tight.
#[inline(never)]
fn step([x2, z2, x3, z3]: &mut [Element; 4], swap: u64, x1: &Element) {
    let (a, b, c, d) = (add(x2, z2), sub(x2, z2), add(x3, z3), sub(x3, z3));
    let (da, cb) = (mul(&d, &a), mul(&c, &b));
    let (aa, bb) = (square(&choose(&a, &c, swap)), square(&choose(&b, &d, swap)));
    let e = sub(&aa, &bb);
    *x2 = mul(&aa, &bb);
    *z2 = mul(&e, &add_multiple(&aa, A24, &e));
    *x3 = square(&add(&da, &cb));
    *z3 = mul(x1, &square(&sub(&da, &cb)));
}

pub fn ladder(k: &Coordinate, u: &Coordinate) -> Coordinate {
    let x1 = from_bytes(u);
    let mut points = [small(1), small(0), x1, small(1)];
    let mut swap = 0;
    for t in (0..BITS).rev() {
        let bit = u64::from((k[t / 8] >> (t % 8)) & 1);
        step(&mut points, swap ^ bit, &x1);
        swap = bit;
    }
    // The last bit of a clamped scalar is 0, so there is no last swap.
    to_bytes(&square_then_mul(&invert(&points[1]), 0, &points[0]))
}
