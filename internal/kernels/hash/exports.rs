//! `HashKernels`, of `contract.ts`.

#![allow(unsafe_code, reason = "for `export_name`")]

use super::pbkdf2;
use crate::region::Out;
use crate::{keccak, sha2};

macro_rules! export {
    ($export:literal, $name:ident, $state:ty, $hash:path) => {
        #[unsafe(export_name = $export)]
        extern "C" fn $name(
            inner: &$state,
            outer: &$state,
            t: Out<u8>,
            length: usize,
            iterations: u32,
        ) {
            let t = t.slice(length);
            pbkdf2::iterate(inner, outer, t, iterations, $hash);
        }
    };
}

export!("pbkdf2Sha256", pbkdf2_sha256, sha2::Sha256, pbkdf2::sha2);
export!("pbkdf2Sha512", pbkdf2_sha512, sha2::Sha512, pbkdf2::sha2);
export!("pbkdf2Sha3", pbkdf2_sha3, keccak::State, pbkdf2::sha3);

#[unsafe(export_name = "xorBytes")]
extern "C" fn xor_bytes(data: Out<u8>, length: usize, byte: u8) {
    data.slice(length).iter_mut().for_each(|each| *each ^= byte);
}
