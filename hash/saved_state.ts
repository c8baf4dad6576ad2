import { CryptoError } from "../internal/api/errors.ts";
import type { HashKernels } from "../internal/kernels/hash/contract.ts";
import { Sponge } from "../internal/kernels/keccak/hasher.ts";
import type { Hasher } from "../internal/runtime/hasher.ts";
import type { Scratch } from "../internal/runtime/scratch.ts";
import { family, type Start } from "./family.ts";

/** A hash between calls, outside linear memory. States have one layout on both backends. */
export class SavedState {
  readonly #start: Start;
  #bytes: Uint8Array | undefined;
  #position = 0;
  #squeezing = false;
  #destroyed = false;

  constructor(start: Start) {
    this.#start = start;
  }

  get squeezing(): boolean {
    return this.#squeezing;
  }

  /** Puts the hash back in scratch memory. */
  restore(kernels: HashKernels, scratch: Scratch): Hasher {
    this.#checkAlive();
    const hasher = this.#start(kernels, scratch);
    if (this.#bytes !== undefined) scratch.write(hasher.state, this.#bytes);
    if (hasher instanceof Sponge) {
      hasher.position = this.#position;
      hasher.squeezing = this.#squeezing;
    }
    return hasher;
  }

  save(hasher: Hasher): this {
    this.#bytes ??= new Uint8Array(hasher.stateBytes);
    this.#bytes.set(hasher.scratch.view(hasher.state, hasher.stateBytes));
    if (hasher instanceof Sponge) {
      this.#position = hasher.position;
      this.#squeezing = hasher.squeezing;
    }
    return this;
  }

  /** Continues the hash in an operation of its own. If `step` throws, the state is as it was. */
  advance<T>(step: (hasher: Hasher) => T): T {
    return family.run((kernels, scratch) => {
      const hasher = this.restore(kernels, scratch);
      const result = step(hasher);
      this.save(hasher);
      return result;
    });
  }

  clone(): SavedState {
    return this.advance((hasher) => new SavedState(this.#start).save(hasher));
  }

  destroy(): void {
    this.#bytes?.fill(0);
    this.#destroyed = true;
  }

  #checkAlive(): void {
    if (!this.#destroyed) return;
    throw new CryptoError(
      "destroyed",
      "This hash was finished or destroyed: create another, or clone() it before digest()",
    );
  }
}
