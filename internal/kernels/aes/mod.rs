//! The two halves of AES-GCM: AES in counter mode, and GHASH.

mod ctr;
mod exports;
mod ghash;
mod sbox;
