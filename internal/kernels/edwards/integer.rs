//! Signed integers of a fixed size, somewhat larger than p. All of it is constant time.
//! No twin: in TypeScript, elements and scalars share no form.

use super::curve::{WORD_BITS, WORDS};

pub const WORD_MASK: i32 = (1 << WORD_BITS) - 1;

/// Little-endian words in [0, W), where W = 2^`WORD_BITS` ≤ 2³⁰. The last holds the sign, and is
/// within ±W. Slightly larger words are put right by the next [`Int::add_multiple`].
#[derive(Clone, Copy)]
pub struct Int(pub [i32; WORDS]);

impl Int {
    pub const ZERO: Self = Self([0; WORDS]);
    pub const ONE: Self = Self::power_of_two(0);

    /// For constants.
    pub const fn power_of_two(exponent: u32) -> Self {
        let mut x = Self::ZERO;
        x.0[(exponent / WORD_BITS) as usize] = 1 << (exponent % WORD_BITS);
        x
    }

    /// For constants.
    pub const fn from_hex(hex: &str) -> Self {
        let (mut x, mut i) = (Self::ZERO, 0);
        while i < hex.len() {
            let digit = (hex.as_bytes()[i] as char).to_digit(16).unwrap();
            let so_far = x;
            x.add_multiple(&so_far, 15);
            x.add_multiple(&Self::ONE, digit as i32);
            i += 1;
        }
        x
    }

    #[inline(never)]
    pub fn from_bytes<const N: usize>(bytes: &[u8; N]) -> Self {
        let mut padded = [[0; 4]; WORDS];
        padded.as_flattened_mut()[..N].copy_from_slice(bytes);
        let mut x = Self::ZERO;
        regroup(&padded, 32, &mut x.0, WORD_BITS);
        x
    }

    /// The value must fit.
    #[inline(never)]
    pub fn to_bytes<const N: usize>(self) -> [u8; N] {
        let mut padded = [[0; 4]; WORDS];
        regroup(&self.0, WORD_BITS, &mut padded[..N.div_ceil(4)], 32);
        *padded.as_flattened().first_chunk().unwrap()
    }

    /// 1 if negative, else 0.
    pub const fn sign_bit(&self) -> i32 {
        (self.0[WORDS - 1] as u32 >> 31) as i32
    }

    pub fn is_zero_vartime(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// Adds factor·other. It is never inlined, so a factor of 0 or 1 cannot become a branch.
    #[inline(never)]
    pub const fn add_multiple(&mut self, other: &Self, factor: i32) {
        let (mut sum, mut i) = (0, 0);
        while i < WORDS {
            sum = (sum >> WORD_BITS) + self.0[i] as i64 + other.0[i] as i64 * factor as i64;
            self.0[i] = sum as i32 & WORD_MASK;
            i += 1;
        }
        debug_assert!(sum.abs() <= 1 << WORD_BITS);
        self.0[WORDS - 1] = sum as i32;
    }

    pub const fn times(&self, factor: i32) -> Self {
        let mut product = Self::ZERO;
        product.add_multiple(self, factor);
        product
    }
}

pub trait Digit: Copy {
    fn value(self) -> i64;
    fn truncate(value: i64) -> Self;
}

impl Digit for [u8; 4] {
    fn value(self) -> i64 {
        u32::from_le_bytes(self).into()
    }

    fn truncate(value: i64) -> Self {
        (value as u32).to_le_bytes()
    }
}

impl Digit for i32 {
    fn value(self) -> i64 {
        self.into()
    }

    fn truncate(value: i64) -> Self {
        value as i32
    }
}

/// Changes the radix of a little-endian number, where the two radices have at most 62 bits together.
/// The digits that come in may be signed. Those that go out are not, but for the last, which takes
/// all that is left.
#[inline(never)]
pub fn regroup<F: Digit, T: Digit>(from: &[F], from_bits: u32, to: &mut [T], to_bits: u32) {
    let mut from = from.iter();
    let (mut pending, mut pending_bits, mut unmasked) = (0, 0, 0);
    for digit in to.iter_mut() {
        while pending_bits < to_bits {
            pending += from.next().map_or(0, |digit| digit.value()) << pending_bits;
            pending_bits += from_bits;
        }
        *digit = T::truncate(pending & ((1 << to_bits) - 1));
        (unmasked, pending) = (pending, pending >> to_bits);
        pending_bits -= to_bits;
    }
    to[to.len() - 1] = T::truncate(unmasked);
    debug_assert!(from.all(|digit| digit.value() == 0));
}
