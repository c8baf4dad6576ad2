//! Keccak-f[1600] (FIPS 202, algorithm 7), on one state or on two in the halves of a vector.

use super::State;
use core::arch::wasm32::*;

/// ι's constants, from the LFSR of algorithm 5.
static ROUND_CONSTANTS: [u64; 24] = {
    let mut constants = [0; 24];
    let mut lfsr = 1u8;
    let mut t = 0;
    while t < 7 * 24 {
        constants[t / 7] |= ((lfsr & 1) as u64) << ((1 << (t % 7)) - 1);
        lfsr = (lfsr << 1) ^ ((lfsr >> 7) * 0x71);
        t += 1;
    }
    constants
};

trait Lane: Copy {
    fn splat(value: u64) -> Self;
    fn xor(self, other: Self) -> Self;
    /// self ∧ ¬other
    fn and_not(self, other: Self) -> Self;
    fn rotate<const BITS: u32>(self) -> Self;
}

impl Lane for u64 {
    fn splat(value: u64) -> Self {
        value
    }
    fn xor(self, other: Self) -> Self {
        self ^ other
    }
    fn and_not(self, other: Self) -> Self {
        self & !other
    }
    fn rotate<const BITS: u32>(self) -> Self {
        self.rotate_left(BITS)
    }
}

impl Lane for v128 {
    fn splat(value: u64) -> Self {
        u64x2_splat(value)
    }
    fn xor(self, other: Self) -> Self {
        v128_xor(self, other)
    }
    fn and_not(self, other: Self) -> Self {
        v128_andnot(self, other)
    }
    fn rotate<const BITS: u32>(self) -> Self {
        v128_or(u64x2_shl(self, BITS), u64x2_shr(self, 64 - BITS))
    }
}

/// Rnd of section 3.3. Each `plane!` lists the lanes that π brings to it, with their ρ offsets.
#[inline(always)]
fn round<L: Lane>(a: [L; 25], constant: u64) -> [L; 25] {
    let mut e = a;
    let c: [L; 5] =
        core::array::from_fn(|x| a[x].xor(a[x + 5]).xor(a[x + 10]).xor(a[x + 15]).xor(a[x + 20]));
    let d: [L; 5] = core::array::from_fn(|x| c[(x + 4) % 5].xor(c[(x + 1) % 5].rotate::<1>()));
    macro_rules! plane {
        ($y:literal: $($lane:literal << $bits:literal),*) => {
            let b = [$(a[$lane].xor(d[$lane % 5]).rotate::<$bits>()),*];
            for x in 0..5 {
                e[5 * $y + x] = b[x].xor(b[(x + 2) % 5].and_not(b[(x + 1) % 5]));
            }
        };
    }
    plane!(0: 0 << 0, 6 << 44, 12 << 43, 18 << 21, 24 << 14);
    plane!(1: 3 << 28, 9 << 20, 10 << 3, 16 << 45, 22 << 61);
    plane!(2: 1 << 1, 7 << 6, 13 << 25, 19 << 8, 20 << 18);
    plane!(3: 4 << 27, 5 << 36, 11 << 10, 17 << 15, 23 << 56);
    plane!(4: 2 << 62, 8 << 55, 14 << 39, 15 << 41, 21 << 2);
    e[0] = e[0].xor(L::splat(constant));
    e
}

/// Two rounds a turn spare the engine most of the moves between spill slots.
#[inline(always)]
fn rounds<L: Lane>(state: &mut [L; 25]) {
    let mut a = *state;
    for &[first, second] in ROUND_CONSTANTS.as_chunks().0 {
        a = round(round(a, first), second);
    }
    *state = a;
}

#[inline(never)]
pub fn permute(state: &mut State) {
    rounds(state);
}

#[inline(never)]
pub fn permute_pair(states: &mut [v128; 25]) {
    rounds(states);
}
