//! `Sha256Kernels` and `Sha512Kernels`, of `contract.ts`.
//! No twin: in TypeScript, each module's `exports.ts` lists them.

#![allow(unsafe_code, reason = "for `export_name`")]

use crate::region::In;

#[cfg(feature = "hash")]
#[unsafe(export_name = "sha256Absorb")]
extern "C" fn sha256_absorb(state: &mut super::Sha256, data: In<u8>, length: usize) {
    state.absorb(data.slice(length));
}

#[cfg(feature = "hash")]
#[unsafe(export_name = "sha256Finish")]
extern "C" fn sha256_finish(state: &mut super::Sha256) {
    state.finish();
}

#[unsafe(export_name = "sha512Absorb")]
extern "C" fn sha512_absorb(state: &mut super::Sha512, data: In<u8>, length: usize) {
    state.absorb(data.slice(length));
}

#[unsafe(export_name = "sha512Finish")]
extern "C" fn sha512_finish(state: &mut super::Sha512) {
    state.finish();
}
