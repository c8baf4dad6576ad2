//! SHA-256 and SHA-512 (FIPS 180-4): one algorithm over two word sizes.

mod blocks;
mod compress;
mod constants;
mod exports;
mod sha256;
mod sha512;

pub use blocks::{Sha256, Sha512, State};
pub use compress::Word;
