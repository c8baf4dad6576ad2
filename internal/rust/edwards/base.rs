//! [s]B in constant time: one addition for each signed digit of s, from a table that is read whole.

use super::curve::{self, BYTES, L};
use super::integer::{Int, WORD_BITS, regroup};
use super::lazy::LazyTable;
use super::limbs::Limbs;
use super::point::{Addend, Point, Twisted};
use super::quad::Quad;
use core::arch::wasm32::*;
use core::hint::black_box;

const WINDOW: usize = 5;
const ENTRIES: usize = 1 << (WINDOW - 1);
/// The digits take turns at the rows, with doublings between turns.
const TURNS: usize = 2;
/// L is at most a little over 2^`L.bits`, and the last digit may carry.
const DIGITS: usize = (L.bits as usize + 2).div_ceil(WINDOW);
const ROWS: usize = DIGITS.div_ceil(TURNS);

/// Entry j of row i is [(j + 1)·2^(`WINDOW`·`TURNS`·i)]B.
static TABLE: LazyTable<ROWS, ENTRIES> = LazyTable::new();

#[inline(never)]
pub fn twisted_base() -> Twisted {
    let xy = Quad::from_ints(&curve::BASE);
    let (x_1_1_x, one_y_1_y) = (xy.pick([0, 2, 2, 0], [1; 4]), xy.pick([2, 1, 2, 1], [1; 4]));
    curve::twist(&Point(x_1_1_x.mul(&one_y_1_y)))
}

#[inline(never)]
fn build(rows: &mut [[Addend; ENTRIES]; ROWS]) {
    let mut point = twisted_base();
    for row in rows {
        point.tabulate(&point.addend(), row);
        point.double_times(WINDOW * TURNS - (WINDOW - 1));
    }
}

/// Entry `multiple` − 1 of the row, or the identity for 0.
#[inline(never)]
fn select(row: &[Addend; ENTRIES], multiple: i32) -> Addend {
    // Hidden, or LLVM would see that each mask is all or nothing.
    let mut countdown = black_box(i32x4_splat(multiple));
    let masked = |entry: &Addend, countdown: v128| {
        let mask = i32x4_eq(countdown, i32x4_splat(0));
        entry.0.map(|pair| Limbs(v128_and(pair.0, mask)))
    };
    let mut found = masked(&Addend::IDENTITY, countdown);
    for entry in row {
        countdown = i32x4_sub(countdown, i32x4_splat(1));
        let entry = masked(entry, countdown);
        found = Quad::from_fn(|i| Limbs(v128_or(found.0[i].0, entry.0[i].0)));
    }
    Addend(found)
}

pub fn mul(s: &[u8; BYTES]) -> Point {
    let table = TABLE.get(build);
    let mut windows = [0u8; DIGITS];
    regroup(
        &curve::divide_by_degree(&Int::from_bytes(s)).0,
        WORD_BITS,
        &mut windows,
        WINDOW as u32,
    );
    let mut sum = Twisted::IDENTITY;
    for turn in (0..TURNS).rev() {
        for (row, i) in table.iter().zip((turn..DIGITS).step_by(TURNS)) {
            // Booth's recoding: a window's top bit counts negatively, and once more in the next.
            let carry = if i == 0 { 0 } else { windows[i - 1] >> (WINDOW - 1) };
            let negative = black_box(windows[i] as i32 >> (WINDOW - 1));
            let digit = (windows[i] + carry) as i32 - (negative << WINDOW);
            let sign = 1 - 2 * negative;
            sum.add(&select(row, sign * digit), sign as i16);
        }
        if turn > 0 {
            sum.double_times(WINDOW);
        }
    }
    curve::untwist(sum)
}
