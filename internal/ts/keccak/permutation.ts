/**
 * Keccak-f[1600] (FIPS 202, algorithm 7), bit-interleaved: a lane's even bits fill one 32-bit word
 * and its odd bits the next. A 64-bit rotation is then two 32-bit ones, which engines have.
 */

import type { Offset } from "../../scratch.ts";
import { buffer, i32, temporary } from "../memory.ts";

/** ι's constants, interleaved, from the LFSR of algorithm 5. */
function roundConstants(): Int32Array {
  const constants = new Int32Array(48);
  for (let round = 0, lfsr = 1; round < 24; round++) {
    for (let j = 0; j < 7; j++) {
      const bit = (1 << j) - 1;
      constants[2 * round + (bit & 1)] |= (lfsr & 1) << (bit >> 1);
      lfsr = (lfsr << 1) ^ ((lfsr >> 7) * 0x171);
    }
  }
  return constants;
}

const ROUND_CONSTANTS = /* @__PURE__ */ roundConstants();

/** Rounds go from one of these states to the other. */
const A = /* @__PURE__ */ new Int32Array(buffer, /* @__PURE__ */ temporary(200), 50);
const E = /* @__PURE__ */ new Int32Array(buffer, /* @__PURE__ */ temporary(200), 50);

/** Rnd of section 3.3, written out: loops with tables for ρ and π take several times as long. */
// deno-fmt-ignore
function round(a: Int32Array, e: Int32Array, index: number): void {
  // θ: the parity of each column's even and odd words, then what each column receives.
  const c0e = a[0] ^ a[10] ^ a[20] ^ a[30] ^ a[40];
  const c0o = a[1] ^ a[11] ^ a[21] ^ a[31] ^ a[41];
  const c1e = a[2] ^ a[12] ^ a[22] ^ a[32] ^ a[42];
  const c1o = a[3] ^ a[13] ^ a[23] ^ a[33] ^ a[43];
  const c2e = a[4] ^ a[14] ^ a[24] ^ a[34] ^ a[44];
  const c2o = a[5] ^ a[15] ^ a[25] ^ a[35] ^ a[45];
  const c3e = a[6] ^ a[16] ^ a[26] ^ a[36] ^ a[46];
  const c3o = a[7] ^ a[17] ^ a[27] ^ a[37] ^ a[47];
  const c4e = a[8] ^ a[18] ^ a[28] ^ a[38] ^ a[48];
  const c4o = a[9] ^ a[19] ^ a[29] ^ a[39] ^ a[49];
  const d0e = c4e ^ (c1o << 1 | c1o >>> 31), d0o = c4o ^ c1e;
  const d1e = c0e ^ (c2o << 1 | c2o >>> 31), d1o = c0o ^ c2e;
  const d2e = c1e ^ (c3o << 1 | c3o >>> 31), d2o = c1o ^ c3e;
  const d3e = c2e ^ (c4o << 1 | c4o >>> 31), d3o = c2o ^ c4e;
  const d4e = c3e ^ (c0o << 1 | c0o >>> 31), d4o = c3o ^ c0e;
  let b0: number, b1: number, b2: number, b3: number, b4: number;

  // Plane 0, even words: θ, ρ and π gather five lanes, and χ mixes them.
  b0 = a[0] ^ d0e;
  b1 = a[12] ^ d1e; b1 = b1 << 22 | b1 >>> 10;
  b2 = a[25] ^ d2o; b2 = b2 << 22 | b2 >>> 10;
  b3 = a[37] ^ d3o; b3 = b3 << 11 | b3 >>> 21;
  b4 = a[48] ^ d4e; b4 = b4 << 7 | b4 >>> 25;
  e[0] = b0 ^ ~b1 & b2; e[2] = b1 ^ ~b2 & b3; e[4] = b2 ^ ~b3 & b4;
  e[6] = b3 ^ ~b4 & b0; e[8] = b4 ^ ~b0 & b1;

  // Plane 0, odd words.
  b0 = a[1] ^ d0o;
  b1 = a[13] ^ d1o; b1 = b1 << 22 | b1 >>> 10;
  b2 = a[24] ^ d2e; b2 = b2 << 21 | b2 >>> 11;
  b3 = a[36] ^ d3e; b3 = b3 << 10 | b3 >>> 22;
  b4 = a[49] ^ d4o; b4 = b4 << 7 | b4 >>> 25;
  e[1] = b0 ^ ~b1 & b2; e[3] = b1 ^ ~b2 & b3; e[5] = b2 ^ ~b3 & b4;
  e[7] = b3 ^ ~b4 & b0; e[9] = b4 ^ ~b0 & b1;

  // Plane 1, even words.
  b0 = a[6] ^ d3e; b0 = b0 << 14 | b0 >>> 18;
  b1 = a[18] ^ d4e; b1 = b1 << 10 | b1 >>> 22;
  b2 = a[21] ^ d0o; b2 = b2 << 2 | b2 >>> 30;
  b3 = a[33] ^ d1o; b3 = b3 << 23 | b3 >>> 9;
  b4 = a[45] ^ d2o; b4 = b4 << 31 | b4 >>> 1;
  e[10] = b0 ^ ~b1 & b2; e[12] = b1 ^ ~b2 & b3; e[14] = b2 ^ ~b3 & b4;
  e[16] = b3 ^ ~b4 & b0; e[18] = b4 ^ ~b0 & b1;

  // Plane 1, odd words.
  b0 = a[7] ^ d3o; b0 = b0 << 14 | b0 >>> 18;
  b1 = a[19] ^ d4o; b1 = b1 << 10 | b1 >>> 22;
  b2 = a[20] ^ d0e; b2 = b2 << 1 | b2 >>> 31;
  b3 = a[32] ^ d1e; b3 = b3 << 22 | b3 >>> 10;
  b4 = a[44] ^ d2e; b4 = b4 << 30 | b4 >>> 2;
  e[11] = b0 ^ ~b1 & b2; e[13] = b1 ^ ~b2 & b3; e[15] = b2 ^ ~b3 & b4;
  e[17] = b3 ^ ~b4 & b0; e[19] = b4 ^ ~b0 & b1;

  // Plane 2, even words.
  b0 = a[3] ^ d1o; b0 = b0 << 1 | b0 >>> 31;
  b1 = a[14] ^ d2e; b1 = b1 << 3 | b1 >>> 29;
  b2 = a[27] ^ d3o; b2 = b2 << 13 | b2 >>> 19;
  b3 = a[38] ^ d4e; b3 = b3 << 4 | b3 >>> 28;
  b4 = a[40] ^ d0e; b4 = b4 << 9 | b4 >>> 23;
  e[20] = b0 ^ ~b1 & b2; e[22] = b1 ^ ~b2 & b3; e[24] = b2 ^ ~b3 & b4;
  e[26] = b3 ^ ~b4 & b0; e[28] = b4 ^ ~b0 & b1;

  // Plane 2, odd words.
  b0 = a[2] ^ d1e;
  b1 = a[15] ^ d2o; b1 = b1 << 3 | b1 >>> 29;
  b2 = a[26] ^ d3e; b2 = b2 << 12 | b2 >>> 20;
  b3 = a[39] ^ d4o; b3 = b3 << 4 | b3 >>> 28;
  b4 = a[41] ^ d0o; b4 = b4 << 9 | b4 >>> 23;
  e[21] = b0 ^ ~b1 & b2; e[23] = b1 ^ ~b2 & b3; e[25] = b2 ^ ~b3 & b4;
  e[27] = b3 ^ ~b4 & b0; e[29] = b4 ^ ~b0 & b1;

  // Plane 3, even words.
  b0 = a[9] ^ d4o; b0 = b0 << 14 | b0 >>> 18;
  b1 = a[10] ^ d0e; b1 = b1 << 18 | b1 >>> 14;
  b2 = a[22] ^ d1e; b2 = b2 << 5 | b2 >>> 27;
  b3 = a[35] ^ d2o; b3 = b3 << 8 | b3 >>> 24;
  b4 = a[46] ^ d3e; b4 = b4 << 28 | b4 >>> 4;
  e[30] = b0 ^ ~b1 & b2; e[32] = b1 ^ ~b2 & b3; e[34] = b2 ^ ~b3 & b4;
  e[36] = b3 ^ ~b4 & b0; e[38] = b4 ^ ~b0 & b1;

  // Plane 3, odd words.
  b0 = a[8] ^ d4e; b0 = b0 << 13 | b0 >>> 19;
  b1 = a[11] ^ d0o; b1 = b1 << 18 | b1 >>> 14;
  b2 = a[23] ^ d1o; b2 = b2 << 5 | b2 >>> 27;
  b3 = a[34] ^ d2e; b3 = b3 << 7 | b3 >>> 25;
  b4 = a[47] ^ d3o; b4 = b4 << 28 | b4 >>> 4;
  e[31] = b0 ^ ~b1 & b2; e[33] = b1 ^ ~b2 & b3; e[35] = b2 ^ ~b3 & b4;
  e[37] = b3 ^ ~b4 & b0; e[39] = b4 ^ ~b0 & b1;

  // Plane 4, even words.
  b0 = a[4] ^ d2e; b0 = b0 << 31 | b0 >>> 1;
  b1 = a[17] ^ d3o; b1 = b1 << 28 | b1 >>> 4;
  b2 = a[29] ^ d4o; b2 = b2 << 20 | b2 >>> 12;
  b3 = a[31] ^ d0o; b3 = b3 << 21 | b3 >>> 11;
  b4 = a[42] ^ d1e; b4 = b4 << 1 | b4 >>> 31;
  e[40] = b0 ^ ~b1 & b2; e[42] = b1 ^ ~b2 & b3; e[44] = b2 ^ ~b3 & b4;
  e[46] = b3 ^ ~b4 & b0; e[48] = b4 ^ ~b0 & b1;

  // Plane 4, odd words.
  b0 = a[5] ^ d2o; b0 = b0 << 31 | b0 >>> 1;
  b1 = a[16] ^ d3e; b1 = b1 << 27 | b1 >>> 5;
  b2 = a[28] ^ d4e; b2 = b2 << 19 | b2 >>> 13;
  b3 = a[30] ^ d0e; b3 = b3 << 20 | b3 >>> 12;
  b4 = a[43] ^ d1o; b4 = b4 << 1 | b4 >>> 31;
  e[41] = b0 ^ ~b1 & b2; e[43] = b1 ^ ~b2 & b3; e[45] = b2 ^ ~b3 & b4;
  e[47] = b3 ^ ~b4 & b0; e[49] = b4 ^ ~b0 & b1;

  // ι
  e[0] ^= ROUND_CONSTANTS[2 * index];
  e[1] ^= ROUND_CONSTANTS[2 * index + 1];
}

