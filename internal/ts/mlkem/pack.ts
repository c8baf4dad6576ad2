/** Encoding and compression (section 4.2.1). */

import { N, Q } from "../../kernels/mlkem.ts";
import type { Offset } from "../../scratch.ts";
import { i16, u8, words } from "../memory.ts";
import { canonical } from "./ring.ts";

// File constants are faster than imports, as in ring.ts.
const q = Q, coefficients = i16, view = words;

/** ⌈2²⁶/q⌉ */
const RECIPROCAL = 20159;

export function encode(bytes: Offset, polys: Offset, count: number): void {
  for (let i = polys >> 1, end = i + N * count; i < end; i += 2, bytes += 3) {
    const pair = canonical(coefficients[i]) | canonical(coefficients[i + 1]) << 12;
    view.setUint16(bytes, pair, true);
    u8[bytes + 2] = pair >> 16;
  }
}

export function decode(polys: Offset, bytes: Offset, count: number): number {
  let signs = -1;
  for (let i = polys >> 1, end = i + N * count; i < end; i += 2, bytes += 3) {
    const even = view.getUint16(bytes, true) & 0xfff, odd = view.getUint16(bytes + 1, true) >> 4;
    coefficients[i] = even;
    coefficients[i + 1] = odd;
    signs &= (even - q) & (odd - q);
  }
  return signs >>> 31;
}

/**
 * ⌊2ᵈx/q⌉ mod 2ᵈ depends on x mod q alone, so x needs no reduction. The reciprocal is within 1 of
 * 2¹⁵⁺ᵈ/q, so the estimate is off by at most 1, and its remainder tells which way.
 */
export function compress(bytes: Offset, polys: Offset, count: number, d: number): void {
  const reciprocal = RECIPROCAL >> (11 - d), mask = (1 << d) - 1;
  for (let i = polys >> 1, end = i + N * count, pending = 0, bits = 0; i < end; i++) {
    const estimate = (Math.imul(coefficients[i], reciprocal) + (1 << 14)) >> 15;
    const remainder = (coefficients[i] << d) - Math.imul(estimate, q);
    const y = estimate + ((remainder + (q >> 1)) >> 31) - (((q >> 1) - remainder) >> 31);
    pending |= (y & mask) << bits;
    bits += d;
    if (bits >= 16) {
      view.setUint16(bytes, pending, true);
      bytes += 2;
      pending >>= 16;
      bits -= 16;
    }
  }
}

export function decompress(polys: Offset, bytes: Offset, count: number, d: number): void {
  const half = 1 << (d - 1), mask = (1 << d) - 1;
  for (let i = polys >> 1, end = i + N * count, pending = 0, bits = 0; i < end; i++) {
    if (bits < d) {
      pending |= view.getUint16(bytes, true) << bits;
      bytes += 2;
      bits += 16;
    }
    coefficients[i] = (Math.imul(pending & mask, q) + half) >> d;
    pending >>= d;
    bits -= d;
  }
}

/** Implicit rejection (algorithm 18, lines 9 to 11). */
export function replaceIfDifferent(
  key: Offset,
  other: Offset,
  a: Offset,
  b: Offset,
  length: number,
): void {
  let differences = 0;
  for (let i = 0; i < length; i += 2) {
    differences |= view.getUint16(a + i, true) ^ view.getUint16(b + i, true);
  }
  // Not `-differences`: its −0 would send the engine down another path.
  const mask = ~((differences - 1) >> 31);
  for (let i = 0; i < 32; i++) u8[key + i] ^= (u8[key + i] ^ u8[other + i]) & mask;
}
