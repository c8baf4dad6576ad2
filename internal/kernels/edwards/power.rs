//! Exponentiation by public exponents, of one element or of four. No twin: see `field.ts`.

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
