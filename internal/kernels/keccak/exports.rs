//! `KeccakKernels`, of `contract.ts`.
//! No twin: in TypeScript, each module's `exports.ts` lists them.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::State;
use crate::region::{In, Out};

#[unsafe(export_name = "keccakAbsorb")]
extern "C" fn absorb(
    state: &mut State,
    rate: usize,
    position: usize,
    data: In<u8>,
    length: usize,
) -> usize {
    super::absorb(state, rate, position, data.slice(length))
}

#[unsafe(export_name = "keccakPad")]
extern "C" fn pad(state: &mut State, rate: usize, position: usize, suffix: u8) {
    super::pad(state, rate, position, suffix);
}

#[unsafe(export_name = "keccakSqueeze")]
extern "C" fn squeeze(
    state: &mut State,
    rate: usize,
    position: usize,
    out: Out<u8>,
    length: usize,
) -> usize {
    super::squeeze(state, rate, position, out.slice(length))
}
