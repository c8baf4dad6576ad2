/** The public face of a hash with a fixed output length. */

import { checkDigest, checkUpdate, refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import { describe } from "../internal/api/errors.ts";
import { Unproxied } from "../internal/api/unproxied.ts";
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
export class RunningHash extends Unproxied implements HashState {
  readonly #length: number;
  readonly #inner: SavedState;
  readonly #outer: SavedState | undefined;

  constructor(length: number, inner: SavedState, outer?: SavedState) {
    super();
    this.#length = length;
    this.#inner = inner;
    this.#outer = outer;
  }

  update(data: Bytes): this {
    checkUpdate(arguments);
    this.#inner.absorb(viewBytes(data, "data"));
    return this;
  }

  digest(): OwnedBytes {
    checkDigest(arguments);
    const length = this.#length;
    const digest = family.run((kernels, scratch) => {
      const inner = this.#inner.restore(kernels, scratch).finish(length);
      const outer = this.#outer?.restore(kernels, scratch).absorb(inner, length).finish(length);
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

/** Words that change nothing for bytes in and bytes out. */
const AS_IT_IS = /^(utf-?8|raw|binary|buffer)$/i;

const definitions = /* @__PURE__ */ new WeakMap<Hash, HashDefinition>();

export function defineHash(definition: HashDefinition): Hash {
  const { algorithm, outputLength, blockLength, start } = definition;
  function digest(data: Bytes): OwnedBytes {
    refuseSurplus(arguments, 1, algorithm, AS_IT_IS, "it hashes one input, and gives bytes");
    const bytes = viewBytes(data, "data");
    return family.run((kernels, scratch) =>
      scratch.take(start(kernels, scratch).absorbBytes(bytes).finish(outputLength), outputLength)
    );
  }
  function create(): HashState {
    refuseSurplus(arguments, 0, "create", undefined, "for a keyed hash, use hmac.create");
    return new RunningHash(outputLength, new SavedState(start));
  }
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
