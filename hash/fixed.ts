/** The public face of a hash with a fixed output length. */

import { type Bytes, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import { describe } from "../internal/api/errors.ts";
import type { HashKernels, Pbkdf2Kernel } from "../internal/kernels/hash/contract.ts";
import { family, type Start } from "./family.ts";
import { SavedState } from "./saved_state.ts";
import type { Hash, HashState } from "./types.ts";

export interface HashDefinition {
  readonly algorithm: string;
  readonly outputLength: number;
  readonly blockLength: number;
  readonly start: Start;
  readonly pbkdf2: (kernels: HashKernels) => Pbkdf2Kernel;
}

/** A hash in progress, or with `outer` an HMAC, whose inner digest goes through that state too. */
export class RunningHash implements HashState {
  readonly #length: number;
  readonly #inner: SavedState;
  readonly #outer: SavedState | undefined;

  constructor(length: number, inner: SavedState, outer?: SavedState) {
    this.#length = length;
    this.#inner = inner;
    this.#outer = outer;
  }

  update(data: Bytes): this {
    const bytes = viewBytes(data, "data");
    this.#inner.advance((hasher) => hasher.absorbBytes(bytes));
    return this;
  }

  digest(): OwnedBytes {
    const length = this.#length;
    const digest = family.run((kernels, scratch) => {
      const inner = this.#inner.restore(kernels, scratch).digest(length);
      const outer = this.#outer?.restore(kernels, scratch).absorb(inner, length).digest(length);
      return scratch.take(outer ?? inner, length);
    });
    this.destroy();
    return digest;
  }

  clone(): HashState {
    return new RunningHash(this.#length, this.#inner.clone(), this.#outer?.clone());
  }

  destroy(): void {
    this.#inner.destroy();
    this.#outer?.destroy();
  }
}

const definitions = /* @__PURE__ */ new WeakMap<Hash, HashDefinition>();

export function defineHash(definition: HashDefinition): Hash {
  const { algorithm, outputLength, blockLength, start } = definition;
  function digest(data: Bytes): OwnedBytes {
    const bytes = viewBytes(data, "data");
    return family.run((kernels, scratch) =>
      scratch.take(start(kernels, scratch).absorbBytes(bytes).digest(outputLength), outputLength)
    );
  }
  const create = (): HashState => new RunningHash(outputLength, new SavedState(start));
  const hash = Object.freeze(
    Object.assign(digest, { algorithm, outputLength, blockLength, create }),
  );
  definitions.set(hash, definition);
  return hash;
}

/** Reads the `hash` argument of a MAC or KDF. */
export function readHash(hash: Hash): HashDefinition {
  const definition = definitions.get(hash);
  if (definition !== undefined) return definition;
  throw new TypeError(
    "hash must be one of this library's SHA-2 or SHA-3 functions, such as sha256, " +
      `not ${typeof hash === "function" ? "another function" : describe(hash)}`,
  );
}
