//! What the X25519 module has beyond `edwards`.

mod peer;
