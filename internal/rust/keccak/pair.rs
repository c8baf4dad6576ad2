//! Two SHAKE streams of one seed, as the lattice samplers need them.

use super::{SHAKE_SUFFIX, permute_pair};
use core::arch::wasm32::*;

pub struct ShakePair<const RATE: usize>([v128; 25]);

impl<const RATE: usize> ShakePair<RATE> {
    /// Absorbs seed ‖ nonce in each half, the nonce as `nonce_bytes` (1 or 2) little-endian bytes.
    /// The seed is whole lanes, and shorter than a block.
    #[inline(always)]
    pub fn new(seed: &[u8], nonces: [u16; 2], nonce_bytes: u32) -> Self {
        debug_assert!(seed.len().is_multiple_of(8) && seed.len() + 8 < RATE);
        let mut lanes = [u64x2_splat(0); 25];
        for (lane, bytes) in lanes.iter_mut().zip(seed.as_chunks().0) {
            *lane = u64x2_splat(u64::from_le_bytes(*bytes));
        }
        let suffix = u64::from(SHAKE_SUFFIX) << (8 * nonce_bytes);
        lanes[seed.len() / 8] = u64x2(u64::from(nonces[0]) | suffix, u64::from(nonces[1]) | suffix);
        lanes[RATE / 8 - 1] = u64x2_splat(1 << 63);
        Self(lanes)
    }

    /// The next block of each stream.
    pub fn squeeze(&mut self, first: &mut [u8; RATE], second: &mut [u8; RATE]) {
        permute_pair(&mut self.0);
        let blocks = first.as_chunks_mut().0.iter_mut().zip(second.as_chunks_mut().0);
        for ((first, second), &lane) in blocks.zip(&self.0) {
            *first = u64x2_extract_lane::<0>(lane).to_le_bytes();
            *second = u64x2_extract_lane::<1>(lane).to_le_bytes();
        }
    }
}
