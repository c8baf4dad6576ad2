//! Arithmetic mod p = 2¹³⁰ − 5, in five limbs of 26 bits.

use core::array::from_fn;

const MASK: u64 = (1 << 26) - 1;

#[repr(C)]
pub struct State {
    /// Each below 2²⁶.
    r: [u32; 5],
    /// Each below 2²⁶, but for the second, which is below 2²⁶ + 2¹⁰.
    h: [u32; 5],
    s: [u8; 16],
}

/// The limbs of a number below 2¹²⁸.
#[inline(always)]
fn limbs(x: u128) -> [u64; 5] {
    from_fn(|i| (x >> (26 * i)) as u64 & MASK)
}

/// Adds `carry` and carries along the limbs. Gives the multiple of 2¹³⁰ that is left.
#[inline(always)]
fn propagate(h: &mut [u64; 5], mut carry: u64) -> u64 {
    for limb in h {
        let sum = *limb + carry;
        (*limb, carry) = (sum & MASK, sum >> 26);
    }
    carry
}

impl State {
    pub fn start(&mut self, [r, s]: &[[u8; 16]; 2]) {
        let clamped = u128::from_le_bytes(*r) & 0x0ffffffc_0ffffffc_0ffffffc_0fffffff;
        *self = Self { r: limbs(clamped).map(|limb| limb as u32), h: [0; 5], s: *s };
    }

    /// h = (h + block + top·2¹²⁸)·r, for each block.
    pub fn absorb(&mut self, blocks: &[[u8; 16]], top: u32) {
        let (r, mut h) = (self.r.map(u64::from), self.h.map(u64::from));
        for block in blocks {
            let mut m = limbs(u128::from_le_bytes(*block));
            m[4] |= u64::from(top & 1) << 24;
            let a: [u64; 5] = from_fn(|i| h[i] + m[i]);
            // As 2¹³⁰ = 5, a column has 21 products at most, each below 1.01·2⁵³: below 2⁵⁸ in all.
            let column = |k: usize| {
                (0..5).map(|i| a[i] * if i <= k { r[k - i] } else { 5 * r[k + 5 - i] }).sum()
            };
            h = from_fn(column);
            // The last column has 5 products, so the carry is below 2³⁰.
            let first = 5 * propagate(&mut h, 0) + h[0];
            (h[0], h[1]) = (first & MASK, h[1] + (first >> 26));
            debug_assert!(h[1] < (1 << 26) + (1 << 10));
        }
        self.h = h.map(|limb| limb as u32);
    }

    /// (h mod p) + s, mod 2¹²⁸.
    pub fn tag(&self) -> [u8; 16] {
        let mut h = self.h.map(u64::from);
        // h < 2p. It is p or more just if h + 5 reaches 2¹³⁰, and then h + 5 has the bits of h − p.
        let reaches_p = propagate(&mut { h }, 5);
        propagate(&mut h, 5 * core::hint::black_box(reaches_p));
        let value = (0..5).fold(0, |value, i| value | u128::from(h[i]) << (26 * i));
        // In words, with a computed carry: a sum of 128 bits would compile to a comparison.
        let s = u128::from_le_bytes(self.s);
        let (mut tag, mut sum) = ([[0; 4]; 4], 0);
        for (i, bytes) in tag.iter_mut().enumerate() {
            sum = (sum >> 32)
                + u64::from((value >> (32 * i)) as u32)
                + u64::from((s >> (32 * i)) as u32);
            *bytes = (sum as u32).to_le_bytes();
        }
        *tag.as_flattened().first_chunk().unwrap()
    }
}
