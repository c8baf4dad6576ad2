/** The NTT and its inverse (algorithms 9 and 10). */

import { N } from "../../kernels/mlkem.ts";
import type { Offset } from "../../scratch.ts";
import { i16 } from "../memory.ts";
import { mul, R, ZETAS } from "./ring.ts";

/** 128⁻¹ · 2¹⁶ */
const SCALE = 512;

/** Each layer adds at most q, so seven take |x| ≤ q to |x| ≤ 8q < 2¹⁵ and nothing is reduced. */
export function ntt(polys: Offset, count: number): void {
  for (let f = polys >> 1; count > 0; count--, f += N) {
    for (let length = 128, i = 1; length >= 2; length >>= 1) {
      for (let start = f; start < f + N; start += 2 * length) {
        const zeta = ZETAS[i++];
        for (let j = start; j < start + length; j++) {
          const a = i16[j], t = mul(i16[j + length], zeta);
          i16[j] = a + t;
          i16[j + length] = a - t;
        }
      }
    }
  }
}

export function nttInverse(polys: Offset, count: number): void {
  for (let f = polys >> 1; count > 0; count--, f += N) {
    for (let length = 2, i = 127; length <= 128; length <<= 1) {
      for (let start = f; start < f + N; start += 2 * length) {
        const zeta = ZETAS[i--];
        for (let j = start; j < start + length; j++) {
          const a = i16[j], b = i16[j + length];
          i16[j] = mul(a + b, R);
          i16[j + length] = mul(b - a, zeta);
        }
      }
    }
    for (let j = f; j < f + N; j++) i16[j] = mul(i16[j], SCALE);
  }
}