/** Swaps the bits under `mask` with those `distance` above them. */
function swapBits(x: number, mask: number, distance: number): number {
  const t = (x ^ x >>> distance) & mask;
  return x ^ t ^ t << distance;
}

/** Even bits to the low half and odd bits to the high half. */
function unzip(x: number): number {
  return swapBits(
    swapBits(swapBits(swapBits(x, 0x22222222, 1), 0x0c0c0c0c, 2), 0x00f000f0, 4),
    0x0000ff00,
    8,
  );
}

function zip(x: number): number {
  return swapBits(
    swapBits(swapBits(swapBits(x, 0x0000ff00, 8), 0x00f000f0, 4), 0x0c0c0c0c, 2),
    0x22222222,
    1,
  );
}

function interleave(at: number): void {
  for (let i = 0; i < 50; i += 2) {
    const low = unzip(i32[at + i]), high = unzip(i32[at + i + 1]);
    A[i] = low & 0xffff | high << 16;
    A[i + 1] = low >>> 16 | high & ~0xffff;
  }
}

function deinterleave(at: number): void {
  for (let i = 0; i < 50; i += 2) {
    i32[at + i] = zip(A[i] & 0xffff | A[i + 1] << 16);
    i32[at + i + 1] = zip(A[i] >>> 16 | A[i + 1] & ~0xffff);
  }
}

export function permute(state: Offset): void {
  interleave(state >> 2);
  for (let index = 0; index < 24; index += 2) {
    round(A, E, index);
    round(E, A, index + 1);
  }
  deinterleave(state >> 2);
}
