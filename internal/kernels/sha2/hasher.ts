/** SHA-512 and its truncations (FIPS 180-4), over either backend's kernels. No twin: it is no kernel. */

import { hexConstant } from "../../api/bytes.ts";
import { Hasher } from "../../runtime/hasher.ts";
import type { Offset } from "../../runtime/offset.ts";
import type { Scratch } from "../../runtime/scratch.ts";
import { SHA512_STATE_BYTES, type Sha512Kernels } from "./contract.ts";

/** Section 5.3.5. */
export const SHA512_IV: Uint8Array = /* @__PURE__ */ hexConstant(
  "6a09e667f3bcc908bb67ae8584caa73b3c6ef372fe94f82ba54ff53a5f1d36f1" +
    "510e527fade682d19b05688c2b3e6c1f1f83d9abfb41bd6b5be0cd19137e2179",
);

/** Gives its output once, of at most 64 bytes. */
export class Sha512 extends Hasher {
  readonly #kernels: Sha512Kernels;

  constructor(kernels: Sha512Kernels, scratch: Scratch, iv: Uint8Array = SHA512_IV) {
    super(scratch, SHA512_STATE_BYTES);
    this.#kernels = kernels;
    scratch.write(this.state, iv);
  }

  absorb(at: Offset, length: number): this {
    this.#kernels.sha512Absorb(this.state, at, length);
    return this;
  }

  output(out: Offset, length: number): void {
    this.#kernels.sha512Finish(this.state);
    this.scratch.copy(out, this.state, length);
  }
}
