import type { Offset } from "../../runtime/offset.ts";
import type { Poly1305Kernels } from "../poly1305/contract.ts";

/** The cipher works on whole batches, of four blocks. */
export const CHACHA_BATCH_BYTES = 256;

/** Secret: the key, the nonce and the data, all aligned to 4 bytes. Public: the numbers. */
export interface ChaChaKernels extends Poly1305Kernels {
  /** Adds the key stream of RFC 8439, section 2.4, to `data`. The counter wraps around at 2³². */
  chacha20(key: Offset, nonce: Offset, counter: number, data: Offset, batches: number): void;
}
