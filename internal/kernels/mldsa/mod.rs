//! The arithmetic of ML-DSA (FIPS 204). `contract.ts` states each kernel's ranges and
//! what it may disclose.

mod exports;
mod ntt;
mod pack;
mod ring;
mod rounding;
mod sample;

use core::arch::wasm32::v128;

const Q: i32 = (1 << 23) - (1 << 13) + 1;

/// 256 coefficients, four to a vector.
type Poly = [v128; 64];
/// The same memory, for code that visits one coefficient at a time.
type Coefficients = [i32; 256];
