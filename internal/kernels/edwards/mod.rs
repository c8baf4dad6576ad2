//! The group of RFC 8032, for whichever curve the module is built for.
//!
//! The field is computed four elements at a time ([`quad`]), and a point is one such quad, so that
//! an addition is two multiplications ([`point`]). Whatever is not multiplied in bulk is built
//! on plain integers ([`integer`]): a single field [`element`], and a [`scalar`].

#[cfg(feature = "curve448")]
use crate::ed448 as curve;
#[cfg(feature = "curve25519")]
use crate::ed25519 as curve;

/// Repeats `body` for each `i` below a constant of at most 32, whatever LLVM's thresholds say.
macro_rules! unroll {
    ($i:ident < $count:expr => $body:block) => {
        unroll!($i, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31)
    };
    ($i:ident, $count:expr, $body:block, $($value:literal)*) => {{
        $({
            let $i: usize = core::convert::identity($value);
            if $i < $count $body
        })*
    }};
}
pub(crate) use unroll;

pub mod comb;
#[cfg(feature = "eddsa")]
mod eddsa;
pub mod element;
pub mod encoding;
mod exports;
pub mod gcd;
pub mod integer;
pub mod ladder;
mod lazy;
pub mod limbs;
pub mod modulus;
pub mod naf;
pub mod ordered;
pub mod point;
pub mod power;
pub mod product;
pub mod quad;
pub mod scalar;
pub mod straus;
#[cfg(feature = "xdh")]
mod xdh;
