//! Signed integers of a fixed size, somewhat larger than p. All of it is constant time.

use super::curve::WORDS;

pub const WORD_BITS: u32 = 30;
pub const WORD_MASK: i32 = (1 << WORD_BITS) - 1;

/// Little-endian words in [0, 2³⁰), but for the last, which holds the sign and is within ±2³⁰.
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

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut x = Self::ZERO;
        regroup(bytes, 8, &mut x.0, WORD_BITS);
        x
    }

    /// Fills `bytes`, which the value must fit.
    pub fn write(&self, bytes: &mut [u8]) {
        regroup(&self.0, WORD_BITS, bytes, 8);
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

    pub fn times(&self, factor: i32) -> Self {
        let mut product = Self::ZERO;
        product.add_multiple(self, factor);
        product
    }
}

pub trait Digit: Copy + Into<i64> {
    fn truncate(value: i64) -> Self;
}

impl Digit for u8 {
    fn truncate(value: i64) -> Self {
        value as u8
    }
}

impl Digit for i32 {
    fn truncate(value: i64) -> Self {
        value as i32
    }
}

/// Changes the radix of a little-endian number, to one of at most 30 bits. The digits that come in
/// may be signed. Those that go out are not, but for the last, which takes all that is left.
#[inline(never)]
pub fn regroup<F: Digit, T: Digit>(from: &[F], from_bits: u32, to: &mut [T], to_bits: u32) {
    let mut from = from.iter();
    let (mut pending, mut pending_bits) = (0i64, 0);
    let last = to.len() - 1;
    for (i, digit) in to.iter_mut().enumerate() {
        while pending_bits < to_bits {
            pending += from.next().map_or(0, |&digit| digit.into()) << pending_bits;
            pending_bits += from_bits;
        }
        *digit = T::truncate(if i == last { pending } else { pending & ((1 << to_bits) - 1) });
        pending >>= to_bits;
        pending_bits -= to_bits;
    }
    debug_assert!(from.all(|&digit| digit.into() == 0));
}
