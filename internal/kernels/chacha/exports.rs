//! `ChaChaKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::stream;
use crate::quartet::Batch;
use crate::region::Out;

#[unsafe(export_name = "chacha20")]
extern "C" fn chacha20(
    key: &[u8; 32],
    nonce: &[u8; 12],
    counter: u32,
    data: Out<Batch>,
    batches: usize,
) {
    stream::chacha20(key, nonce, counter, data.slice(batches));
}
