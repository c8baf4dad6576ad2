//! Four field elements, one in each 32-bit lane, as signed limbs of w = `LIMB_BITS` bits.
//!
//! Bounds are in units of `TIGHT`. Products and carried quads are tight, a sum of two of them has
//! size 2, and so on. Each curve's `field` says which sizes it can multiply, and debug builds check.

use super::curve::{self, LIMB_BITS, P, PAIRS};
use super::integer::{Int, WORD_BITS, regroup};
use super::limbs::Limbs;
use crate::simd::{load, store};
use core::arch::wasm32::*;
use core::array::from_fn;

/// Half the radix, and the last carry of [`Quad::from_columns`]: at most 2³²/2^(2w).
pub const TIGHT: i64 = (1 << (LIMB_BITS - 1)) + (1 << (32 - 2 * LIMB_BITS));

#[repr(transparent)]
pub struct Quad(pub [Limbs; PAIRS]);

impl Quad {
    /// For constants: four integers within ±2^(2w−2).
    pub const fn small(values: [i32; 4]) -> Self {
        let (mut low, mut high, mut lane) = ([0; 4], [0; 4], 0);
        while lane < 4 {
            let carry = (values[lane] + (1 << (LIMB_BITS - 1))) >> LIMB_BITS;
            (low[lane], high[lane]) = ((values[lane] - (carry << LIMB_BITS)) as i16, carry as i16);
            lane += 1;
        }
        let mut pairs = [Limbs::ZERO; PAIRS];
        pairs[0] = Limbs::new(low, high);
        Self(pairs)
    }

    #[inline(always)]
    pub fn from_fn(pair: impl Fn(usize) -> Limbs) -> Self {
        let mut pairs = [Limbs::ZERO; PAIRS];
        for (i, out) in pairs.iter_mut().enumerate() {
            *out = pair(i);
        }
        Self(pairs)
    }

    #[inline(always)]
    pub fn map(&self, f: impl Fn(Limbs) -> Limbs) -> Self {
        Self::from_fn(|i| f(self.0[i]))
    }

    /// The tight quad with these wide pairs, each within ±2³⁰.
    #[inline(always)]
    pub fn from_wide(wide: impl Fn(usize) -> v128) -> Self {
        Self(carry(wide, curve::wrap))
    }

    /// The tight quad with these columns. They must leave room in an i32 for a bias of 2^(2w−1) +
    /// 2^(w−1) and a carry of 2^(31−w), and for what `wrap` makes of such a carry.
    #[inline(always)]
    pub fn from_columns(mut columns: [v128; 2 * PAIRS]) -> Self {
        // The last pair goes first, so that its carry is ready to wrap around.
        let mut carry = i32x4_splat(0);
        let (last, overflow) =
            Limbs::from_columns(columns[2 * PAIRS - 2], columns[2 * PAIRS - 1], carry);
        curve::wrap(&mut columns, overflow);
        let mut pairs = [Limbs::ZERO; PAIRS];
        unroll!(i < PAIRS - 1 => {
            (pairs[i], carry) = Limbs::from_columns(columns[2 * i], columns[2 * i + 1], carry);
        });
        pairs[PAIRS - 1] = Limbs::narrow(i32x4_add(last.widen(), carry));
        Self(pairs)
    }

    /// A quad of size 2, made fit to be either operand of a product.
    #[inline(always)]
    pub fn operand(pair: impl Fn(usize) -> Limbs) -> Self {
        if curve::LAZY_CARRIES { Self::from_fn(pair) } else { Self::from_wide(|i| pair(i).widen()) }
    }

    /// The largest limb, for assertions.
    pub fn magnitude(&self) -> i64 {
        let mut limbs = [0u16; 8];
        store(
            &mut limbs,
            self.0.iter().fold(i32x4_splat(0), |max, pair| u16x8_max(max, i16x8_abs(pair.0))),
        );
        limbs.into_iter().fold(0, u16::max).into()
    }
}

