/** The public shapes that all algorithms share. `Name` keeps their keys apart in the type system. */

import type { Bytes } from "./bytes.ts";

/**
 * A byte form of a private key: the `"seed"` that it grows from, a `"keypair"` of seed and public
 * key, or the standard's `"expanded"` key.
 */
export type PrivateKeyFormat = "seed" | "keypair" | "expanded";

/** A public key of any algorithm. */
export interface PublicKey<Name extends string = string> {
  /** The algorithm's name. */
  readonly algorithm: Name;
  /** Tells it from a private key. */
  readonly type: "public";
  /** The standard's encoding of the key, in a new array. */
  toBytes(): Uint8Array<ArrayBuffer>;
  /** Whether `other` is the same key of the same algorithm. */
  equals(other: PublicKey): boolean;
}

/** A private key of any algorithm. Logging or serialising it shows no secret. */
export interface PrivateKey<Name extends string = string> {
  /** The algorithm's name. */
  readonly algorithm: Name;
  /** Tells it from a public key. */
  readonly type: "private";
  /** The matching public key. It outlives {@link PrivateKey.destroy}. */
  readonly publicKey: PublicKey<Name>;
  /**
   * The secret bytes, in a new array: the `"seed"` unless told otherwise.
   *
   * @throws {CryptoError} `no-seed`, if the format needs a seed and the key was imported without.
   */
  toBytes(format?: PrivateKeyFormat): Uint8Array<ArrayBuffer>;
  /** Whether `other` is the same key of the same algorithm, in constant time. */
  equals(other: PrivateKey): boolean;
  /** Wipes the secret and all that was derived from it. Later use throws `destroyed`. */
  destroy(): void;
  /** {@link PrivateKey.destroy}, for `using`. */
  [Symbol.dispose](): void;
}

/** An algorithm's sizes, in bytes. */
export interface Sizes {
  /** The seed of a private key. */
  readonly seed: number;
  /** An encoded public key. */
  readonly publicKey: number;
  /** A signature, for a signature scheme. */
  readonly signature?: number;
  /** A ciphertext, for a KEM. */
  readonly ciphertext?: number;
  /** A shared secret, for a KEM or a key agreement. */
  readonly sharedSecret?: number;
}

/** An algorithm makes keys, and the keys do the work. */
export interface Algorithm<
  Name extends string = string,
  Private extends PrivateKey<Name> = PrivateKey<Name>,
> {
  /** The standard's name, such as `"Ed25519"` or `"ML-KEM-768"`. */
  readonly name: Name;
  /** Sizes in bytes. */
  readonly sizes: Sizes;
  /** Makes a key from `crypto.getRandomValues`. */
  generateKey(): Private;
  /** Reads a private key and checks every redundant part. With no `format`, the length decides. */
  importPrivateKey(bytes: Bytes, format?: PrivateKeyFormat): Private;
  /** Reads and checks a public key. */
  importPublicKey(bytes: Bytes): Private["publicKey"];
}

/** Options for signing. */
export interface SignOptions {
  /** Up to 255 bytes that bind the signature to one purpose. The verifier must give the same. */
  readonly context?: Bytes | undefined;
  /** `true` signs without randomness. ML-DSA is hedged otherwise; EdDSA is always deterministic. */
  readonly deterministic?: boolean | undefined;
}

/** Options for verifying. */
export interface VerifyOptions {
  /** The context that the signer gave. */
  readonly context?: Bytes | undefined;
}

/** The public key of a signature scheme. */
export interface VerifyingKey<Name extends string = string> extends PublicKey<Name> {
  /** Whether the signature is valid. Malformed signature bytes are `false`, not an exception. */
  verify(message: Bytes, signature: Bytes, options?: VerifyOptions): boolean;
}

/** The private key of a signature scheme. */
export interface SigningKey<Name extends string = string> extends PrivateKey<Name> {
  /** The key that verifies its signatures. */
  readonly publicKey: VerifyingKey<Name>;
  /** Signs a message of any length. */
  sign(message: Bytes, options?: SignOptions): Uint8Array<ArrayBuffer>;
}

/** A signature scheme. */
export interface SignatureScheme<
  Name extends string = string,
  Private extends SigningKey<Name> = SigningKey<Name>,
> extends Algorithm<Name, Private> {
  /** Sizes in bytes. */
  readonly sizes: Sizes & { readonly signature: number };
}

/** A fresh secret, and the ciphertext that carries it to the holder of the private key. */
export interface Encapsulation {
  /** What to send. */
  readonly ciphertext: Uint8Array<ArrayBuffer>;
  /** What to keep. */
  readonly sharedSecret: Uint8Array<ArrayBuffer>;
}

/** The public key of a KEM. */
export interface EncapsulationKey<Name extends string = string> extends PublicKey<Name> {
  /** Makes a fresh shared secret and its ciphertext. */
  encapsulate(): Encapsulation;
}

/** The private key of a KEM. */
export interface DecapsulationKey<Name extends string = string> extends PrivateKey<Name> {
  /** The key that others encapsulate to. */
  readonly publicKey: EncapsulationKey<Name>;
  /**
   * Recovers the shared secret. A damaged ciphertext gives an unrelated secret, not an error.
   *
   * @throws {CryptoError} `invalid-length`.
   */
  decapsulate(ciphertext: Bytes): Uint8Array<ArrayBuffer>;
}

/** A key encapsulation mechanism. */
export interface Kem<
  Name extends string = string,
  Private extends DecapsulationKey<Name> = DecapsulationKey<Name>,
> extends Algorithm<Name, Private> {
  /** Sizes in bytes. */
  readonly sizes: Sizes & { readonly ciphertext: number; readonly sharedSecret: number };
}

/** The private key of a Diffie-Hellman key agreement. */
export interface AgreementKey<Name extends string = string> extends PrivateKey<Name> {
  /**
   * The secret shared with the holder of `publicKey`. Pass it through a KDF before use.
   *
   * @throws {CryptoError} `invalid-key`, if the result is all zeros.
   */
  sharedSecret(publicKey: PublicKey<Name>): Uint8Array<ArrayBuffer>;
}

/** A Diffie-Hellman key agreement. */
export interface KeyAgreement<Name extends string = string>
  extends Algorithm<Name, AgreementKey<Name>> {
  /** Sizes in bytes. */
  readonly sizes: Sizes & { readonly sharedSecret: number };
}
