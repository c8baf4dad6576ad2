/**
 * Hybrid Public Key Encryption (RFC 9180, base and PSK modes) to X-Wing, ML-KEM, X25519 and X448
 * keys. Each function has a sync and an async form, which give the same bytes and need no WebCrypto.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { openSync, sealSync } from "@tessera/crypto/hpke";
 * import { xwing } from "@tessera/crypto/hybrid";
 *
 * const recipient = xwing.generateKey();
 * const message = new TextEncoder().encode("Meet at noon");
 *
 * const sealed = sealSync(recipient.publicKey, message);
 * assert.deepEqual(openSync(recipient, sealed), message);
 * ```
 *
 * @module
 */

import { refuseSurplus } from "../internal/api/arguments.ts";
import type { Bytes, OwnedBytes } from "../internal/api/bytes.ts";
import type { Algorithm } from "../internal/api/types.ts";
import { readAlgorithm, viewIkm } from "./arguments.ts";
import { AsyncContext } from "./async_context.ts";
import { derivePrivateBytes } from "./kem.ts";
import { type Form, openOnce, recipient, sealOnce, sender } from "./setup.ts";
import type {
  HpkeContextOptions,
  HpkeOptions,
  HpkePrivateKey,
  HpkePublicKey,
  HpkeRecipient,
  HpkeRecipientSync,
  HpkeSender,
  HpkeSenderSync,
} from "./types.ts";

export type { Bytes } from "../internal/api/bytes.ts";
export type {
  AgreementKey,
  Algorithm,
  DecapsulationKey,
  Encapsulation,
  EncapsulationKey,
  PrivateKey,
  PrivateKeyFormat,
  PublicKey,
  Sizes,
} from "../internal/api/types.ts";
export type * from "./types.ts";

const SYNC: Form<OwnedBytes> = { wrap: (context) => context, call: (method) => method() };

const ASYNC: Form<Promise<OwnedBytes>> = {
  wrap: (context) => new AsyncContext(context),
  call: async (method) => await method(),
};

/**
 * Encrypts one message to the holder of a key. Gives the encapsulation, then the ciphertext. Anyone
 * can seal to a public key: to show who did, sign the message or use a `psk`.
 *
 * @throws {CryptoError} `invalid-key`, `invalid-argument` or `too-large`.
 */
export function sealSync(
  publicKey: HpkePublicKey,
  plaintext: Bytes,
  options?: HpkeOptions,
): Uint8Array<ArrayBuffer> {
  refuseSurplus(arguments, 3, "sealSync");
  return sealOnce(SYNC, "sealSync", publicKey, plaintext, options);
}

/**
 * Decrypts what {@link sealSync} or {@link seal} made. The options must be the sender's.
 *
 * @throws {CryptoError} `decryption-failed`, for any bytes that were not sealed to this key with
 * these options.
 */
export function openSync(
  privateKey: HpkePrivateKey,
  sealed: Bytes,
  options?: HpkeOptions,
): Uint8Array<ArrayBuffer> {
  refuseSurplus(arguments, 3, "openSync");
  return openOnce(SYNC, "openSync", privateKey, sealed, options);
}

/** Begins a sequence of messages to the holder of a key, who needs the `encapsulation` first. */
export function createSenderSync(
  publicKey: HpkePublicKey,
  options?: HpkeContextOptions,
): HpkeSenderSync {
  refuseSurplus(arguments, 2, "createSenderSync");
  return sender(SYNC, "createSenderSync", publicKey, options);
}

/**
 * Receives the messages of the sender that made `encapsulation`. The options must be the sender's.
 * A wrong key or option shows only when a message fails to open.
 *
 * @throws {CryptoError} `invalid-length`, or `decryption-failed` for a point of small order.
 */
export function createRecipientSync(
  privateKey: HpkePrivateKey,
  encapsulation: Bytes,
  options?: HpkeContextOptions,
): HpkeRecipientSync {
  refuseSurplus(arguments, 3, "createRecipientSync");
  return recipient(SYNC, "createRecipientSync", privateKey, encapsulation, options);
}

/** {@link sealSync} as a promise. It hands a long AES message to WebCrypto, where there is one. */
export async function seal(
  publicKey: HpkePublicKey,
  plaintext: Bytes,
  options?: HpkeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  refuseSurplus(arguments, 3, "seal");
  return await sealOnce(ASYNC, "seal", publicKey, plaintext, options);
}

/** {@link openSync} as a promise. It hands a long AES message to WebCrypto, where there is one. */
export async function open(
  privateKey: HpkePrivateKey,
  sealed: Bytes,
  options?: HpkeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  refuseSurplus(arguments, 3, "open");
  return await openOnce(ASYNC, "open", privateKey, sealed, options);
}

/** {@link createSenderSync}, with promises. */
// deno-lint-ignore require-await -- so that every failure is a rejection
export async function createSender(
  publicKey: HpkePublicKey,
  options?: HpkeContextOptions,
): Promise<HpkeSender> {
  refuseSurplus(arguments, 2, "createSender");
  return sender(ASYNC, "createSender", publicKey, options);
}

/** {@link createRecipientSync}, with promises. */
// deno-lint-ignore require-await -- so that every failure is a rejection
export async function createRecipient(
  privateKey: HpkePrivateKey,
  encapsulation: Bytes,
  options?: HpkeContextOptions,
): Promise<HpkeRecipient> {
  refuseSurplus(arguments, 3, "createRecipient");
  return recipient(ASYNC, "createRecipient", privateKey, encapsulation, options);
}

/**
 * DeriveKeyPair: the key of `algorithm`, such as `xwing` or `x25519`, that every HPKE library
 * derives from `ikm`. That is a secret of at least 32 random bytes, and never a password.
 *
 * @throws {CryptoError} `invalid-argument` for another algorithm, or `invalid-length`.
 */
export function deriveKey<Key extends HpkePrivateKey>(
  algorithm: Algorithm<Key["algorithm"], Key>,
  ikm: Bytes,
): Key {
  refuseSurplus(arguments, 2, "deriveKey");
  const bytes = derivePrivateBytes(readAlgorithm(algorithm), viewIkm(ikm));
  try {
    return algorithm.importPrivateKey(bytes);
  } finally {
    bytes.fill(0);
  }
}
