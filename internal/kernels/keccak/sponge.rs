//! The sponge (FIPS 202, algorithm 8). `position` counts the used bytes of the current block.

use super::{State, permute};

fn xor_byte(state: &mut State, position: usize, byte: u8) {
    state[position / 8] ^= u64::from(byte) << (8 * (position % 8));
}

/// Gives the new position, which is below `rate`.
pub fn absorb(state: &mut State, rate: usize, mut position: usize, mut data: &[u8]) -> usize {
    while let Some(&byte) = data.first() {
        let mut taken = 0;
        if position.is_multiple_of(8) {
            for (lane, bytes) in state[position / 8..rate / 8].iter_mut().zip(data.as_chunks().0) {
                *lane ^= u64::from_le_bytes(*bytes);
                taken += 8;
            }
        }
        if taken == 0 {
            xor_byte(state, position, byte);
            taken = 1;
        }
        data = &data[taken..];
        position += taken;
        if position == rate {
            permute(state);
            position = 0;
        }
    }
    position
}

/// pad10*1 (algorithm 9), whose first bit is in `suffix`. Squeezing starts from position `rate`.
pub fn pad(state: &mut State, rate: usize, position: usize, suffix: u8) {
    xor_byte(state, position, suffix);
    xor_byte(state, rate - 1, 0x80);
}

/// Gives the new position, from 1 to `rate`.
pub fn squeeze(state: &mut State, rate: usize, mut position: usize, mut out: &mut [u8]) -> usize {
    while !out.is_empty() {
        if position == rate {
            permute(state);
            position = 0;
        }
        let mut given = 0;
        if position.is_multiple_of(8) {
            for (lane, bytes) in state[position / 8..rate / 8].iter().zip(out.as_chunks_mut().0) {
                *bytes = lane.to_le_bytes();
                given += 8;
            }
        }
        if given == 0 {
            out[0] = (state[position / 8] >> (8 * (position % 8))) as u8;
            given = 1;
        }
        out = &mut out[given..];
        position += given;
    }
    position
}