/// What is off the hot paths shares the few functions below, to keep the module small.
impl Quad {
    /// Lane i is factors[i] times lane from[i], whose index is public.
    #[inline(never)]
    pub fn pick(&self, from: [u8; 4], factors: [i8; 4]) -> Self {
        let spread =
            |bytes: [u8; 4]| u8x16_swizzle(u32x4_splat(u32::from_le_bytes(bytes)), LANE_OF_BYTE);
        let indices = u8x16_add(u8x16_shl(spread(from), 2), u32x4_splat(0x03020100));
        let factors = Limbs(i16x8_shr(spread(factors.map(i8::cast_unsigned)), 8));
        self.map(|pair| Limbs(u8x16_swizzle(pair.0, indices)) * factors)
    }

    pub fn scale(&self, factors: [i8; 4]) -> Self {
        self.pick([0, 1, 2, 3], factors)
    }

    /// The tight sum of any two quads.
    #[inline(never)]
    pub fn add(&self, other: &Self) -> Self {
        Self::from_wide(|i| i32x4_add(self.0[i].widen(), other.0[i].widen()))
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.scale([-1; 4]))
    }

    /// Up to four integers in [0, 2^`P.bits`). The other lanes are 0.
    #[inline(never)]
    pub fn from_ints(ints: &[Int]) -> Self {
        let mut wide = [[0; 4]; PAIRS];
        for (lane, int) in (0..4).zip(ints) {
            let mut pairs = [0; PAIRS];
            regroup(&int.0, WORD_BITS, &mut pairs, 2 * LIMB_BITS);
            for (wide, pair) in wide.iter_mut().zip(pairs) {
                wide[lane] = pair;
            }
        }
        Self::from_fn(|i| Limbs::narrow(load(&wide[i]))).add(&ZERO)
    }

    /// One element, reduced.
    #[inline(never)]
    pub fn lane(&self, lane: usize) -> Int {
        let first = self.pick([lane as u8; 4], [1; 4]);
        let pairs: [i32; PAIRS] = from_fn(|i| i32x4_extract_lane::<0>(first.0[i].widen()));
        let mut int = Int::ZERO;
        regroup(&pairs, 2 * LIMB_BITS, &mut int.0, WORD_BITS);
        P.reduce(&mut int);
        int
    }

    /// self^(2ⁿ)·factor, for n ≥ 1.
    #[inline(never)]
    pub fn square_then_mul(&self, n: u32, factor: &Self) -> Self {
        let mut power = Self(self.0);
        for _ in 0..n {
            power.square();
        }
        power.mul(factor)
    }

    /// self^(2ⁿ − 1).
    #[inline(never)]
    pub fn pow_ones(&self, n: u32) -> Self {
        let mut power = Self(self.0);
        for bit in (0..n.ilog2()).rev() {
            power = power.square_then_mul(n >> (bit + 1), &power);
            if (n >> bit) & 1 == 1 {
                power = power.square_then_mul(1, self);
            }
        }
        power
    }
}

static ZERO: Quad = Quad::small([0; 4]);
const LANE_OF_BYTE: v128 = u8x16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);

/// Carries from each wide pair into the next, all at once. `overflow` disposes of the last carry.
#[inline(always)]
pub fn carry<const N: usize>(
    wide: impl Fn(usize) -> v128,
    overflow: impl Fn(&mut [v128; N], v128),
) -> [Limbs; N] {
    let mut carry = i32x4_splat(0);
    let mut biased = [carry; N];
    for (i, out) in biased.iter_mut().enumerate() {
        let (rest, next) = Limbs::split_wide(wide(i));
        (*out, carry) = (i32x4_add(rest, carry), next);
    }
    overflow(&mut biased, carry);
    let mut pairs = [Limbs::ZERO; N];
    for (out, biased) in pairs.iter_mut().zip(biased) {
        *out = Limbs::narrow_biased(biased);
    }
    pairs
}
