//! The non-adjacent form of a public scalar.

use super::curve::{BYTES, L};
use super::integer::Int;

/// Enough for any scalar below L.
pub const DIGITS: usize = (L.bits as usize + 2).next_multiple_of(16);

pub struct Naf {
    /// Odd or zero, and zero from `length` on.
    pub digits: [i8; DIGITS],
    pub length: usize,
}

impl Naf {
    /// Recodes sign·k, for |k| < L, into digits within ±(2·`entries` − 1). `entries` is a power of
    /// two, up to 64. About one digit in log₂(`entries`) + 3 is not zero.
    #[inline(never)]
    pub fn recode_vartime(&mut self, k: &Int, sign: i32, entries: usize) {
        let k_sign = 1 - 2 * k.sign_bit();
        let mut bytes = [0; DIGITS / 8 + 8];
        bytes[..BYTES].copy_from_slice(&k.times(k_sign).to_bytes::<BYTES>());
        let width = entries.ilog2() + 2;
        (self.digits, self.length) = ([0; DIGITS], 0);
        let (mut at, mut carry) = (0, 0);
        while at < DIGITS {
            let bits =
                (u64::from_le_bytes(*bytes[at / 8..].first_chunk().unwrap()) >> (at % 8)) as u32;
            // Bits that equal the carry give zeros, and pass it on.
            let zeros = ((bits ^ 0u32.wrapping_sub(carry)) | (1 << 24)).trailing_zeros();
            at += zeros as usize;
            if zeros < 24 {
                let window = ((bits >> zeros) & ((1 << width) - 1)) + carry;
                carry = window >> (width - 1);
                self.digits[at] = (sign * k_sign * (window as i32 - (carry << width) as i32)) as i8;
                self.length = at + 1;
                at += width as usize;
            }
        }
        debug_assert!(carry == 0);
    }
}
