//! FIPS 203: the ring, samplers and encodings of ML-KEM, eight coefficients at a time.

mod exports;
mod ntt;
mod pack;
mod ring;
mod sample;

const Q: i16 = 3329;
const N: usize = 256;

type Poly = [core::arch::wasm32::v128; N / 8];
