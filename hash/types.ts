import type { Bytes } from "../internal/api/bytes.ts";

/** A hash or MAC in progress. Any number may be alive at once. */
export interface HashState {
  /** Appends to the input. */
  update(data: Bytes): this;
  /** Ends the input, gives the digest and wipes the state. Later use throws `destroyed`. */
  digest(): Uint8Array<ArrayBuffer>;
  /** An independent copy, for a digest of the input so far. */
  clone(): HashState;
  /** Wipes a state that will not be finished. */
  destroy(): void;
}

/** A hash function with a fixed output length. */
export interface Hash {
  /** Hashes `data`. */
  (data: Bytes): Uint8Array<ArrayBuffer>;
  /** The standard's name, such as `"SHA-256"` or `"SHA3-512"`. */
  readonly algorithm: string;
  /** The length of a digest, in bytes. */
  readonly outputLength: number;
  /** The length of an input block, in bytes. */
  readonly blockLength: number;
  /** Starts a hash of input that comes in pieces. */
  create(): HashState;
}

/** An extendable-output function in progress. Any number may be alive at once. */
export interface XofState {
  /** Appends to the input. After a read, that is `invalid-argument`. */
  update(data: Bytes): this;
  /** The next `length` bytes of output, up to 1 GiB a call. */
  read(length: number): Uint8Array<ArrayBuffer>;
  /** An independent copy. */
  clone(): XofState;
  /** Wipes the state. Later use throws `destroyed`. */
  destroy(): void;
}

/** SHAKE, an extendable-output function. */
export interface Shake {
  /** The first `length` bytes of output for `data`, up to 1 GiB. */
  (data: Bytes, length: number): Uint8Array<ArrayBuffer>;
  /** Starts on input that comes in pieces, or output that is read in pieces. */
  create(): XofState;
}

/** The strings that set one use of cSHAKE apart. With both empty, it is SHAKE. */
export interface CshakeOptions {
  /** The function name N, which NIST reserves for its own functions. */
  readonly name?: Bytes | undefined;
  /** The customization string S. */
  readonly customization?: Bytes | undefined;
}

/** cSHAKE, a SHAKE that can be customized. */
export interface Cshake {
  /** The first `length` bytes of output for `data`, up to 1 GiB. */
  (data: Bytes, length: number, options?: CshakeOptions): Uint8Array<ArrayBuffer>;
  /** Starts on input that comes in pieces, or output that is read in pieces. */
  create(options?: CshakeOptions): XofState;
}
