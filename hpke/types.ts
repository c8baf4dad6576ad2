import type { Bytes } from "../internal/api/bytes.ts";
import type {
  AgreementKey,
  DecapsulationKey,
  EncapsulationKey,
  PublicKey,
} from "../internal/api/types.ts";

/** A key that messages can be sealed to. Its algorithm chooses the KEM. */
export type HpkePublicKey =
  | EncapsulationKey<"X-Wing" | "ML-KEM-512" | "ML-KEM-768" | "ML-KEM-1024">
  | PublicKey<"X25519" | "X448">;

/** A key that opens messages. */
export type HpkePrivateKey =
  | DecapsulationKey<"X-Wing" | "ML-KEM-512" | "ML-KEM-768" | "ML-KEM-1024">
  | AgreementKey<"X25519">
  | AgreementKey<"X448">;

/** The key derivation function of a ciphersuite. */
export type HpkeKdf = "HKDF-SHA256" | "HKDF-SHA384" | "HKDF-SHA512" | "SHAKE128" | "SHAKE256";

/** The cipher of a ciphersuite. A context with `"export-only"` has `exportSecret` alone. */
export type HpkeAead = "AES-128-GCM" | "AES-256-GCM" | "ChaCha20-Poly1305" | "export-only";

/** A secret that both sides already hold. It shows the recipient that the sender had it. */
export interface HpkePsk {
  /** Names the key. At least one byte. */
  readonly id: Bytes;
  /** At least 32 bytes, and as hard to guess as 32 random ones: never a password. */
  readonly key: Bytes;
}

/** What both sides must agree on. None of it travels with the messages. */
export interface HpkeContextOptions {
  /** Binds the keys to a purpose, such as the name and version of a protocol. */
  readonly info?: Bytes | undefined;
  /** Selects PSK mode. */
  readonly psk?: HpkePsk | undefined;
  /** `"HKDF-SHA256"` unless given. */
  readonly kdf?: HpkeKdf | undefined;
  /** `"AES-256-GCM"` unless given. */
  readonly aead?: HpkeAead | undefined;
}

/** Options for one message of a context. */
export interface HpkeMessageOptions {
  /** Data that is authenticated, but neither encrypted nor sent. Both sides give the same. */
  readonly aad?: Bytes | undefined;
}

/** Options for a message that stands alone. */
export interface HpkeOptions extends HpkeContextOptions, HpkeMessageOptions {}

/** What a sender and a recipient have in common. */
export interface HpkeContext {
  /**
   * Derives `length` bytes that both sides can compute, for the use that `context` names. At most
   * 255 times the size of the KDF's hash, or 65,535 with SHAKE. It returns at once, and leaves the
   * messages alone.
   */
  exportSecret(context: Bytes, length: number): Uint8Array<ArrayBuffer>;
  /** Wipes the secrets. Calls already made complete; later ones fail with `destroyed`. */
  destroy(): void;
  /** {@link HpkeContext.destroy}, for `using`. */
  [Symbol.dispose](): void;
}

/** Encrypts a sequence of messages to one recipient. */
export interface HpkeSender extends HpkeContext {
  /** What the recipient needs before the first message. It is not secret. */
  readonly encapsulation: Uint8Array<ArrayBuffer>;
  /**
   * Encrypts the next message, which grows by 16 bytes. Calls may overlap: messages are numbered in
   * the order of the calls, and must be opened in that order.
   */
  seal(plaintext: Bytes, options?: HpkeMessageOptions): Promise<Uint8Array<ArrayBuffer>>;
}

/** Decrypts the messages of one sender, in order. */
export interface HpkeRecipient extends HpkeContext {
  /**
   * Decrypts the next message. Calls may overlap, and take effect in the order they were made.
   *
   * @throws {CryptoError} `decryption-failed`. The same message is then still the next one.
   */
  open(ciphertext: Bytes, options?: HpkeMessageOptions): Promise<Uint8Array<ArrayBuffer>>;
}

/** Encrypts a sequence of messages to one recipient, with no promises. */
export interface HpkeSenderSync extends HpkeContext {
  /** What the recipient needs before the first message. It is not secret. */
  readonly encapsulation: Uint8Array<ArrayBuffer>;
  /** Encrypts the next message, which grows by 16 bytes. Messages must be opened in this order. */
  seal(plaintext: Bytes, options?: HpkeMessageOptions): Uint8Array<ArrayBuffer>;
}

/** Decrypts the messages of one sender, in order, with no promises. */
export interface HpkeRecipientSync extends HpkeContext {
  /**
   * Decrypts the next message.
   *
   * @throws {CryptoError} `decryption-failed`. The same message is then still the next one.
   */
  open(ciphertext: Bytes, options?: HpkeMessageOptions): Uint8Array<ArrayBuffer>;
}
