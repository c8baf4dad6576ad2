//! The loop of PBKDF2's function F (RFC 8018, section 5.2).

use crate::{keccak, sha2};

/// `hash(state, u)` replaces `u` by the digest of what `state` has absorbed, followed by `u`.
pub fn iterate<S>(
    inner: &S,
    outer: &S,
    t: &mut [u8],
    iterations: u32,
    hash: impl Fn(&S, &mut [u8]),
) {
    let u = &mut [0; 64][..t.len()];
    u.copy_from_slice(t);
    for _ in 1..iterations {
        hash(inner, u);
        hash(outer, u);
        for (t, u) in t.iter_mut().zip(&*u) {
            *t ^= u;
        }
    }
}

pub fn sha2<W: sha2::Word, const BLOCK: usize>(state: &sha2::State<W, BLOCK>, u: &mut [u8]) {
    let mut state = *state;
    state.absorb(u);
    state.finish();
    state.read(u);
}

pub fn sha3(state: &keccak::State, u: &mut [u8]) {
    let mut state = *state;
    let rate = 200 - 2 * u.len();
    let position = keccak::absorb(&mut state, rate, 0, u);
    keccak::pad(&mut state, rate, position, 0x06);
    keccak::squeeze(&mut state, rate, rate, u);
}
