/** HMAC (FIPS 198-1). */

import { RAW, refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import type { HashKernels } from "../internal/kernels/hash/contract.ts";
import type { Hasher } from "../internal/runtime/hasher.ts";
import type { Offset } from "../internal/runtime/offset.ts";
import type { Scratch } from "../internal/runtime/scratch.ts";
import { family } from "./family.ts";
import { type HashDefinition, readHash, RunningHash } from "./fixed.ts";
import { SavedState } from "./saved_state.ts";
import type { Hash, HashState } from "./types.ts";

/** A key inside one operation: the two states that have absorbed K₀ ⊕ ipad and K₀ ⊕ opad. */
export class HmacKey {
  readonly inner: Hasher;
  readonly outer: Hasher;
  readonly macLength: number;
  readonly #start: () => Hasher;

  constructor(kernels: HashKernels, scratch: Scratch, hash: HashDefinition, key: Uint8Array) {
    const { blockLength, outputLength } = hash;
    const start = (): Hasher => hash.start(kernels, scratch);
    const block = scratch.alloc(blockLength);
    if (key.length > blockLength) start().absorbBytes(key).output(block, outputLength);
    else scratch.write(block, key);
    const absorbWith = (pad: number): Hasher => {
      for (let i = 0; i < blockLength; i++) scratch.bytes[block + i] ^= pad;
      return start().absorb(block, blockLength);
    };
    this.inner = absorbWith(0x36);
    this.outer = absorbWith(0x36 ^ 0x5c);
    this.macLength = outputLength;
    this.#start = start;
  }

  /** Writes the MAC of what `text` absorbs. `out` may be part of that text. */
  mac(out: Offset, text: (hasher: Hasher) => void): void {
    const { scratch } = this.inner;
    const mark = scratch.mark();
    const inner = this.#fork(this.inner);
    text(inner);
    inner.output(out, this.macLength);
    this.#fork(this.outer).absorb(out, this.macLength).output(out, this.macLength);
    scratch.release(mark);
  }

  /** After one whole block a sponge is at position 0, so the state is all there is to copy. */
  #fork(keyed: Hasher): Hasher {
    const hasher = this.#start();
    hasher.scratch.copy(hasher.state, keyed.state, keyed.stateBytes);
    return hasher;
  }
}

/** HMAC over any SHA-2 or SHA-3 function. */
export interface Hmac {
  /** The MAC of `data`. Compare MACs with `timingSafeEqual`. */
  (hash: Hash, key: Bytes, data: Bytes): Uint8Array<ArrayBuffer>;
  /** Starts a MAC of input that comes in pieces. */
  create(hash: Hash, key: Bytes): HashState;
}

function authenticate(hash: Hash, key: Bytes, data: Bytes): OwnedBytes {
  refuseSurplus(arguments, 3, "hmac", RAW);
  const definition = readHash(hash);
  const keyBytes = viewBytes(key, "key");
  const text = viewBytes(data, "data");
  return family.run((kernels, scratch) => {
    const out = scratch.alloc(definition.outputLength);
    new HmacKey(kernels, scratch, definition, keyBytes).mac(
      out,
      (hasher) => hasher.absorbBytes(text),
    );
    return scratch.take(out, definition.outputLength);
  });
}

function create(hash: Hash, key: Bytes): HashState {
  refuseSurplus(arguments, 2, "hmac.create");
  const definition = readHash(hash);
  const keyBytes = viewBytes(key, "key");
  return family.run((kernels, scratch) => {
    const { inner, outer } = new HmacKey(kernels, scratch, definition, keyBytes);
    const save = (hasher: Hasher): SavedState => new SavedState(definition.start).save(hasher);
    return new RunningHash(definition.outputLength, save(inner), save(outer));
  });
}

/** HMAC (FIPS 198-1), with a key of any length. */
export const hmac: Hmac = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.assign(authenticate, { create }),
);
