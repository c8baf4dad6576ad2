/** An encapsulation key of ML-KEM or Kyber, behind its key object. */

import type { OwnedBytes } from "../internal/api/bytes.ts";
import type { Encapsulation } from "../internal/api/types.ts";
import { POLY_BYTES } from "../internal/kernels/mlkem/contract.ts";
import { Expansion } from "../internal/runtime/expansion.ts";
import { Handover } from "../internal/runtime/handover.ts";
import type { Offset } from "../internal/runtime/offset.ts";
import type { ExpandedKey, MlKem } from "./kem.ts";
import type { Scheme } from "./scheme.ts";

const newestMatrix = /* @__PURE__ */ new Handover();

export class Ek<Name extends string = string> {
  readonly scheme: Scheme<Name>;
  readonly bytes: OwnedBytes;
  readonly #expansion = new Expansion();

  /** Takes over bytes that have been checked. */
  constructor(scheme: Scheme<Name>, bytes: OwnedBytes) {
    this.scheme = scheme;
    this.bytes = bytes;
  }

  /** H(ek) */
  hash(): OwnedBytes {
    const ek = this.bytes;
    return this.scheme.run((kem) => kem.scratch.take(kem.H(kem.scratch.put(ek), ek.length), 32));
  }

  /** Puts the expansion in scratch memory. From the second use on, it is a kept copy. */
  expand(kem: MlKem): ExpandedKey {
    return kem.expandedKeyAt(this.#expansion.load(kem.scratch, kem.expandedKeyBytes, (at) => {
      const A = newestMatrix.get(this, kem.scratch);
      kem.expandKey(kem.expandedKeyAt(at), kem.scratch.put(this.bytes), A);
    }));
  }

  /** Takes Â from key generation, for the first expansion. */
  rememberMatrix({ scratch, parameters: { k } }: MlKem, A: Offset): void {
    newestMatrix.give(this, scratch, A, POLY_BYTES * k * k);
  }

  forgetExpansion(): void {
    this.#expansion.wipe();
    newestMatrix.forget(this);
  }

  /** Encapsulates with 32 given bytes in place of randomness. */
  encapsulateWith(m: Uint8Array): Encapsulation {
    return this.scheme.run((kem) => {
      const { K, c } = kem.encaps(this.expand(kem), kem.scratch.put(m));
      return {
        ciphertext: kem.scratch.take(c, kem.parameters.ciphertextBytes),
        sharedSecret: kem.scratch.take(K, 32),
      };
    });
  }
}
