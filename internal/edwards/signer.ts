/** The private half of EdDSA: RFC 8032, sections 5.1.5, 5.1.6, 5.2.5 and 5.2.6. */

import { concat, type OwnedBytes, stable } from "../bytes.ts";
import type { Hasher } from "../hasher.ts";
import type { Secret } from "../key.ts";
import { type Offset, type Scratch, WINDOW_BYTES } from "../scratch.ts";
import type { PrivateKeyFormat } from "../types.ts";
import { beginChallenge, type Statement } from "./challenge.ts";
import { type Curve, type Group, inGroup } from "./curve.ts";

/** Steps 1 and 2 of key generation: the pruned scalar, then the prefix. */
function expandSeed(group: Group, seed: Offset): Offset {
  const { curve, scratch } = group;
  const expanded = group.hash().absorb(seed, curve.n).digest(2 * curve.n);
  curve.clamp(scratch.bytes, expanded);
  // Ed448's last byte.
  scratch.bytes.fill(0, expanded + curve.montgomeryBytes, expanded + curve.n);
  return expanded;
}

/**
 * Gives a way to hash a message that reads the same each time. One that changed between the nonce
 * and the challenge would give two signatures with one nonce, and so the key.
 */
function pin(scratch: Scratch, message: Uint8Array): (hasher: Hasher) => Hasher {
  const { length } = message;
  if (length > WINDOW_BYTES) {
    const pinned = stable(message);
    return (hasher) => hasher.absorbBytes(pinned);
  }
  const copy = scratch.put(message);
  return (hasher) => hasher.absorb(copy, length);
}

export class Signer implements Secret {
  readonly formats: readonly PrivateKeyFormat[];
  /** Always computed, never taken on trust: signing under a wrong A would disclose the scalar. */
  readonly publicBytes: OwnedBytes;
  readonly #curve: Curve;
  readonly #seed: OwnedBytes | undefined;
  /** The scalar, not reduced, then the prefix. */
  readonly #expanded: OwnedBytes;

  /** `key` is in scratch memory: a seed, or else an expanded key, whose scalar is used as given. */
  constructor(group: Group, formats: readonly PrivateKeyFormat[], key: Offset, isSeed: boolean) {
    const { curve, curve: { n }, kernels, scratch } = group;
    const expanded = isSeed ? expandSeed(group, key) : key;
    const A = scratch.alloc(n);
    kernels.pointEncode(A, group.baseMul(group.reduce(expanded, n)));
    this.formats = formats;
    this.publicBytes = scratch.take(A, n);
    this.#curve = curve;
    this.#seed = isSeed ? scratch.take(key, n) : undefined;
    this.#expanded = scratch.take(expanded, 2 * n);
  }

  /** `nonceDom` must differ between any two ways to form the challenge of one message. */
  sign(statement: Statement, nonceDom: Uint8Array = statement.dom): OwnedBytes {
    return inGroup(this.#curve, (group) => {
      const { curve: { n }, kernels, scratch } = group;
      const withMessage = pin(scratch, statement.message);
      const expanded = scratch.put(this.#expanded);
      const prefix = expanded + n;
      const R = scratch.alloc(2 * n), S = R + n;

      const r = group.hashToScalar(
        withMessage(group.hash().absorbBytes(nonceDom).absorb(prefix, n)),
      );
      kernels.pointEncode(R, group.baseMul(r));
      const k = group.hashToScalar(withMessage(beginChallenge(group, statement, R)));
      kernels.scalarMulAdd(S, k, group.reduce(expanded, n), r);
      return scratch.take(R, 2 * n);
    });
  }

  encode(format: PrivateKeyFormat): OwnedBytes | undefined {
    if (format === "expanded") return this.#expanded.slice();
    if (this.#seed === undefined) return undefined;
    return format === "seed" ? this.#seed.slice() : concat(this.#seed, this.publicBytes);
  }

  wipe(): void {
    this.#seed?.fill(0);
    this.#expanded.fill(0);
  }
}
