/** The key objects of X25519 and X448: RFC 7748, section 6. */

import { refuseSurplus } from "../api/arguments.ts";
import { type OwnedBytes, wipeOnThrow } from "../api/bytes.ts";
import { CryptoError } from "../api/errors.ts";
import {
  BasePrivateKey,
  BasePublicKey,
  dataOf,
  type PublicData,
  type Secret,
  secretOf,
  wrongKey,
} from "../api/key.ts";
import type { KeyAgreement, PrivateKeyFormat, PublicKey } from "../api/types.ts";
import { defineAlgorithm } from "../runtime/algorithm.ts";
import { LOOKALIKES } from "./lookalikes.ts";
import { type MontgomeryCurve, publicValue, sharedValue } from "./xdh.ts";

const FORMATS: readonly PrivateKeyFormat[] = ["seed"];

/** The bytes as given, not clamped, so that they export unchanged. */
class AgreementSecret implements Secret {
  readonly formats = FORMATS;
  readonly k: OwnedBytes;

  constructor(k: OwnedBytes) {
    this.k = k;
  }

  encode(): OwnedBytes {
    return this.k.slice();
  }

  wipe(): void {
    this.k.fill(0);
  }
}

interface AgreementData extends PublicData {
  readonly agreement: KeyAgreement;
}

class AgreementPublicKey<Name extends string> extends BasePublicKey<Name, AgreementData> {}

/** The algorithm of an X25519 or X448 public key, for code that must not bundle both. */
export function agreementOf(key: PublicKey): KeyAgreement {
  if (key instanceof AgreementPublicKey) return dataOf(key).agreement;
  throw wrongKey(key, "publicKey", "an X25519 or X448 public key");
}

class AgreementPrivateKey<Name extends string> extends BasePrivateKey<Name, AgreementSecret> {
  readonly #curve: MontgomeryCurve;

  constructor(publicKey: PublicKey<Name>, curve: MontgomeryCurve, k: OwnedBytes) {
    super(publicKey, new AgreementSecret(k));
    this.#curve = curve;
  }

  sharedSecret(publicKey: PublicKey<Name>): OwnedBytes {
    refuseSurplus(arguments, 1, "sharedSecret", undefined, "pass its result to hkdf");
    const { algorithm } = this;
    if (!(publicKey instanceof AgreementPublicKey) || publicKey.algorithm !== algorithm) {
      throw wrongKey(publicKey, "publicKey", `an ${algorithm} public key`);
    }
    const K = sharedValue(this.#curve, secretOf(this).k, dataOf(publicKey).bytes);
    let bits = 0;
    for (let i = 0; i < K.length; i++) bits |= K[i];
    // This discloses only whether K is zero, which the public key decides (section 6.1).
    if (bits !== 0) return K;
    throw new CryptoError(
      "invalid-key",
      `This ${algorithm} public key has small order, so the shared secret would be all zeros`,
    );
  }
}

export function keyAgreement<Name extends string>(
  name: Name,
  curve: MontgomeryCurve,
): KeyAgreement<Name> {
  const { size } = curve;

  const publicKey = (bytes: OwnedBytes) => new AgreementPublicKey(name, { bytes, agreement });
  const agreement: KeyAgreement<Name> = defineAlgorithm({
    name,
    sizes: { seed: size, publicKey: size, sharedSecret: size },
    formats: { seed: size },
    lookalikes: () => LOOKALIKES,
    privateKey(bytes) {
      const k = bytes.slice();
      return wipeOnThrow(
        k,
        () => new AgreementPrivateKey(publicKey(publicValue(curve, k)), curve, k),
      );
    },
    // Any bytes will do: section 5 accepts points on the twist and non-canonical values.
    publicKey: (bytes) => publicKey(bytes.slice()),
  });
  return agreement;
}
