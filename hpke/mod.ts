/**
 * Hybrid Public Key Encryption (RFC 9180, base and PSK modes) to X-Wing, ML-KEM, X25519 and X448
 * keys. It is async, because AES-GCM comes from WebCrypto.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { open, seal } from "@tessera/crypto/hpke";
 * import { xwing } from "@tessera/crypto/hybrid";
 *
 * const recipient = xwing.generateKey();
 * const message = new TextEncoder().encode("Meet at noon");
 *
 * const sealed = await seal(recipient.publicKey, message);
 * assert.deepEqual(await open(recipient, sealed), message);
 * ```
 *
 * @module
 */

import { refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, concat, stable, viewBytes, viewExact } from "../internal/api/bytes.ts";
import { CryptoError } from "../internal/api/errors.ts";
import { dispose } from "../internal/api/key.ts";
import { readOptions } from "../internal/api/options.ts";
import { subtleCrypto } from "../internal/runtime/webcrypto.ts";
import {
  CONTEXT_OPTIONS,
  readSettings,
  type Settings,
  SINGLE_SHOT_OPTIONS,
  viewAad,
  viewMessage,
} from "./arguments.ts";
import { Context } from "./context.ts";
import { decap, encap } from "./kem.ts";
import { keySchedule } from "./key_schedule.ts";
import { Nt } from "./suites.ts";
import type {
  HpkeContext,
  HpkeContextOptions,
  HpkeOptions,
  HpkePrivateKey,
  HpkePublicKey,
  HpkeRecipient,
  HpkeSender,
} from "./types.ts";

export type { Bytes } from "../internal/api/bytes.ts";
export type {
  AgreementKey,
  DecapsulationKey,
  Encapsulation,
  EncapsulationKey,
  PrivateKey,
  PrivateKeyFormat,
  PublicKey,
} from "../internal/api/types.ts";
export type * from "./types.ts";

/**
 * Encrypts one message to the holder of a key. Gives the encapsulation, then the ciphertext. Anyone
 * can seal to a public key: to show who did, sign the message or use a `psk`.
 *
 * @throws {CryptoError} `invalid-key`, `invalid-argument`, or `unsupported` without WebCrypto.
 */
export async function seal(
  publicKey: HpkePublicKey,
  plaintext: Bytes,
  options?: HpkeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  refuseSurplus(arguments, 3, "seal");
  const given = readOptions(options, SINGLE_SHOT_OPTIONS, "seal");
  const settings = readSettings(publicKey, "public", given);
  const aad = viewAad(given.aad);
  const pt = viewMessage(plaintext, "plaintext");
  const { enc, context } = setupSender(publicKey, settings);
  try {
    return concat(enc, await context.seal(aad, pt));
  } finally {
    context.destroy();
  }
}

/**
 * Decrypts what {@link seal} made. The options must be the sender's.
 *
 * @throws {CryptoError} `decryption-failed`, for any bytes that were not sealed to this key with
 * these options.
 */
export async function open(
  privateKey: HpkePrivateKey,
  sealed: Bytes,
  options?: HpkeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  refuseSurplus(arguments, 3, "open");
  const given = readOptions(options, SINGLE_SHOT_OPTIONS, "open");
  const settings = readSettings(privateKey, "private", given);
  const { Nenc } = settings.kem;
  const aad = viewAad(given.aad);
  const bytes = viewSealed(sealed, `A message sealed to an ${privateKey.algorithm} key`, Nenc + Nt);
  const context = setupRecipient(bytes.subarray(0, Nenc), privateKey, settings);
  try {
    return await context.open(aad, bytes.subarray(Nenc));
  } finally {
    context.destroy();
  }
}

/** Begins a sequence of messages to the holder of a key, who needs the `encapsulation` first. */
export async function createSender(
  publicKey: HpkePublicKey,
  options?: HpkeContextOptions,
): Promise<HpkeSender> {
  refuseSurplus(arguments, 2, "createSender");
  const given = readOptions(options, CONTEXT_OPTIONS, "createSender");
  const { enc, context } = setupSender(publicKey, readSettings(publicKey, "public", given));
  await context.ready();
  return Object.freeze<HpkeSender>({
    encapsulation: enc,
    async seal(plaintext, options) {
      refuseSurplus(arguments, 2, "A sender's seal");
      const { aad } = readOptions(options, ["aad"], "A sender's seal");
      return await context.seal(viewAad(aad), viewMessage(plaintext, "plaintext"));
    },
    ...commonMethods(context),
  });
}

/**
 * Receives the messages of the sender that made `encapsulation`. The options must be the sender's.
 * A wrong key or option shows only when a message fails to open.
 *
 * @throws {CryptoError} `invalid-length`, or `decryption-failed` for a point of small order.
 */
export async function createRecipient(
  privateKey: HpkePrivateKey,
  encapsulation: Bytes,
  options?: HpkeContextOptions,
): Promise<HpkeRecipient> {
  refuseSurplus(arguments, 3, "createRecipient");
  const given = readOptions(options, CONTEXT_OPTIONS, "createRecipient");
  const settings = readSettings(privateKey, "private", given);
  const enc = viewExact(encapsulation, `${privateKey.algorithm} encapsulation`, settings.kem.Nenc);
  const context = setupRecipient(enc, privateKey, settings);
  await context.ready();
  return Object.freeze<HpkeRecipient>({
    async open(ciphertext, options) {
      refuseSurplus(arguments, 2, "A recipient's open");
      const { aad } = readOptions(options, ["aad"], "A recipient's open");
      return await context.open(viewAad(aad), viewSealed(ciphertext, "An HPKE ciphertext", Nt));
    },
    ...commonMethods(context),
  });
}

/** SetupBaseS and SetupPSKS (section 5.1). */
function setupSender(pkR: HpkePublicKey, settings: Settings) {
  const subtle = subtleCrypto("HPKE");
  const { ciphertext: enc, sharedSecret } = encap(settings.kem, pkR);
  return { enc, context: new Context(subtle, keySchedule(settings, sharedSecret)) };
}

/** SetupBaseR and SetupPSKR. */
function setupRecipient(enc: Uint8Array, skR: HpkePrivateKey, settings: Settings): Context {
  const subtle = subtleCrypto("HPKE");
  return new Context(subtle, keySchedule(settings, decap(settings.kem, stable(enc), skR)));
}

function commonMethods(context: Context): HpkeContext {
  const destroy = () => context.destroy();
  return {
    exportSecret(label, length) {
      refuseSurplus(arguments, 2, "exportSecret");
      return context.export(viewBytes(label, "context"), length);
    },
    destroy,
    [dispose]: destroy,
  };
}

/** Being cut short is one way for a message to be damaged, so it has the code of all the others. */
function viewSealed(value: unknown, name: string, overhead: number): Uint8Array {
  const bytes = viewMessage(value, name, overhead);
  if (bytes.length >= overhead) return bytes;
  throw new CryptoError(
    "decryption-failed",
    `${name} is at least ${overhead} bytes, not ${bytes.length}`,
  );
}
