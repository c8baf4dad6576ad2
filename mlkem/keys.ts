/** The key objects of ML-KEM and Kyber. */

import { type Bytes, concat, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import {
  BasePrivateKey,
  BasePublicKey,
  type Secret,
  wrongKey,
  wrongLength,
} from "../internal/api/key.ts";
import { readOptions } from "../internal/api/options.ts";
import type {
  DecapsulationKey,
  Encapsulation,
  EncapsulationKey,
  PrivateKeyFormat,
} from "../internal/api/types.ts";
import { Expansion } from "../internal/runtime/expansion.ts";
import { after } from "../internal/runtime/offset.ts";
import { withRandomBytes } from "../internal/runtime/random.ts";
import type { ExpandedKey, MlKem } from "./kem.ts";
import type { Scheme } from "./scheme.ts";

export class KemPublicKey<Name extends string = string> extends BasePublicKey<Name>
  implements EncapsulationKey<Name> {
  readonly #scheme: Scheme<Name>;
  readonly #expansion = new Expansion();

  /** Takes over an `ek` that has been checked. */
  constructor(scheme: Scheme<Name>, ek: OwnedBytes) {
    super(scheme.name, ek);
    this.#scheme = scheme;
  }

  static schemeOf<Name extends string>(key: KemPublicKey<Name>): Scheme<Name> {
    return key.#scheme;
  }

  /** H(ek) */
  static hashOf(key: KemPublicKey): OwnedBytes {
    const ek = BasePublicKey.bytesOf(key);
    return key.#scheme.run((kem) => kem.scratch.take(kem.H(kem.scratch.put(ek), ek.length), 32));
  }

  /** Puts the key's expansion in scratch memory. From the second use on, it is a kept copy. */
  static expand(key: KemPublicKey, kem: MlKem): ExpandedKey {
    return kem.expandedKeyAt(key.#expansion.load(kem.scratch, kem.expandedKeyBytes, (at) => {
      kem.expandKey(kem.expandedKeyAt(at), kem.scratch.put(BasePublicKey.bytesOf(key)));
    }));
  }

  static forgetExpansion(key: KemPublicKey): void {
    key.#expansion.wipe();
  }

  /** Encapsulates with 32 given bytes in place of randomness. */
  static encapsulateWith(key: KemPublicKey, m: Uint8Array): Encapsulation {
    return key.#scheme.run((kem) => {
      const { K, c } = kem.encaps(KemPublicKey.expand(key, kem), kem.scratch.put(m));
      return {
        ciphertext: kem.scratch.take(c, kem.parameters.ciphertextBytes),
        sharedSecret: kem.scratch.take(K, 32),
      };
    });
  }

  /** ML-KEM.Encaps (algorithm 20). Other libraries take coins here: refuse them, never ignore them. */
  encapsulate(options?: unknown): Encapsulation {
    readOptions(options, [], "encapsulate");
    return withRandomBytes(32, (m) => KemPublicKey.encapsulateWith(this, m));
  }
}

/** Checks that an argument is a public key of ML-KEM or Kyber. */
export function readPublicKey(value: unknown, name: string): KemPublicKey {
  if (value instanceof KemPublicKey) return value;
  throw wrongKey(value, name, "an ML-KEM or Kyber public key");
}

const FORMATS = ["seed", "expanded"] as const;

class KemSecret implements Secret {
  readonly formats: readonly PrivateKeyFormat[] = FORMATS;
  readonly publicKey: KemPublicKey;
  /** dk_PKE ‖ d ‖ z: one array, since making an array costs as much as a Keccak permutation. */
  readonly bytes: OwnedBytes;
  readonly #hasSeed: boolean;

  constructor(publicKey: KemPublicKey, bytes: OwnedBytes, hasSeed: boolean) {
    this.publicKey = publicKey;
    this.bytes = bytes;
    this.#hasSeed = hasSeed;
  }

  encode(format: PrivateKeyFormat): OwnedBytes | undefined {
    const { bytes, publicKey } = this;
    if (format === "seed") return this.#hasSeed ? bytes.slice(-64) : undefined;
    // Line 3 of algorithm 16.
    const ek = BasePublicKey.bytesOf(publicKey);
    return concat(bytes.subarray(0, -64), ek, KemPublicKey.hashOf(publicKey), bytes.subarray(-32));
  }

  wipe(): void {
    this.bytes.fill(0);
    KemPublicKey.forgetExpansion(this.publicKey);
  }
}

export class KemPrivateKey<Name extends string = string> extends BasePrivateKey<Name, KemSecret>
  implements DecapsulationKey<Name> {
  readonly publicKey: KemPublicKey<Name>;

  /** Takes over `secret`, which is dk_PKE ‖ d ‖ z. Without a seed, d is zeros. */
  constructor(publicKey: KemPublicKey<Name>, secret: OwnedBytes, hasSeed: boolean) {
    super(publicKey.algorithm, new KemSecret(publicKey, secret, hasSeed));
    this.publicKey = publicKey;
  }

  /** ML-KEM.Decaps (algorithm 21). The key was checked at import. */
  decapsulate(ciphertext: Bytes): OwnedBytes {
    const c = viewBytes(ciphertext, "ciphertext");
    const { publicKey, bytes: secret } = BasePrivateKey.secretOf(this);
    const scheme = KemPublicKey.schemeOf(publicKey);
    const { ciphertextBytes } = scheme.parameters;
    if (c.length !== ciphertextBytes) {
      throw wrongLength(
        `${scheme.name} ciphertext`,
        [ciphertextBytes],
        c.length,
        scheme.lookalikes(),
      );
    }
    return scheme.run((kem) => {
      const { scratch } = kem;
      const key = KemPublicKey.expand(publicKey, kem);
      // z ends the secret, so this joins z ‖ c too.
      const dkPke = scratch.alloc(secret.length + ciphertextBytes),
        zc = after(dkPke, secret.length - 32);
      scratch.write(dkPke, secret);
      scratch.write(after(zc, 32), c);
      return scratch.take(kem.decaps(key, dkPke, zc), 32);
    });
  }
}
