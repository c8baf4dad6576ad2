//! `Sha256Kernels` and `Sha512Kernels`, of `contract.ts`.

#![allow(unsafe_code)]

use core::slice::from_raw_parts;

#[cfg(feature = "hash")]
#[unsafe(export_name = "sha256Absorb")]
unsafe extern "C" fn sha256_absorb(state: &mut super::Sha256, data: *const u8, length: usize) {
    state.absorb(unsafe { from_raw_parts(data, length) });
}

#[cfg(feature = "hash")]
#[unsafe(export_name = "sha256Finish")]
extern "C" fn sha256_finish(state: &mut super::Sha256) {
    state.finish();
}

#[unsafe(export_name = "sha512Absorb")]
unsafe extern "C" fn sha512_absorb(state: &mut super::Sha512, data: *const u8, length: usize) {
    state.absorb(unsafe { from_raw_parts(data, length) });
}

#[unsafe(export_name = "sha512Finish")]
extern "C" fn sha512_finish(state: &mut super::Sha512) {
    state.finish();
}
