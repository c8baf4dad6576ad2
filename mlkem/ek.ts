/** An encapsulation key of ML-KEM or Kyber, behind its key object. */

import type { OwnedBytes } from "../internal/api/bytes.ts";
import type { Encapsulation } from "../internal/api/types.ts";
import { Expansion } from "../internal/runtime/expansion.ts";
import type { ExpandedKey, MlKem } from "./kem.ts";
import type { Scheme } from "./scheme.ts";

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
      kem.expandKey(kem.expandedKeyAt(at), kem.scratch.put(this.bytes));
    }));
  }

  forgetExpansion(): void {
    this.#expansion.wipe();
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
