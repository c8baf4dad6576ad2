/** Keccak-f[1600] (FIPS 202, algorithm 7) on 32-bit halves: `l` is low and `h` is high. */

import type { Offset } from "../../scratch.ts";
import { buffer, i32, temporary } from "../memory.ts";

/** ι's constants, low half first, from the LFSR of algorithm 5. */
function roundConstants(): Int32Array {
  const constants = new Int32Array(48);
  for (let round = 0, lfsr = 1; round < 24; round++) {
    for (let j = 0; j < 7; j++) {
      const bit = (1 << j) - 1;
      constants[2 * round + (bit >> 5)] |= (lfsr & 1) << (bit & 31);
      lfsr = (lfsr << 1) ^ ((lfsr >> 7) * 0x171);
    }
  }
  return constants;
}

const ROUND_CONSTANTS = /* @__PURE__ */ roundConstants();

/** The state, at a fixed place so that engines can drop the bounds checks. */
const A = /* @__PURE__ */ new Int32Array(buffer, /* @__PURE__ */ temporary(200), 50);

/** Unrolled within a round: loops over lanes, with tables for ρ and π, take several times as long. */
// deno-fmt-ignore
function round(constant: number): void {
  // θ: the parity of each column, then what each column receives.
  const c0l = A[0] ^ A[10] ^ A[20] ^ A[30] ^ A[40];
  const c0h = A[1] ^ A[11] ^ A[21] ^ A[31] ^ A[41];
  const c1l = A[2] ^ A[12] ^ A[22] ^ A[32] ^ A[42];
  const c1h = A[3] ^ A[13] ^ A[23] ^ A[33] ^ A[43];
  const c2l = A[4] ^ A[14] ^ A[24] ^ A[34] ^ A[44];
  const c2h = A[5] ^ A[15] ^ A[25] ^ A[35] ^ A[45];
  const c3l = A[6] ^ A[16] ^ A[26] ^ A[36] ^ A[46];
  const c3h = A[7] ^ A[17] ^ A[27] ^ A[37] ^ A[47];
  const c4l = A[8] ^ A[18] ^ A[28] ^ A[38] ^ A[48];
  const c4h = A[9] ^ A[19] ^ A[29] ^ A[39] ^ A[49];
  const d0l = c4l ^ (c1l << 1 | c1h >>> 31), d0h = c4h ^ (c1h << 1 | c1l >>> 31);
  const d1l = c0l ^ (c2l << 1 | c2h >>> 31), d1h = c0h ^ (c2h << 1 | c2l >>> 31);
  const d2l = c1l ^ (c3l << 1 | c3h >>> 31), d2h = c1h ^ (c3h << 1 | c3l >>> 31);
  const d3l = c2l ^ (c4l << 1 | c4h >>> 31), d3h = c2h ^ (c4h << 1 | c4l >>> 31);
  const d4l = c3l ^ (c0l << 1 | c0h >>> 31), d4h = c3h ^ (c0h << 1 | c0l >>> 31);

  // θ, ρ and π: bXY is the lane that arrives at (X, Y).
  let l: number, h: number;
  const b00l = A[0] ^ d0l, b00h = A[1] ^ d0h;
  l = A[12] ^ d1l; h = A[13] ^ d1h;
  const b10l = h << 12 | l >>> 20, b10h = l << 12 | h >>> 20;
  l = A[24] ^ d2l; h = A[25] ^ d2h;
  const b20l = h << 11 | l >>> 21, b20h = l << 11 | h >>> 21;
  l = A[36] ^ d3l; h = A[37] ^ d3h;
  const b30l = l << 21 | h >>> 11, b30h = h << 21 | l >>> 11;
  l = A[48] ^ d4l; h = A[49] ^ d4h;
  const b40l = l << 14 | h >>> 18, b40h = h << 14 | l >>> 18;
  l = A[6] ^ d3l; h = A[7] ^ d3h;
  const b01l = l << 28 | h >>> 4, b01h = h << 28 | l >>> 4;
  l = A[18] ^ d4l; h = A[19] ^ d4h;
  const b11l = l << 20 | h >>> 12, b11h = h << 20 | l >>> 12;
  l = A[20] ^ d0l; h = A[21] ^ d0h;
  const b21l = l << 3 | h >>> 29, b21h = h << 3 | l >>> 29;
  l = A[32] ^ d1l; h = A[33] ^ d1h;
  const b31l = h << 13 | l >>> 19, b31h = l << 13 | h >>> 19;
  l = A[44] ^ d2l; h = A[45] ^ d2h;
  const b41l = h << 29 | l >>> 3, b41h = l << 29 | h >>> 3;
  l = A[2] ^ d1l; h = A[3] ^ d1h;
  const b02l = l << 1 | h >>> 31, b02h = h << 1 | l >>> 31;
  l = A[14] ^ d2l; h = A[15] ^ d2h;
  const b12l = l << 6 | h >>> 26, b12h = h << 6 | l >>> 26;
  l = A[26] ^ d3l; h = A[27] ^ d3h;
  const b22l = l << 25 | h >>> 7, b22h = h << 25 | l >>> 7;
  l = A[38] ^ d4l; h = A[39] ^ d4h;
  const b32l = l << 8 | h >>> 24, b32h = h << 8 | l >>> 24;
  l = A[40] ^ d0l; h = A[41] ^ d0h;
  const b42l = l << 18 | h >>> 14, b42h = h << 18 | l >>> 14;
  l = A[8] ^ d4l; h = A[9] ^ d4h;
  const b03l = l << 27 | h >>> 5, b03h = h << 27 | l >>> 5;
  l = A[10] ^ d0l; h = A[11] ^ d0h;
  const b13l = h << 4 | l >>> 28, b13h = l << 4 | h >>> 28;
  l = A[22] ^ d1l; h = A[23] ^ d1h;
  const b23l = l << 10 | h >>> 22, b23h = h << 10 | l >>> 22;
  l = A[34] ^ d2l; h = A[35] ^ d2h;
  const b33l = l << 15 | h >>> 17, b33h = h << 15 | l >>> 17;
  l = A[46] ^ d3l; h = A[47] ^ d3h;
  const b43l = h << 24 | l >>> 8, b43h = l << 24 | h >>> 8;
  l = A[4] ^ d2l; h = A[5] ^ d2h;
  const b04l = h << 30 | l >>> 2, b04h = l << 30 | h >>> 2;
  l = A[16] ^ d3l; h = A[17] ^ d3h;
  const b14l = h << 23 | l >>> 9, b14h = l << 23 | h >>> 9;
  l = A[28] ^ d4l; h = A[29] ^ d4h;
  const b24l = h << 7 | l >>> 25, b24h = l << 7 | h >>> 25;
  l = A[30] ^ d0l; h = A[31] ^ d0h;
  const b34l = h << 9 | l >>> 23, b34h = l << 9 | h >>> 23;
  l = A[42] ^ d1l; h = A[43] ^ d1h;
  const b44l = l << 2 | h >>> 30, b44h = h << 2 | l >>> 30;

  // χ
  A[0] = b00l ^ (~b10l & b20l); A[1] = b00h ^ (~b10h & b20h);
  A[2] = b10l ^ (~b20l & b30l); A[3] = b10h ^ (~b20h & b30h);
  A[4] = b20l ^ (~b30l & b40l); A[5] = b20h ^ (~b30h & b40h);
  A[6] = b30l ^ (~b40l & b00l); A[7] = b30h ^ (~b40h & b00h);
  A[8] = b40l ^ (~b00l & b10l); A[9] = b40h ^ (~b00h & b10h);
  A[10] = b01l ^ (~b11l & b21l); A[11] = b01h ^ (~b11h & b21h);
  A[12] = b11l ^ (~b21l & b31l); A[13] = b11h ^ (~b21h & b31h);
  A[14] = b21l ^ (~b31l & b41l); A[15] = b21h ^ (~b31h & b41h);
  A[16] = b31l ^ (~b41l & b01l); A[17] = b31h ^ (~b41h & b01h);
  A[18] = b41l ^ (~b01l & b11l); A[19] = b41h ^ (~b01h & b11h);
  A[20] = b02l ^ (~b12l & b22l); A[21] = b02h ^ (~b12h & b22h);
  A[22] = b12l ^ (~b22l & b32l); A[23] = b12h ^ (~b22h & b32h);
  A[24] = b22l ^ (~b32l & b42l); A[25] = b22h ^ (~b32h & b42h);
  A[26] = b32l ^ (~b42l & b02l); A[27] = b32h ^ (~b42h & b02h);
  A[28] = b42l ^ (~b02l & b12l); A[29] = b42h ^ (~b02h & b12h);
  A[30] = b03l ^ (~b13l & b23l); A[31] = b03h ^ (~b13h & b23h);
  A[32] = b13l ^ (~b23l & b33l); A[33] = b13h ^ (~b23h & b33h);
  A[34] = b23l ^ (~b33l & b43l); A[35] = b23h ^ (~b33h & b43h);
  A[36] = b33l ^ (~b43l & b03l); A[37] = b33h ^ (~b43h & b03h);
  A[38] = b43l ^ (~b03l & b13l); A[39] = b43h ^ (~b03h & b13h);
  A[40] = b04l ^ (~b14l & b24l); A[41] = b04h ^ (~b14h & b24h);
  A[42] = b14l ^ (~b24l & b34l); A[43] = b14h ^ (~b24h & b34h);
  A[44] = b24l ^ (~b34l & b44l); A[45] = b24h ^ (~b34h & b44h);
  A[46] = b34l ^ (~b44l & b04l); A[47] = b34h ^ (~b44h & b04h);
  A[48] = b44l ^ (~b04l & b14l); A[49] = b44h ^ (~b04h & b14h);

  // ι
  A[0] ^= ROUND_CONSTANTS[constant];
  A[1] ^= ROUND_CONSTANTS[constant + 1];
}

export function permute(state: Offset): void {
  const at = state >> 2;
  for (let i = 0; i < 50; i++) A[i] = i32[at + i];
  for (let constant = 0; constant < 48; constant += 2) round(constant);
  for (let i = 0; i < 50; i++) i32[at + i] = A[i];
}
