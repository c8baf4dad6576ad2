/** X25519 and X448: RFC 7748, sections 5 and 6. */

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
import type { Offset } from "../runtime/offset.ts";
import { withRandomBytes } from "../runtime/random.ts";
import { type Curve, type Group, inGroup } from "./curve.ts";
import { LOOKALIKES } from "./lookalikes.ts";

const FORMATS: readonly PrivateKeyFormat[] = ["seed"];

function loadClamped({ curve, scratch }: Group, k: Uint8Array): Offset {
  const scalar = scratch.put(k);
  curve.clamp(scratch.bytes, scalar);
  return scalar;
}

/** The u-coordinate of an Edwards point's image. */
export function encodeMontgomery({ curve, kernels, scratch }: Group, point: Offset): OwnedBytes {
  const u = scratch.alloc(curve.montgomeryBytes);
  kernels.pointEncodeMontgomery(u, point);
  return scratch.take(u, curve.montgomeryBytes);
}

/** X(k, base point). B maps to that point, and its table is much faster than the ladder. */
export function publicValue(group: Group, k: Uint8Array): OwnedBytes {
  return encodeMontgomery(group, group.baseMul(group.reduce(loadClamped(group, k), k.length)));
}

/** X(k, u), all zeros included. */
export function sharedValue(group: Group, k: Uint8Array, u: Uint8Array): OwnedBytes {
  const { curve: { montgomeryBytes }, kernels, scratch } = group;
  const K = scratch.alloc(montgomeryBytes);
  kernels.ladder(K, loadClamped(group, k), scratch.put(u));
  return scratch.take(K, montgomeryBytes);
}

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
  readonly #curve: Curve;

  constructor(agreement: KeyAgreement<Name>, curve: Curve, k: OwnedBytes) {
    super(agreement.name, new AgreementSecret(k));
    this.publicKey = new AgreementPublicKey(agreement, inGroup(curve, (g) => publicValue(g, k)));
    this.#curve = curve;
  }

  sharedSecret(publicKey: PublicKey<Name>): OwnedBytes {
    const { algorithm } = this;
    if (!(publicKey instanceof AgreementPublicKey) || publicKey.algorithm !== algorithm) {
      throw wrongKey(publicKey, "publicKey", `an ${algorithm} public key`);
    }
    const u = BasePublicKey.bytesOf(publicKey);
    const { k } = BasePrivateKey.secretOf<AgreementSecret>(this);
    const K = inGroup(this.#curve, (group) => sharedValue(group, k, u));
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

export function keyAgreement<Name extends string>(name: Name, curve: Curve): KeyAgreement<Name> {
  const size = curve.montgomeryBytes;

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
