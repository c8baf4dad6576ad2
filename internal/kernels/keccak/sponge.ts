/** `KeccakKernels`: the sponge (FIPS 202, algorithm 8). */

import { i32, u8, words } from "../../runtime/memory.ts";
import type { Offset } from "../../runtime/offset.ts";
import { permute } from "./permutation.ts";

export function keccakAbsorb(
  state: Offset,
  rate: number,
  position: number,
  data: Offset,
  length: number,
): number {
  for (const end = data + length as Offset; data < end;) {
    if ((position & 3) === 0 && data + 4 <= end) {
      i32[(state + position) >> 2] ^= words.getInt32(data, true);
      position += 4;
      data = data + 4 as Offset;
    } else {
      u8[state + position++] ^= u8[data++];
    }
    if (position === rate) {
      data = permute(state, rate, data, end);
      position = 0;
    }
  }
  return position;
}

/** pad10*1 (algorithm 9), whose first bit is in `suffix`. */
export function keccakPad(state: Offset, rate: number, position: number, suffix: number): void {
  u8[state + position] ^= suffix;
  u8[state + rate - 1] ^= 0x80;
}

export function keccakSqueeze(
  state: Offset,
  rate: number,
  position: number,
  out: Offset,
  length: number,
): number {
  for (const end = out + length; out < end;) {
    if (position === rate) {
      permute(state, rate, state, state);
      position = 0;
    }
    const count = Math.min(rate - position, end - out);
    u8.copyWithin(out, state + position, state + position + count);
    position += count;
    out = out + count as Offset;
  }
  return position;
}
