/** Where Dilithium, in version 3.1, differs from ML-DSA: shorter hashes, and no framing. */

import { refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, EMPTY, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import { BasePrivateKey, BasePublicKey, dataOf, secretOf } from "../internal/api/key.ts";
import { readFlag, readOptions } from "../internal/api/options.ts";
import { withRandomBytes } from "../internal/runtime/random.ts";
import {
  defineParameters,
  type Parameters,
  type Samplers,
  type SecurityLevel,
  SEED_BYTES,
} from "./parameters.ts";
import type { Message, Pk } from "./pk.ts";
import type { MlDsaSecret } from "./secret.ts";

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

export class Round3PublicKey<Name extends string> extends BasePublicKey<Name, Pk<Name>> {
  constructor(pk: Pk<Name>) {
    super(pk.set.name, pk);
  }

  verify(message: Bytes, signature: Bytes, options?: unknown): boolean {
    refuseSurplus(arguments, 3, "verify");
    readOptions(options, [], "Dilithium verify");
    return dataOf(this).verify(readUnframed(message), viewBytes(signature, "signature"));
  }
}

export class Round3PrivateKey<Name extends string>
  extends BasePrivateKey<Name, MlDsaSecret<Name>, Round3PublicKey<Name>> {
  constructor(secret: MlDsaSecret<Name>) {
    super(new Round3PublicKey(secret.pk), secret);
  }

  /**
   * Round 3 has no rnd. Its randomised mode draws ρ″ directly; hedging as ML-DSA does looks the
   * same to a verifier, and survives a bad generator.
   */
  sign(message: Bytes, options?: unknown): OwnedBytes {
    refuseSurplus(arguments, 2, "sign");
    const { deterministic } = readOptions(options, ["deterministic"], "Dilithium sign");
    const signWith = (rnd: Uint8Array) => {
      const unframed = readUnframed(message);
      return secretOf(this).sign(unframed, rnd);
    };
    return readFlag(deterministic, "deterministic") === false
      ? withRandomBytes(SEED_BYTES, signWith)
      : signWith(EMPTY);
  }
}
