import type { Bytes } from "../internal/api/bytes.ts";

/**
 * The ephemeral key exchange of a TLS or SSH handshake. It authenticates nobody, and its secret is
 * bound to the two shares only by that protocol's transcript hash: elsewhere, use `xwing`.
 */
export interface HybridExchange<Name extends string = string> {
  /** The name that its protocol gives it. */
  readonly name: Name;
  /** Sizes in bytes. */
  readonly sizes: {
    /** The client's share. */
    readonly message: number;
    /** The server's share. */
    readonly response: number;
    /** The secret that both arrive at. */
    readonly sharedSecret: number;
  };
  /**
   * The client's first step: makes keys for one handshake.
   *
   * @throws {CryptoError} `unsupported`, for a NIST curve without WebCrypto.
   */
  initiate(): Promise<HybridInitiation>;
  /**
   * The server's only step: answers the client's share.
   *
   * @throws {CryptoError} `invalid-length`, or `invalid-key` if either half of the share is bad.
   */
  respond(message: Bytes): Promise<HybridResponse>;
}

/** A client's handshake, which waits for the server's response. */
export interface HybridInitiation {
  /** The client's share, to send. */
  readonly message: Uint8Array<ArrayBuffer>;
  /**
   * Gives the shared secret and wipes the keys, so it succeeds only once. A response that is
   * refused leaves the handshake waiting.
   *
   * @throws {CryptoError} `invalid-length`, `invalid-key` for a bad point, or `destroyed`.
   */
  finish(response: Bytes): Promise<Uint8Array<ArrayBuffer>>;
  /** Abandons the handshake and wipes its keys. */
  destroy(): void;
  /** {@link HybridInitiation.destroy}, for `using`. */
  [Symbol.dispose](): void;
}

/** A server's side of a handshake. */
export interface HybridResponse {
  /** The server's share, to send. */
  readonly response: Uint8Array<ArrayBuffer>;
  /** What to keep. */
  readonly sharedSecret: Uint8Array<ArrayBuffer>;
}
