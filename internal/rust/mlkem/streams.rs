//! Runs many short SHAKE streams and one long hash on the two halves of a paired Keccak state. A
//! half takes the next job as soon as its own ends, so neither waits for the other.

use crate::keccak::{SHAKE256_RATE, permute_pair};
use crate::simd::store;
use core::arch::wasm32::*;

/// A block of output at either rate, padded to whole vectors.
pub type Block = [u8; 176];

/// SHAKE streams of seed ‖ nonce.
pub trait Streams {
    const RATE: usize;
    fn count(&self) -> usize;
    /// The stream's nonce followed by SHAKE's suffix, as a little-endian word.
    fn tail(&self, index: usize) -> u64;
    /// Takes the stream's next block, and tells whether that was enough. `half` runs one stream at a
    /// time, and `progress` starts at 0.
    fn consume(&mut self, index: usize, half: usize, progress: &mut usize, block: &Block) -> bool;
}

/// SHA3-256 or 32 bytes of SHAKE256, which have the same rate. Empty data means no hash.
pub struct Hash<'a> {
    pub digest: &'a mut [u8],
    pub data: &'a [u8],
    pub suffix: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Idle,
    Hash,
    Stream(usize),
}

/// The bits that belong to each half.
static HALVES: [v128; 2] = [u64x2(!0, 0), u64x2(0, !0)];

struct Pair([v128; 25]);

impl Pair {
    #[inline(always)]
    fn xor(&mut self, half: usize, lane: usize, word: u64) {
        self.0[lane] = v128_xor(self.0[lane], v128_and(u64x2_splat(word), HALVES[half]));
    }

    #[inline(always)]
    fn absorb<const LENGTH: usize>(&mut self, half: usize, bytes: &[u8; LENGTH]) {
        for (lane, word) in bytes.as_chunks().0.iter().enumerate() {
            self.xor(half, lane, u64::from_le_bytes(*word));
        }
    }

    #[inline(always)]
    fn start(&mut self, half: usize, rate: usize, seed: &[u8; 32], tail: u64) {
        self.0 = self.0.map(|lane| v128_andnot(lane, HALVES[half]));
        self.absorb(half, seed);
        self.xor(half, 4, tail);
        self.xor(half, rate / 8 - 1, 1 << 63);
    }

    /// Absorbs the next block of the hash, and tells whether it was the last.
    #[inline(always)]
    fn absorb_hash(&mut self, hash: &mut Hash) -> bool {
        let mut last = [0; SHAKE256_RATE];
        let (block, rest) = hash.data.split_first_chunk().unwrap_or_else(|| {
            last[..hash.data.len()].copy_from_slice(hash.data);
            last[hash.data.len()] = hash.suffix;
            last[SHAKE256_RATE - 1] |= 0x80;
            (&last, &[])
        });
        self.absorb(0, block);
        core::mem::replace(&mut hash.data, rest).len() < SHAKE256_RATE
    }

    /// Copies out the first `lanes` lanes of each half, two at a time.
    #[inline(always)]
    fn split(&self, blocks: &mut [Block; 2], lanes: usize) {
        for i in 0..lanes.div_ceil(2) {
            let (a, b) = (self.0[2 * i], self.0[2 * i + 1]);
            store(&mut blocks[0][16 * i..], i64x2_shuffle::<0, 2>(a, b));
            store(&mut blocks[1][16 * i..], i64x2_shuffle::<1, 3>(a, b));
        }
    }
}

pub fn run<S: Streams>(mut streams: S, seed: &[u8; 32], mut hash: Hash) {
    let mut pair = Pair([u64x2_splat(0); 25]);
    let mut blocks = [[0; _]; 2];
    let mut waiting = 0..streams.count();
    let mut jobs = [if hash.data.is_empty() { Job::Idle } else { Job::Hash }, Job::Idle];
    let mut progress = [0; 2];
    loop {
        for half in 0..2 {
            if jobs[half] == Job::Idle
                && let Some(index) = waiting.next()
            {
                pair.start(half, S::RATE, seed, streams.tail(index));
                (jobs[half], progress[half]) = (Job::Stream(index), 0);
            }
        }
        if jobs == [Job::Idle; 2] {
            return;
        }
        let hash_ends = jobs[0] == Job::Hash && pair.absorb_hash(&mut hash);
        permute_pair(&mut pair.0);
        pair.split(&mut blocks, S::RATE / 8);
        for half in 0..2 {
            if let Job::Stream(index) = jobs[half]
                && streams.consume(index, half, &mut progress[half], &blocks[half])
            {
                jobs[half] = Job::Idle;
            }
        }
        if hash_ends {
            hash.digest.copy_from_slice(&blocks[0][..32]);
            jobs[0] = Job::Idle;
        }
    }
}
