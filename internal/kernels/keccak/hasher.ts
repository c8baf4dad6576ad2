/** SHA-3 and SHAKE (FIPS 202), over either backend's kernels. No twin: it is no kernel. */

import { Hasher } from "../../runtime/hasher.ts";
import type { Offset } from "../../runtime/offset.ts";
import type { Scratch } from "../../runtime/scratch.ts";
import { KECCAK_STATE_BYTES, type KeccakKernels } from "./contract.ts";

export interface SpongeMode {
  /** In bytes. */
  readonly rate: number;
  /** The domain bits, then the first bit of the padding (appendix B.2). */
  readonly suffix: number;
}

export const SHA3_224: SpongeMode = { rate: 144, suffix: 0x06 };
export const SHA3_256: SpongeMode = { rate: 136, suffix: 0x06 };
export const SHA3_384: SpongeMode = { rate: 104, suffix: 0x06 };
export const SHA3_512: SpongeMode = { rate: 72, suffix: 0x06 };
export const SHAKE128: SpongeMode = { rate: 168, suffix: 0x1f };
export const SHAKE256: SpongeMode = { rate: 136, suffix: 0x1f };

/** Absorbs, then gives output any number of times, each continuing the last. */
export class Sponge extends Hasher {
  readonly #kernels: KeccakKernels;
  readonly #mode: SpongeMode;
  position = 0;
  squeezing = false;

  constructor(kernels: KeccakKernels, scratch: Scratch, mode: SpongeMode) {
    super(scratch, KECCAK_STATE_BYTES);
    this.#kernels = kernels;
    this.#mode = mode;
  }

  absorb(at: Offset, length: number): this {
    const { rate } = this.#mode;
    this.position = this.#kernels.keccakAbsorb(this.state, rate, this.position, at, length);
    return this;
  }

  output(out: Offset, length: number): void {
    const { rate, suffix } = this.#mode;
    if (!this.squeezing) {
      this.#kernels.keccakPad(this.state, rate, this.position, suffix);
      this.position = rate;
      this.squeezing = true;
    }
    this.position = this.#kernels.keccakSqueeze(this.state, rate, this.position, out, length);
  }
}
