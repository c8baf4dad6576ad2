import type { Bytes } from "../internal/api/bytes.ts";
import type {
  SignatureScheme,
  SigningKey,
  SignOptions,
  VerifyingKey,
  VerifyOptions,
} from "../internal/api/types.ts";

/**
 * Which unusual signatures verify. All three need S < L, and accept every honest signature.
 *
 * - `"strict"`: the cofactored equation; refuses non-canonical points and a small-order key.
 * - `"zip215"`: the cofactored equation; accepts both. For consensus with other ZIP 215 verifiers.
 * - `"libsodium"`: the cofactorless equation; refuses non-canonical and small-order points.
 */
export type Ed25519Rules = "strict" | "zip215" | "libsodium";

/** Options for verifying with Ed25519. */
export interface Ed25519VerifyOptions extends VerifyOptions {
  /** Which unusual signatures verify: `"strict"` unless told otherwise. */
  readonly rules?: Ed25519Rules | undefined;
}

/** An Ed25519 public key. One that verifies often builds a table and gets faster. */
export interface Ed25519PublicKey extends VerifyingKey<"Ed25519"> {
  /** Whether the signature is valid. Malformed signature bytes are `false`, not an exception. */
  verify(message: Bytes, signature: Bytes, options?: Ed25519VerifyOptions): boolean;
  /** Verifies an Ed25519ph signature, given the SHA-512 digest of the message. */
  verifyDigest(
    digest: Bytes,
    signature: Bytes,
    options?: Ed25519VerifyOptions & { readonly hash?: "SHA-512" | undefined },
  ): boolean;
}

/** An Ed25519 private key. */
export interface Ed25519PrivateKey extends SigningKey<"Ed25519"> {
  /** The key that verifies its signatures. */
  readonly publicKey: Ed25519PublicKey;
  /** Signs a message of any length. A non-empty `context` selects Ed25519ctx. */
  sign(message: Bytes, options?: SignOptions): Uint8Array<ArrayBuffer>;
  /** Makes an Ed25519ph signature, given the SHA-512 digest of the message. */
  signDigest(
    digest: Bytes,
    options?: SignOptions & { readonly hash?: "SHA-512" | undefined },
  ): Uint8Array<ArrayBuffer>;
}

/** One signature of a batch. Any other property is refused, as a misspelt option is. */
export interface BatchItem {
  /** The signer's key, or its bytes. */
  readonly publicKey: Ed25519PublicKey | Bytes;
  /** What was signed. */
  readonly message: Bytes;
  /** The signature. */
  readonly signature: Bytes;
  /** The context that the signer gave. */
  readonly context?: Bytes | undefined;
}

/** What {@link Ed25519.verifyBatch} found. */
export interface BatchResult {
  /** Whether no item is invalid. It is `true` of an empty batch. */
  readonly allValid: boolean;
  /** For each item in order, what `verify` says of it alone. */
  readonly valid: boolean[];
}

/** The Ed25519 signature scheme. */
export interface Ed25519 extends SignatureScheme<"Ed25519", Ed25519PrivateKey> {
  /**
   * Verifies many signatures faster than one by one. A malformed key or signature is `false`. Each
   * item is read in full before the next is asked for, so a generator may reuse its buffers.
   */
  verifyBatch(
    items: Iterable<BatchItem>,
    options?: Pick<Ed25519VerifyOptions, "rules">,
  ): BatchResult;
}
