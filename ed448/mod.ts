/**
 * Ed448 and Ed448ph signatures (RFC 8032). Verification uses the cofactored equation, and refuses
 * non-canonical encodings and a key of small order.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { ed448 } from "@tessera/crypto/ed448";
 *
 * const message = new TextEncoder().encode("hello");
 * const context = new TextEncoder().encode("greetings");
 * const signer = ed448.generateKey();
 * const signature = signer.sign(message, { context });
 *
 * assert.ok(signer.publicKey.verify(message, signature, { context }));
 * assert.ok(!signer.publicKey.verify(message, signature));
 * ```
 *
 * @module
 */

import type { Bytes } from "../internal/api/bytes.ts";
import { EdDsaPrivateKey, EdDsaPublicKey } from "../internal/edwards/eddsa.ts";
import { signatureScheme } from "../internal/edwards/scheme.ts";
// Last, so that in a bundle the embedded module does not split the code, which then gzips smaller.
import { ED448 } from "./parameters.ts";
import type {
  SignatureScheme,
  SigningKey,
  SignOptions,
  VerifyingKey,
  VerifyOptions,
} from "../internal/api/types.ts";

export type { Bytes } from "../internal/api/bytes.ts";
export type {
  Algorithm,
  PrivateKey,
  PrivateKeyFormat,
  PublicKey,
  SignatureScheme,
  SigningKey,
  SignOptions,
  Sizes,
  VerifyingKey,
  VerifyOptions,
} from "../internal/api/types.ts";

/** An Ed448 public key. One that verifies often builds a table and gets faster. */
export interface Ed448PublicKey extends VerifyingKey<"Ed448"> {
  /** Verifies an Ed448ph signature, given 64 bytes of SHAKE256 of the message. */
  verifyDigest(
    digest: Bytes,
    signature: Bytes,
    options?: VerifyOptions & { readonly hash?: "SHAKE256" | undefined },
  ): boolean;
}

/** An Ed448 private key. */
export interface Ed448PrivateKey extends SigningKey<"Ed448"> {
  /** The key that verifies its signatures. */
  readonly publicKey: Ed448PublicKey;
  /** Makes an Ed448ph signature, given 64 bytes of SHAKE256 of the message. */
  signDigest(
    digest: Bytes,
    options?: SignOptions & { readonly hash?: "SHAKE256" | undefined },
  ): Uint8Array<ArrayBuffer>;
}

/** Ed448 (RFC 8032, section 5.2): 57-byte keys and 114-byte signatures. */
export const ed448: SignatureScheme<"Ed448", Ed448PrivateKey> = /* @__PURE__ */ signatureScheme(
  ED448,
  EdDsaPrivateKey<"Ed448">,
  EdDsaPublicKey<"Ed448">,
  {},
);
