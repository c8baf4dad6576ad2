//! One field element at a time, as an [`Int`] that is not negative. A long chain of squarings is
//! nearly three times as quick this way as in one lane of a quad.

use super::curve::{self, P, WORDS};
use super::integer::Int;
use super::quad::Quad;

impl Int {
    /// self·other mod p, not reduced.
    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        let mut columns = [0; 2 * WORDS];
        for (i, &a) in self.0.iter().enumerate() {
            debug_assert!(a >= 0 && other.0[i] >= 0);
            for (column, &b) in columns[i..].iter_mut().zip(&other.0) {
                *column += a as u32 as u64 * b as u32 as u64;
            }
        }
        curve::element::reduce(&mut columns)
    }

    /// (self − other) mod p, reduced.
    #[inline(never)]
    pub fn minus(mut self, other: &Self) -> Self {
        self.add_multiple(other, -1);
        self.reduced()
    }

    pub const fn reduced(mut self) -> Self {
        P.reduce(&mut self);
        self
    }

    /// n mod p, for constants.
    pub const fn small(n: i32) -> Self {
        Self::ONE.times(n).reduced()
    }
}

/// Σ aᵢ·aⱼ over i + j = k, for a constant k.
#[inline(always)]
pub fn square_column<const N: usize>(a: &[u64; N], k: usize) -> u64 {
    let mut sum = 0;
    for i in 0..N {
        if 2 * i <= k && k - i < N {
            sum += if 2 * i == k { a[i] } else { 2 * a[i] } * a[k - i];
        }
    }
    sum
}

/// Exponentiation, of one element or of four.
pub trait Power: Sized {
    /// self^(2ⁿ)·factor.
    fn square_then_mul(&self, n: u32, factor: &Self) -> Self;

    /// self^(2ⁿ − 1), for n ≥ 2.
    #[inline(never)]
    fn pow_ones(&self, n: u32) -> Self {
        let half = if n < 4 { self } else { &self.pow_ones(n / 2) };
        let even = half.square_then_mul(n / 2, half);
        if n % 2 == 1 { even.square_then_mul(1, self) } else { even }
    }
}

impl Power for Int {
    #[inline(never)]
    fn square_then_mul(&self, n: u32, factor: &Self) -> Self {
        (0..n).fold(*self, |x, _| curve::element::square(&x)).mul(factor)
    }
}

impl Power for Quad {
    #[inline(never)]
    fn square_then_mul(&self, n: u32, factor: &Self) -> Self {
        let mut power = self.copy();
        for _ in 0..n {
            power.square();
        }
        power.mul_assign(factor);
        power
    }
}
