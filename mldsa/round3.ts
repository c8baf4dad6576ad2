/** Where Dilithium, in version 3.1, differs from ML-DSA: shorter hashes, and no framing. */

import { type Bytes, EMPTY, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import { BasePrivateKey, BasePublicKey } from "../internal/api/key.ts";
import { readFlag, readOptions } from "../internal/api/options.ts";
import { withRandomBytes } from "../internal/runtime/random.ts";
import type { Message, PrivateMaterial, PublicMaterial } from "./material.ts";
import { defineParameters, type Parameters, type SecurityLevel, SEED_BYTES } from "./parameters.ts";
import type { Samplers } from "./samplers.ts";

export function round3<Name extends string>(
  name: Name,
  level: SecurityLevel,
  samplers: Samplers,
): Parameters<Name> {
  return defineParameters(level, {
    name,
    seedDomain: EMPTY,
    trBytes: 32,
    cTildeBytes: 32,
    samplers,
  });
}

function readUnframed(message: Bytes): Message {
  return { prefix: EMPTY, body: viewBytes(message, "message") };
}

export class Round3PublicKey<Name extends string> extends BasePublicKey<Name> {
  readonly #material: PublicMaterial<Name>;

  constructor(material: PublicMaterial<Name>) {
    super(material.set.name, material.bytes);
    this.#material = material;
  }

  verify(message: Bytes, signature: Bytes, options?: unknown): boolean {
    readOptions(options, [], "Dilithium verify");
    return this.#material.verify(readUnframed(message), viewBytes(signature, "signature"));
  }
}

export class Round3PrivateKey<Name extends string>
  extends BasePrivateKey<Name, PrivateMaterial<Name>> {
  readonly publicKey: Round3PublicKey<Name>;

  constructor(material: PrivateMaterial<Name>) {
    super(material.public.set.name, material);
    this.publicKey = new Round3PublicKey(material.public);
  }

  /**
   * Round 3 has no rnd. Its randomised mode draws ρ″ directly; hedging as ML-DSA does looks the
   * same to a verifier, and survives a bad generator.
   */
  sign(message: Bytes, options?: unknown): OwnedBytes {
    const { deterministic } = readOptions(options, ["deterministic"], "Dilithium sign");
    const signWith = (rnd: Uint8Array) => {
      const unframed = readUnframed(message);
      return BasePrivateKey.secretOf(this).sign(unframed, rnd);
    };
    return readFlag(deterministic, "deterministic") === false
      ? withRandomBytes(SEED_BYTES, signWith)
      : signWith(EMPTY);
  }
}
