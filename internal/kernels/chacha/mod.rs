//! ChaCha20 (RFC 8439). With `poly1305`, it is one module.

mod exports;
mod stream;
