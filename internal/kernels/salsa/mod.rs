//! Salsa20 and HSalsa20, for NaCl's box. With `poly1305`, they are one module.

mod exports;
mod stream;
