/** The key objects of X25519 and X448: RFC 7748, section 6. */

import { type Bytes, type OwnedBytes, viewBytes, wipeOnThrow } from "../api/bytes.ts";
import { CryptoError } from "../api/errors.ts";
import {
  BasePrivateKey,
  BasePublicKey,
  readFormat,
  type Secret,
  wrongKey,
  wrongLength,
} from "../api/key.ts";
import type { KeyAgreement, PrivateKeyFormat, PublicKey } from "../api/types.ts";
import { withRandomBytes } from "../runtime/random.ts";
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

class AgreementPublicKey<Name extends string> extends BasePublicKey<Name> {
  readonly #agreement: KeyAgreement<Name>;

  constructor(agreement: KeyAgreement<Name>, u: OwnedBytes) {
    super(agreement.name, u);
    this.#agreement = agreement;
  }

  static agreementOf<Name extends string>(key: AgreementPublicKey<Name>): KeyAgreement<Name> {
    return key.#agreement;
  }
}

/** The algorithm of an X25519 or X448 public key, for code that must not bundle both. */
export function agreementOf(key: PublicKey): KeyAgreement {
  if (key instanceof AgreementPublicKey) return AgreementPublicKey.agreementOf(key);
  throw wrongKey(key, "publicKey", "an X25519 or X448 public key");
}

class AgreementPrivateKey<Name extends string> extends BasePrivateKey<Name, AgreementSecret> {
  readonly publicKey: PublicKey<Name>;
  readonly #curve: MontgomeryCurve;

  constructor(agreement: KeyAgreement<Name>, curve: MontgomeryCurve, k: OwnedBytes) {
    super(agreement.name, new AgreementSecret(k));
    this.publicKey = new AgreementPublicKey(agreement, publicValue(curve, k));
    this.#curve = curve;
  }

  sharedSecret(publicKey: PublicKey<Name>): OwnedBytes {
    const { algorithm } = this;
    if (!(publicKey instanceof AgreementPublicKey) || publicKey.algorithm !== algorithm) {
      throw wrongKey(publicKey, "publicKey", `an ${algorithm} public key`);
    }
    const u = BasePublicKey.bytesOf(publicKey);
    const { k } = BasePrivateKey.secretOf<AgreementSecret>(this);
    const K = sharedValue(this.#curve, k, u);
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

  function importPrivateKey(bytes: Bytes, format?: PrivateKeyFormat) {
    const given = viewBytes(bytes, `${name} private key`);
    readFormat(name, { seed: size }, given.length, format, LOOKALIKES);
    const k = given.slice();
    return wipeOnThrow(k, () => new AgreementPrivateKey(agreement, curve, k));
  }

  /** Any bytes will do: section 5 accepts points on the twist and non-canonical values. */
  function importPublicKey(bytes: Bytes) {
    const what = `${name} public key`;
    const given = viewBytes(bytes, what);
    if (given.length !== size) throw wrongLength(what, [size], given.length, LOOKALIKES);
    return new AgreementPublicKey(agreement, given.slice());
  }

  const agreement: KeyAgreement<Name> = Object.freeze({
    name,
    sizes: Object.freeze({ seed: size, publicKey: size, sharedSecret: size }),
    generateKey: () => withRandomBytes(size, importPrivateKey),
    importPrivateKey,
    importPublicKey,
  });
  return agreement;
}
