//! `SalsaKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::stream;
use crate::quartet::Batch;
use crate::region::Out;

#[unsafe(export_name = "salsa20")]
extern "C" fn salsa20(
    key: &[u8; 32],
    nonce: &[u8; 8],
    counter: u32,
    data: Out<Batch>,
    batches: usize,
) {
    stream::salsa20(key, nonce, counter, data.slice(batches));
}

#[unsafe(export_name = "hsalsa20")]
extern "C" fn hsalsa20(out: &mut [[u8; 4]; 8], key: &[u8; 32], nonce: &[u8; 16]) {
    stream::hsalsa20(out, key, nonce);
}
