//! The Montgomery ladder for engines with wide arithmetic, where a 64 × 64-bit product is one
//! instruction and plain limbs beat the quads of `edwards`.

#[cfg(feature = "x25519-wide")]
#[path = "field25519.rs"]
mod field;
#[cfg(feature = "x448-wide")]
#[path = "field448.rs"]
mod field;

mod element;
mod exports;
mod ladder;
