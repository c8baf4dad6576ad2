//! Sums of multiples of public points, in variable time. All are Straus's method: one run of
//! doublings, with an addition for each non-zero digit of each scalar.

use super::curve;
use super::gcd::split_vartime;
use super::integer::Int;
use super::lazy::Lazy;
use super::naf::{DIGITS, Naf};
use super::point::{Addend, Point, Twisted};
use super::quad::Quad;
use super::scalar;

/// A table has a row of odd multiples for every 16 bits of the scalar, so it needs 15 doublings.
const STRIDE: usize = 16;
const ROWS: usize = DIGITS / STRIDE;

const BASE_ENTRIES: usize = 64;
const KEY_ENTRIES: usize = 8;
const TERM_ENTRIES: usize = 8;

static BASE_TABLE: Lazy<[[Addend; BASE_ENTRIES]; ROWS]> =
    Lazy::new([const { [Quad::ZERO; BASE_ENTRIES] }; ROWS]);

/// The multiples of a key that is used many times.
pub struct KeyTable {
    point: Point,
    rows: [[Addend; KEY_ENTRIES]; ROWS],
}

/// A scalar, and the multiples of a point that is used once.
pub struct Term {
    row: [Addend; TERM_ENTRIES],
    scalar: Naf,
}

#[inline(never)]
fn build_rows<const ENTRIES: usize>(mut point: Twisted, rows: &mut [[Addend; ENTRIES]; ROWS]) {
    for row in rows {
        point.odd_multiples(row.iter_mut());
        point.double_times(STRIDE - 1);
    }
}

#[inline(always)]
fn add_digit(sum: &mut Twisted, row: &[Addend], digit: i8) {
    if digit != 0 {
        sum.add(&row[digit.unsigned_abs() as usize / 2], (digit >> 7 | 1).into());
    }
}

/// [s]B + the terms + a multiple of a key, for |s| < L.
#[inline(never)]
fn sum(s: &Int, terms: &[Term], key: Option<(&Naf, &KeyTable)>) -> Twisted {
    let base = BASE_TABLE.get(|rows| build_rows(Twisted::base(), rows));
    let s = naf(s, 1, BASE_ENTRIES);
    let length = terms.iter().fold(STRIDE, |length, term| length.max(term.scalar.length));
    let mut sum = Twisted::IDENTITY;
    for at in (0..length).rev() {
        for term in terms {
            add_digit(&mut sum, &term.row, term.scalar.digits[at]);
        }
        if at < STRIDE {
            for (i, row) in base.iter().enumerate() {
                add_digit(&mut sum, row, s.digits[i * STRIDE + at]);
                if let Some((k, table)) = key {
                    add_digit(&mut sum, &table.rows[i], k.digits[i * STRIDE + at]);
                }
            }
        }
        if at > 0 {
            sum.double();
        }
    }
    sum
}

const NO_DIGITS: Naf = Naf { digits: [0; DIGITS], length: 0 };
const NO_TERM: Term = Term { row: [Quad::ZERO; TERM_ENTRIES], scalar: NO_DIGITS };

fn naf(k: &Int, sign: i32, entries: usize) -> Naf {
    let mut naf = NO_DIGITS;
    naf.recode_vartime(k, sign, entries);
    naf
}

impl Term {
    /// Becomes −[k]P, for |k| < L.
    #[inline(never)]
    fn subtract(&mut self, k: &Int, point: &Point) {
        curve::twist(point).odd_multiples(self.row.iter_mut());
        self.scalar.recode_vartime(k, -1, TERM_ENTRIES);
    }
}

/// [s]B − [k]A, from a function that subtracts a multiple of the twisted A. The way there and back
/// multiplies by the degree of the isogeny, so what that leaves of k is subtracted here.
fn exactly(s: &Int, k: &Int, a: &Point, twisted: impl FnOnce(&Int, &Int) -> Twisted) -> Point {
    let remainder = k.0[0] & (curve::DEGREE - 1);
    let mut multiple = *k;
    multiple.add_multiple(&Int::ONE, -remainder);
    let twisted = twisted(&curve::divide_by_degree(s), &curve::divide_by_degree(&multiple));
    (0..remainder).fold(curve::untwist(twisted), |point, _| point.sub(a))
}

/// [s]B − [k]A.
pub fn double_mul_vartime(s: &Int, k: &Int, a: &Point) -> Point {
    exactly(s, k, a, |s, k| {
        let mut terms = [NO_TERM];
        terms[0].subtract(k, a);
        sum(s, &terms, None)
    })
}

/// Whether [s]B − [k]A − R has small order.
pub fn equation_holds_vartime(s: &Int, k: &Int, a: &Point, r: &Point) -> bool {
    // Multiplying by v changes nothing, as L does not divide it, but halves the doublings.
    let (u, v) = split_vartime(k);
    let mut terms = [NO_TERM; 2];
    terms[0].subtract(&u, a);
    terms[1].subtract(&v, r);
    sum(&scalar::mul_add(&v, s, &Int::ZERO), &terms, None).has_small_order_vartime()
}

impl KeyTable {
    pub fn build_vartime(&mut self, a: &Point) {
        self.point.0.0 = a.0.0;
        build_rows(curve::twist(a), &mut self.rows);
    }

    /// [s]B − [k]A.
    pub fn double_mul_vartime(&self, s: &Int, k: &Int) -> Point {
        exactly(s, k, &self.point, |s, k| sum(s, &[], Some((&naf(k, -1, KEY_ENTRIES), self))))
    }
}

/// How many terms share a run of doublings. More would save little, and outgrow the cache.
#[cfg(feature = "ed25519")]
pub const TERMS_AT_ONCE: usize = 128;

/// [s]B − Σ [scalars[i]]points[i]. `work` has a term for each point, up to `TERMS_AT_ONCE`.
#[cfg(feature = "ed25519")]
pub fn multi_mul_vartime(
    s: &Int,
    scalars: &[[u8; curve::BYTES]],
    points: &[Point],
    work: &mut [Term],
) -> Point {
    let mut total = sum(s, &[], None);
    for (scalars, points) in scalars.chunks(TERMS_AT_ONCE).zip(points.chunks(TERMS_AT_ONCE)) {
        let terms = &mut work[..points.len()];
        for ((term, k), point) in terms.iter_mut().zip(scalars).zip(points) {
            term.subtract(&Int::from_bytes(k), point);
        }
        total.add(&sum(&Int::ZERO, terms, None).addend(), 1);
    }
    curve::untwist(total)
}
