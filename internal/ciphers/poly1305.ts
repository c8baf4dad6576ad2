import type { Poly1305Kernels } from "../kernels/poly1305/contract.ts";
import { after, type Offset } from "../runtime/offset.ts";
import type { Scratch } from "../runtime/scratch.ts";
import { padBlocks } from "./aead.ts";

/** Absorbs `data` as plain Poly1305 does: a short last block has its top bit just past its end. */
export function absorbUnpadded(
  kernels: Poly1305Kernels,
  scratch: Scratch,
  state: Offset,
  data: Offset,
  length: number,
): void {
  kernels.poly1305Absorb(state, data, length >> 4, 1);
  if (length % 16 === 0) return;
  scratch.bytes[data + length] = 1;
  padBlocks(scratch, data, length + 1);
  kernels.poly1305Absorb(state, after(data, length & ~15), 1, 0);
}
