//! What the hash module has beyond Keccak and SHA-2.

mod exports;
mod pbkdf2;
