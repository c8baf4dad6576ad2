//! Division steps (Bernstein and Yang, ePrint 2019/266), with δ starting at ½: inversion modulo p,
//! and half-size scalars modulo L.

use super::curve::{L, P};
use super::integer::{Int, WORD_BITS};
use super::modulus::{Modulus, R_BITS};
use core::hint::black_box;

/// Two rows (f, d) and (g, e), with f odd. The steps combine them and halve, so a ratio f/d = g/e
/// that holds modulo M at the start holds for ever.
struct Rows {
    f: Int,
    d: Int,
    g: Int,
    e: Int,
    /// −δ − ½.
    zeta: i64,
}

impl Rows {
    fn new(modulus: &Modulus, g: &Int, e: &Int) -> Self {
        Self { f: modulus.value, d: Int::ZERO, g: *g, e: *e, zeta: -1 }
    }

    /// Takes at most 30 steps. They never raise max(|f|, |g|), and raise max(|d|, |e|) by less than M.
    #[inline(never)]
    fn advance(&mut self, modulus: &Modulus, steps: u32) {
        // The low words decide the steps. Their matrix, times 2³⁰, has one row in each of `uv` and `qr`.
        let (mut f, mut g, mut zeta) = (self.f.0[0] as i64, self.g.0[0] as i64, self.zeta);
        let mut uv = 1i64 << (WORD_BITS - steps);
        let mut qr = uv << 32;
        // With these hidden, LLVM cannot tell that the masks are masks.
        let (one, sign) = black_box((1, 63));
        for _ in 0..steps {
            let positive = zeta >> sign;
            let odd = -(g & one);
            let swap = positive & odd;
            g += ((f ^ positive) - positive) & odd;
            qr += ((uv ^ positive) - positive) & odd;
            f += g & swap;
            uv += qr & swap;
            zeta = (zeta ^ swap) - 1;
            g >>= 1;
            uv *= 2;
        }
        let entries = |row: i64| (row as i32, ((row + (1 << 31)) >> 32) as i32);
        let ((u, v), (q, r)) = (entries(uv), entries(qr));
        // 2³⁰ divides the new f and g, so no multiple of M is added to them.
        *self = Self {
            f: modulus.combine(u, &self.f, v, &self.g),
            d: modulus.combine(u, &self.d, v, &self.e),
            g: modulus.combine(q, &self.f, r, &self.g),
            e: modulus.combine(q, &self.d, r, &self.e),
            zeta,
        };
    }
}

/// 1/x mod p, reduced, for a reduced x; 0 for 0. If `public`, it stops as soon as it is done.
#[inline(never)]
pub fn invert(x: &Int, public: bool) -> Int {
    // Wuille's bound (safegcd-bounds) on the steps that bring g to 0, and so f to ±1.
    const ROUNDS: u32 = ((45907 * P.bits + 26313) / 19929).div_ceil(WORD_BITS);
    let mut rows = Rows::new(&P, x, &Int::ONE);
    for _ in 0..ROUNDS {
        rows.advance(&P, WORD_BITS);
        if public && rows.g.is_zero_vartime() {
            break;
        }
    }
    debug_assert!(rows.g.is_zero_vartime());
    let mut inverse = rows.d.times(1 - 2 * rows.f.sign_bit());
    P.reduce(&mut inverse);
    inverse
}

/// Writes a reduced k as u/v mod L, with |u| < L and 0 < |v| < L. Both are about √L for all but a
/// few k, and nothing relies on that but speed. The idea is Pornin's (ePrint 2020/454).
///
/// Halfway through an inversion, g has shrunk to √L and the matrix of the steps has grown to √L.
/// Starting from (k·2ⁿ, 2ⁿ) makes the n halvings of e exact, so e is an entry of that matrix.
pub fn split_vartime(k: &Int) -> (Int, Int) {
    const N: u32 = L.bits - 1;
    let mut g = L.mul(k, &const { L.power_of_two(R_BITS + N) });
    L.reduce(&mut g);
    let mut rows = Rows::new(&L, &g, &const { Int::power_of_two(N) });
    rows.advance(&L, N % WORD_BITS);
    for _ in 0..N / WORD_BITS {
        rows.advance(&L, WORD_BITS);
    }
    // |g| stays below L. So e = 0 would force g = 0, a row of zeros in an invertible matrix.
    (rows.g, rows.e)
}
