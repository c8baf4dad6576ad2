import type { Offset } from "../../runtime/offset.ts";

/*
 * A SHA-2 state, on both backends: the eight words of H, big-endian; the unfinished block; and the
 * count of bytes so far, 64 bits little-endian. The initial state is the IV and then zeros, and the
 * digest is the start of the finished state. States are aligned to 8 bytes; data need not be.
 */
export const SHA256_STATE_BYTES = 32 + 64 + 8;
export const SHA512_STATE_BYTES = 64 + 128 + 8;

/** FIPS 180-4, section 6.2. Secret: the state and the data. Public: lengths. */
export interface Sha256Kernels {
  sha256Absorb(state: Offset, data: Offset, length: number): void;
  /** Pads and compresses the last block. */
  sha256Finish(state: Offset): void;
}

/** FIPS 180-4, section 6.4. Secret: the state and the data. Public: lengths. */
export interface Sha512Kernels {
  sha512Absorb(state: Offset, data: Offset, length: number): void;
  /** Pads and compresses the last block. */
  sha512Finish(state: Offset): void;
}
