//! The S-box of FIPS 197 as a circuit on eight planes, one for each bit. The twin explains the fields.

use core::arch::wasm32::*;
use core::ops::{BitAnd, BitOr, BitXor, Not};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Plane(pub v128);

macro_rules! operators {
    ($($trait:ident $method:ident $instruction:ident),+) => {$(
        impl $trait for Plane {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self($instruction(self.0, other.0))
            }
        }
    )+};
}
operators!(BitAnd bitand v128_and, BitOr bitor v128_or, BitXor bitxor v128_xor);

impl Not for Plane {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(v128_not(self.0))
    }
}

/// A product in GF(16) = GF(2)[w] / (w⁴ + w + 1).
#[inline(always)]
fn multiply16([a0, a1, a2, a3]: [Plane; 4], [b0, b1, b2, b3]: [Plane; 4]) -> [Plane; 4] {
    let (a03, a23, a12) = (a0 ^ a3, a2 ^ a3, a1 ^ a2);
    [
        (a0 & b0) ^ (a3 & b1) ^ (a2 & b2) ^ (a1 & b3),
        (a1 & b0) ^ (a03 & b1) ^ (a23 & b2) ^ (a12 & b3),
        (a2 & b0) ^ (a1 & b1) ^ (a03 & b2) ^ (a23 & b3),
        (a3 & b0) ^ (a2 & b1) ^ (a1 & b2) ^ (a03 & b3),
    ]
}

#[inline(always)]
pub fn sub_bytes([x0, x1, x2, x3, x4, x5, x6, x7]: [Plane; 8]) -> [Plane; 8] {
    let (x16, x27) = (x1 ^ x6, x2 ^ x7);
    let high @ [h0, h1, h2, h3] = [x1 ^ (x2 ^ x3) ^ (x5 ^ x7), x16 ^ x4 ^ x5, x2 ^ x3, x5 ^ x7];
    let low = [x0 ^ x16, h2 ^ x6 ^ x7, x27 ^ x4, x27 ^ x16];
    let sum = [h0 ^ low[0], h1 ^ low[1], h2 ^ low[2], h3 ^ low[3]];

    let [n0, n1, n2, n3] = multiply16(low, sum);
    let [n0, n1, n2, n3] = [n0 ^ h1 ^ h2, n1 ^ h0, n2 ^ (h0 ^ h1) ^ h3, n3 ^ (h0 ^ h1)];
    let inverse = [
        (n2 ^ n3) ^ n1 ^ n0 ^ (n2 & ((n0 | n1) ^ (n1 & n3))),
        n3 ^ (n2 & (n0 ^ n1)) ^ (n1 & (n0 | n3)),
        (n2 ^ n3) ^ (n0 & (n1 ^ (n2 | n3))),
        (n2 ^ n3) ^ n1 ^ (n3 & (n0 ^ (n1 | n2))),
    ];

    let ([z0, z1, z2, z3], [z4, z5, z6, z7]) =
        (multiply16(inverse, sum), multiply16(inverse, high));
    let (z01, z27, z45) = (z0 ^ z1, z2 ^ z7, z4 ^ z5);
    [
        !(z01 ^ z5 ^ z6),
        !(z0 ^ z7),
        z01 ^ z2 ^ z45,
        z01,
        z0 ^ z27 ^ z3 ^ z4,
        !(z1 ^ z27 ^ z3),
        !(z45 ^ z7),
        z1 ^ z27,
    ]
}
