/** Arithmetic modulo q, and sums and products of polynomials. */

import { N, Q } from "../../kernels/mlkem.ts";
import type { Offset } from "../../scratch.ts";
import { i16 } from "../memory.ts";

/** R = 2¹⁶ mod q, the factor that {@link montgomery} takes out, and its square. */
export const R = 2285;
const R_SQUARED = 1353;
/** q⁻¹ mod 2¹⁶, in the high half of a word. */
const Q_INVERSE = -3327 << 16;

/** x/R mod q, within q/2 + |x|/2¹⁶: so within q for |x| ≤ 2¹⁵q. */
export function montgomery(x: number): number {
  return (x - Math.imul(Math.imul(x, Q_INVERSE) >> 16, Q)) >> 16;
}

/** xz/R mod q, within q for |xz| ≤ 2¹⁵q. */
export function mul(x: number, z: number): number {
  return montgomery(Math.imul(x, z));
}

/** From any 16-bit x to [0, q). */
export function canonical(x: number): number {
  const remainder = mul(x, R);
  return remainder + (remainder >> 31 & Q);
}

function zetas(): Int16Array {
  const table = new Int16Array(128);
  for (let exponent = 0, power = R; exponent < 128; exponent++, power = power * 17 % Q) {
    let reversed = 0;
    for (let bit = 0; bit < 7; bit++) reversed |= (exponent >> bit & 1) << (6 - bit);
    table[reversed] = power > Q >> 1 ? power - Q : power;
  }
  return table;
}

/** ζ^BitRev₇(i) · R, within q/2 (appendix A). */
export const ZETAS: Int16Array = /* @__PURE__ */ zetas();

export function add(a: Offset, b: Offset, count: number): void {
  for (let i = 0; i < N * count; i++) i16[(a >> 1) + i] += i16[(b >> 1) + i];
}

export function subtract(a: Offset, b: Offset, count: number): void {
  for (let i = 0; i < N * count; i++) i16[(a >> 1) + i] -= i16[(b >> 1) + i];
}

/**
 * Algorithms 11 and 12, summed along each row before one reduction. The γ of pairs 2i and 2i + 1
 * are ±ZETAS[64 + i]. A sum has at most 8 terms of up to 2¹² · 2¹⁵, so it fits 32 bits.
 */
export function matrixMul(
  out: Offset,
  matrix: Offset,
  vector: Offset,
  rows: number,
  k: number,
): void {
  for (let row = 0; row < rows; row++) {
    const first = (matrix >> 1) + N * k * row;
    for (let i = 0; i < N; i += 2) {
      let low = 0, middle = 0, high = 0;
      for (let j = i; j < N * k; j += N) {
        const a0 = i16[first + j], a1 = i16[first + j + 1];
        const b0 = i16[(vector >> 1) + j], b1 = i16[(vector >> 1) + j + 1];
        low = low + Math.imul(a0, b0) | 0;
        middle = middle + Math.imul(a0, b1) + Math.imul(a1, b0) | 0;
        high = high + Math.imul(a1, b1) | 0;
      }
      const gamma = Math.imul(ZETAS[64 + (i >> 2)], 1 - (i & 2));
      const at = (out >> 1) + N * row + i;
      i16[at] = mul(montgomery(low + Math.imul(montgomery(high), gamma) | 0), R_SQUARED);
      i16[at + 1] = mul(montgomery(middle), R_SQUARED);
    }
  }
}
