//! `KeccakKernels`, of `contract.ts`.

#![allow(unsafe_code)]

use super::State;
use core::slice::{from_raw_parts, from_raw_parts_mut};

#[unsafe(export_name = "keccakAbsorb")]
unsafe extern "C" fn absorb(
    state: &mut State,
    rate: usize,
    position: usize,
    data: *const u8,
    length: usize,
) -> usize {
    super::absorb(state, rate, position, unsafe { from_raw_parts(data, length) })
}

#[unsafe(export_name = "keccakPad")]
extern "C" fn pad(state: &mut State, rate: usize, position: usize, suffix: u8) {
    super::pad(state, rate, position, suffix);
}

#[unsafe(export_name = "keccakSqueeze")]
unsafe extern "C" fn squeeze(
    state: &mut State,
    rate: usize,
    position: usize,
    out: *mut u8,
    length: usize,
) -> usize {
    super::squeeze(state, rate, position, unsafe { from_raw_parts_mut(out, length) })
}
