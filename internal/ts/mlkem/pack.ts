/** Encoding and compression (section 4.2.1). */

import { N, Q } from "../../kernels/mlkem.ts";
import type { Offset } from "../../scratch.ts";
import { i16, u8, words } from "../memory.ts";
import { canonical } from "./ring.ts";

/** ⌈2²⁶/q⌉ */
const RECIPROCAL = 20159;

export function encode(bytes: Offset, polys: Offset, count: number): void {
  for (let i = polys >> 1, end = i + N * count; i < end; i += 2, bytes += 3) {
    const pair = canonical(i16[i]) | canonical(i16[i + 1]) << 12;
    words.setUint16(bytes, pair, true);
    u8[bytes + 2] = pair >> 16;
  }
}

export function decode(polys: Offset, bytes: Offset, count: number): number {
  let signs = -1;
  for (let i = polys >> 1, end = i + N * count; i < end; i += 2, bytes += 3) {
    const even = words.getUint16(bytes, true) & 0xfff, odd = words.getUint16(bytes + 1, true) >> 4;
    i16[i] = even;
    i16[i + 1] = odd;
    signs &= (even - Q) & (odd - Q);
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
    const estimate = (Math.imul(i16[i], reciprocal) + (1 << 14)) >> 15;
    const remainder = (i16[i] << d) - Math.imul(estimate, Q);
    const y = estimate + ((remainder + (Q >> 1)) >> 31) - (((Q >> 1) - remainder) >> 31);
    pending |= (y & mask) << bits;
    bits += d;
    if (bits >= 16) {
      words.setUint16(bytes, pending, true);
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
      pending |= words.getUint16(bytes, true) << bits;
      bytes += 2;
      bits += 16;
    }
    i16[i] = (Math.imul(pending & mask, Q) + half) >> d;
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
    differences |= words.getUint16(a + i, true) ^ words.getUint16(b + i, true);
  }
  // Not `-differences`: its −0 would send the engine down another path.
  const mask = ~((differences - 1) >> 31);
  for (let i = 0; i < 32; i++) u8[key + i] ^= (u8[key + i] ^ u8[other + i]) & mask;
}
