//! `Poly1305Kernels`, of `contract.ts`. No twin: in TypeScript, each module's `exports.ts` lists them.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::mac::State;
use crate::region::In;

#[unsafe(export_name = "poly1305Start")]
extern "C" fn start(state: &mut State, key: &[[u8; 16]; 2]) {
    state.start(key);
}

#[unsafe(export_name = "poly1305Absorb")]
extern "C" fn absorb(state: &mut State, data: In<[u8; 16]>, blocks: usize, top: u32) {
    state.absorb(data.slice(blocks), top);
}

#[unsafe(export_name = "poly1305Tag")]
extern "C" fn tag(tag: &mut [u8; 16], state: &State) {
    *tag = state.tag();
}
