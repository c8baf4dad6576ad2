/** The samplers of Dilithium-AES, which read AES-256-CTR where the others read SHAKE. */

import { POLY_BYTES } from "../internal/kernels/mldsa.ts";
import type { Offset, Scratch } from "../internal/scratch.ts";
import { aes256Ctr } from "../internal/ts/aes.ts";
import type { Samplers } from "./parameters.ts";

/** Enough for nearly every polynomial of Â, and about enough for one of s1 or s2. */
const UNIFORM_BYTES = 864;
const BOUNDED_BYTES = 256;

/** Allocates `length` bytes of a stream, from byte `from` on. Only 32 bytes of the seed count. */
function read(scratch: Scratch, seed: Offset, nonce: number, from: number, length: number): Offset {
  const iv = new Uint8Array(12);
  iv[0] = nonce;
  iv[1] = nonce >> 8;
  const bytes = scratch.alloc(length);
  aes256Ctr(scratch.view(seed, 32), iv, from >> 4, scratch.view(bytes, length));
  return bytes;
}

/** Passes a stream to `reject`, `length` bytes at a time, until its polynomial is full. */
function fill(
  scratch: Scratch,
  seed: Offset,
  nonce: number,
  length: number,
  reject: (filled: number, bytes: Offset, length: number) => number,
): void {
  for (let filled = 0, from = 0; filled < 256; from += length) {
    const bytes = read(scratch, seed, nonce, from, length);
    filled = reject(filled, bytes, length);
    scratch.release(bytes);
  }
}

export const AES_SAMPLERS: Samplers = {
  expandA({ set: { k, l }, kernels, scratch }, matrix, rho) {
    for (let column = 0; column < l; column++) {
      for (let row = 0; row < k; row++) {
        const poly = matrix + (k * column + row) * POLY_BYTES;
        const nonce = row << 8 | column;
        fill(
          scratch,
          rho,
          nonce,
          UNIFORM_BYTES,
          (...rest) => kernels.uniformVartime(poly, ...rest),
        );
      }
    }
  },

  expandS({ set: { k, l, eta }, kernels, scratch }, s, seed) {
    for (let i = 0; i < l + k; i++) {
      const poly = s + i * POLY_BYTES;
      fill(scratch, seed, i, BOUNDED_BYTES, (...rest) => kernels.rejectBounded(poly, ...rest, eta));
    }
  },

  expandMask({ set: { zBits, gamma1 }, kernels, scratch }, y, seed, nonce, count) {
    for (let i = 0; i < count; i++) {
      const bytes = read(scratch, seed, nonce + i, 0, 32 * zBits);
      kernels.unpack(y + i * POLY_BYTES, bytes, 1, zBits, gamma1);
      scratch.release(bytes);
    }
  },
};
