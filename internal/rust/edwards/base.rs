//! [s]B in constant time: one addition for each signed digit of s, from a table that is read whole.

use super::curve::{self, BYTES, L, PAIRS, WORD_BITS};
use super::integer::{Int, regroup};
use super::lazy::LazyTable;
use super::limbs::Limbs;
use super::point::{Addend, Point, Twisted};
use super::quad::Quad;
use crate::lanes::*;
use core::array::from_fn;
use core::hint::black_box;

const WINDOW: usize = 5;
const ENTRIES: usize = 1 << (WINDOW - 1);
/// L is at most a little over 2^`L.bits`, and the last digit may carry.
const DIGITS: usize = (L.bits as usize + 2).div_ceil(WINDOW);

/// Entry j of row i is [(j + 1)·2^(`WINDOW`·i)]B.
static TABLE: LazyTable<DIGITS, ENTRIES> = LazyTable::new();

#[inline(never)]
pub fn twisted_base() -> Twisted {
    let [x, y] = curve::BASE;
    curve::twist(&Point(Quad::from_ints(&[x, y, Int::ONE, x.mul(&y).reduced()])))
}

#[inline(never)]
fn build(rows: &mut [[Addend; ENTRIES]; DIGITS]) {
    let mut point = twisted_base();
    for row in rows {
        point.tabulate(&point.addend(), row);
        point.double();
    }
}

/// Sets `found` to entry `multiple` − 1 of the row, or to the identity for 0.
#[inline(never)]
fn select(found: &mut Addend, row: &[Addend; ENTRIES], multiple: i32) {
    // As many pairs at a time as stay in registers.
    const AT_ONCE: usize = if PAIRS <= 12 { PAIRS } else { PAIRS / 2 };
    // Hidden, or LLVM would see that each mask is all or nothing.
    let (multiple, zero) = (black_box(i32x4_splat(multiple)), i32x4_splat(0));
    unroll!(part < PAIRS / AT_ONCE => {
        let masked = |entry: &Addend, countdown: v128, i: usize| {
            v128_and(entry.0.0[part * AT_ONCE + i].0, i32x4_eq(countdown, zero))
        };
        let mut countdown = multiple;
        let mut pairs: [v128; AT_ONCE] = from_fn(|i| masked(&Addend::IDENTITY, countdown, i));
        for entry in row {
            countdown = i32x4_sub(countdown, i32x4_splat(1));
            let entry = black_box(entry);
            pairs = from_fn(|i| v128_or(pairs[i], masked(entry, countdown, i)));
        }
        for (i, pair) in pairs.into_iter().enumerate() {
            found.0.0[part * AT_ONCE + i] = Limbs(pair);
        }
    });
}

pub fn mul(s: &[u8; BYTES]) -> Point {
    let table = TABLE.get(build);
    let mut windows = [0; DIGITS];
    regroup(
        &curve::divide_by_degree(&Int::from_bytes(s)).0,
        WORD_BITS,
        &mut windows,
        WINDOW as u32,
    );
    let (mut sum, mut addend, mut carry) = (Twisted::IDENTITY, Addend::IDENTITY, 0);
    for (row, window) in table.iter().zip(&windows) {
        // Booth's recoding: a window's top bit counts negatively, and once more in the next.
        let negative: i32 = black_box(window >> (WINDOW - 1));
        let sign = 1 - 2 * negative;
        select(&mut addend, row, sign * (window + carry - (negative << WINDOW)));
        sum.add(&addend, sign as i16);
        carry = negative;
    }
    debug_assert!(carry == 0);
    curve::untwist(sum)
}
