import { CryptoError } from "../internal/api/errors.ts";
import type { HashKernels } from "../internal/kernels/hash/contract.ts";
import { Sponge } from "../internal/kernels/keccak/hasher.ts";
import type { Hasher } from "../internal/runtime/hasher.ts";
import type { Scratch } from "../internal/runtime/scratch.ts";
import { family, type Start } from "./family.ts";

/** Short input waits until there is this much: an operation costs more than a block does. */
const PENDING_BYTES = 1024;

/** The last array for pending input that was given back, wiped. A new one costs two blocks. */
let spare: Uint8Array | undefined;

/** A hash between calls, outside linear memory. States have one layout on both backends. */
export class SavedState {
  readonly #start: Start;
  #bytes: Uint8Array | undefined;
  #pending: Uint8Array | undefined;
  #pendingLength = 0;
  #position = 0;
  #squeezing = false;
  #destroyed = false;

  constructor(start: Start) {
    this.#start = start;
  }

  absorb(bytes: Uint8Array): void {
    this.#checkAlive();
    if (this.#squeezing) {
      throw new CryptoError("invalid-argument", "update cannot follow read: clone() first");
    }
    const length = this.#pendingLength + bytes.length;
    if (length > PENDING_BYTES) return void this.advance((hasher) => hasher.absorbBytes(bytes));
    if (this.#pending === undefined) {
      this.#pending = spare ?? new Uint8Array(PENDING_BYTES);
      spare = undefined;
    }
    this.#pending.set(bytes, this.#pendingLength);
    this.#pendingLength = length;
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
    if (this.#pending === undefined) return hasher;
    return hasher.absorb(scratch.put(this.#pending), this.#pendingLength);
  }

  save(hasher: Hasher): this {
    this.#bytes ??= new Uint8Array(hasher.stateBytes);
    this.#bytes.set(hasher.scratch.view(hasher.state, hasher.stateBytes));
    if (hasher instanceof Sponge) {
      this.#position = hasher.position;
      this.#squeezing = hasher.squeezing;
    }
    this.#dropPending();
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
    this.#dropPending();
    this.#destroyed = true;
  }

  #dropPending(): void {
    spare = this.#pending?.fill(0) ?? spare;
    this.#pending = undefined;
    this.#pendingLength = 0;
  }

  #checkAlive(): void {
    if (!this.#destroyed) return;
    throw new CryptoError(
      "destroyed",
      "This hash was finished or destroyed: create another, or clone() it before digest()",
    );
  }
}
