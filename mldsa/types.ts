import type { Bytes } from "../internal/api/bytes.ts";
import type {
  SignatureScheme,
  SigningKey,
  SignOptions,
  VerifyingKey,
  VerifyOptions,
} from "../internal/api/types.ts";

/** The names of ML-DSA's parameter sets. */
export type MlDsaName = "ML-DSA-44" | "ML-DSA-65" | "ML-DSA-87";

/**
 * A hash for HashML-DSA. SHAKE128 gives 32 bytes and SHAKE256 gives 64. A signature is no stronger
 * than its hash: ML-DSA-44, -65 and -87 call for digests of at least 32, 48 and 64 bytes.
 */
export type MlDsaHash =
  | "SHA-224"
  | "SHA-256"
  | "SHA-384"
  | "SHA-512"
  | "SHA-512/224"
  | "SHA-512/256"
  | "SHA3-224"
  | "SHA3-256"
  | "SHA3-384"
  | "SHA3-512"
  | "SHAKE128"
  | "SHAKE256";

/** Options for signing a digest with HashML-DSA. */
export interface MlDsaSignDigestOptions extends SignOptions {
  /** The hash that made the digest. */
  readonly hash: MlDsaHash;
}

/** Options for verifying a digest with HashML-DSA. */
export interface MlDsaVerifyDigestOptions extends VerifyOptions {
  /** The hash that made the digest. */
  readonly hash: MlDsaHash;
}

/** Options for signing μ. The context is already part of it. */
export interface SignMuOptions {
  /** `true` signs without randomness. */
  readonly deterministic?: boolean | undefined;
}

/** Computes μ, the 64 bytes that stand for one message under one public key and context. */
export interface MuHasher {
  /** Adds the next part of the message. */
  update(chunk: Bytes): this;
  /** Gives μ. Later use throws `destroyed`. */
  digest(): Uint8Array<ArrayBuffer>;
  /** Wipes what it holds of an unfinished message. Later use throws `destroyed`. */
  destroy(): void;
}

/** An ML-DSA public key. */
export interface MlDsaPublicKey<Name extends string = MlDsaName> extends VerifyingKey<Name> {
  /**
   * Whether a HashML-DSA signature is valid for the digest.
   *
   * @throws {CryptoError} `invalid-length`, if the digest is not as long as those of `hash`.
   */
  verifyDigest(digest: Bytes, signature: Bytes, options: MlDsaVerifyDigestOptions): boolean;
  /** Starts μ, for a message that comes in parts or lies far from the private key. */
  createMu(options?: VerifyOptions): MuHasher;
  /**
   * {@link VerifyingKey.verify}, for the message that μ stands for. Compute μ yourself, with this
   * key: one taken from the sender proves nothing about any message.
   *
   * @throws {CryptoError} `invalid-length`, unless μ is 64 bytes.
   */
  verifyMu(mu: Bytes, signature: Bytes): boolean;
}

/** An ML-DSA private key. It signs with fresh randomness unless told `deterministic: true`. */
export interface MlDsaPrivateKey<Name extends string = MlDsaName> extends SigningKey<Name> {
  /** The key that verifies its signatures. */
  readonly publicKey: MlDsaPublicKey<Name>;
  /**
   * Signs a digest with HashML-DSA. Only {@link MlDsaPublicKey.verifyDigest} accepts the result.
   *
   * @throws {CryptoError} `invalid-length`, if the digest is not as long as those of `hash`.
   */
  signDigest(digest: Bytes, options: MlDsaSignDigestOptions): Uint8Array<ArrayBuffer>;
  /**
   * Signs the message that μ stands for. The result is an ordinary signature of that message.
   *
   * @throws {CryptoError} `invalid-length`, unless μ is 64 bytes.
   */
  signMu(mu: Bytes, options?: SignMuOptions): Uint8Array<ArrayBuffer>;
}

/** One parameter set of ML-DSA. */
export interface MlDsa<Name extends string = MlDsaName>
  extends SignatureScheme<Name, MlDsaPrivateKey<Name>> {}
