//! Points to and from bytes (RFC 8032, sections 5.1.2, 5.1.3, 5.2.2 and 5.2.3).

use super::curve::{self, BYTES, D, P};
use super::gcd::invert;
use super::integer::Int;
use super::point::Point;
use super::quad::Quad;

pub type Encoded = [u8; BYTES];
/// A bare field element, as RFC 7748 has it.
pub type Coordinate = [u8; P.bits.div_ceil(8) as usize];

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Decoded {
    NotAPoint = 0,
    Canonical = 1,
    NonCanonical = 2,
}

/// Every lane divided by the third, or 0 if that is 0. If `public`, in variable time.
#[inline(never)]
pub fn divide(quad: &Quad, public: bool) -> Quad {
    quad.mul(&Quad::from_ints(&[invert(&quad.lane(2), public)]).pick([0; 4], [1; 4]))
}

pub fn encode(out: &mut Encoded, point: &Point, public: bool) {
    let affine = divide(&point.0, public);
    affine.lane(1).write(out);
    out[BYTES - 1] |= (affine.lane(0).0[0] << 7) as u8;
}

/// The bits of a field element, which may exceed p.
#[inline(never)]
pub fn read_coordinate(bytes: &Coordinate) -> Int {
    let mut bytes = *bytes;
    bytes[size_of::<Coordinate>() - 1] &= 0xff >> (8 * size_of::<Coordinate>() as u32 - P.bits);
    Int::from_bytes(&bytes)
}

/// Decodes up to four points in the time of one.
#[inline(never)]
pub fn decode_vartime(points: &mut [Point], results: &mut [Decoded], encodings: &[Encoded]) {
    static ONE: Quad = Quad::small([1; 4]);
    let mut ys = [Int::ZERO; 4];
    for (y, bytes) in ys.iter_mut().zip(encodings) {
        *y = read_coordinate(bytes.first_chunk().unwrap());
    }
    let y = Quad::from_ints(&ys);
    // x² = u/v = (y² − 1)/(d·y² − a), here with both sides times the denominator of d.
    let y_squared = y.mul(&y);
    let u = y_squared.sub(&ONE).mul(const { &Quad::small([D.1; 4]) });
    let v = y_squared
        .mul(const { &Quad::small([D.0; 4]) })
        .sub(const { &Quad::small([curve::A as i32 * D.1; 4]) });
    let x = curve::sqrt_ratio_vartime(&u, &v);
    let (error, t) = (x.square_then_mul(1, &v).sub(&u), x.mul(&y));

    for (lane, ((point, result), bytes)) in
        (0..4).zip(points.iter_mut().zip(results).zip(encodings))
    {
        let (root, sign_bit) = (x.lane(lane), (bytes[BYTES - 1] >> 7) as i32);
        let sign = if root.0[0] & 1 == sign_bit { 1 } else { -1 };
        let from = [lane as u8; 4];
        let x_and_t = x.pick(from, [sign, 0, 0, 0]).add(&t.pick(from, [0, 0, 0, sign]));
        point.0 =
            x_and_t.add(&y.pick(from, [0, 1, 0, 0]).add(const { &Quad::small([0, 0, 1, 0]) }));

        ys[lane].add_multiple(&P.value, -1);
        let stray_bits = BYTES > size_of::<Coordinate>() && bytes[BYTES - 1] & 0x7f != 0;
        *result = if stray_bits || !error.lane(lane).is_zero_vartime() {
            Decoded::NotAPoint
        } else if ys[lane].sign_bit() == 0 || (sign_bit == 1 && root.is_zero_vartime()) {
            Decoded::NonCanonical
        } else {
            Decoded::Canonical
        };
    }
}
