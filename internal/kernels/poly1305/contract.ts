import type { Offset } from "../../runtime/offset.ts";

/** Its form is each backend's own. It is aligned to 16 bytes. */
export const POLY1305_STATE_BYTES = 64;

/** RFC 8439, section 2.5. Secret: the state, the key and the data. Public: `blocks` and `top`. */
export interface Poly1305Kernels {
  /** From a one-time key of 32 bytes, r ‖ s. */
  poly1305Start(state: Offset, key: Offset): void;
  /** Absorbs blocks of 16 bytes, each with `top`, 1 or 0, as its bit 128. */
  poly1305Absorb(state: Offset, data: Offset, blocks: number, top: number): void;
  /** Writes 16 bytes. */
  poly1305Tag(tag: Offset, state: Offset): void;
}
