/** What every key object does, whatever its algorithm. */

import { equalBytes, isBytes, type OwnedBytes, wipeOnThrow } from "./bytes.ts";
import { CryptoError, describe } from "./errors.ts";
import { readChoice } from "./options.ts";
import type { PrivateKey, PrivateKeyFormat, PublicKey } from "./types.ts";

/** Runtimes without `using` lack the symbol; transpilers then look for this one. */
export const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

export class BasePublicKey<Name extends string = string> implements PublicKey<Name> {
  readonly algorithm: Name;
  readonly type = "public";
  readonly #bytes: OwnedBytes;

  /** Takes `bytes` over. */
  constructor(algorithm: Name, bytes: OwnedBytes) {
    this.algorithm = algorithm;
    this.#bytes = bytes;
  }

  /** The key's own array, for the library to read. */
  static bytesOf(key: BasePublicKey): Uint8Array {
    return key.#bytes;
  }

  toBytes(): OwnedBytes {
    return this.#bytes.slice();
  }

  equals(other: PublicKey): boolean {
    if (!isKey(other)) throw wrongKey(other, "other", "a key");
    return other instanceof BasePublicKey && other.algorithm === this.algorithm &&
      equalBytes(this.#bytes, other.#bytes);
  }
}

/** All that is secret in a private key. */
export interface Secret {
  /** The byte forms that the algorithm has. */
  readonly formats: readonly PrivateKeyFormat[];
  /** One of those forms in a new array, or `undefined` if it needs a seed that the key lacks. */
  encode(format: PrivateKeyFormat): OwnedBytes | undefined;
  /** Zeroes every secret array, cached expansions included. */
  wipe(): void;
}

export abstract class BasePrivateKey<Name extends string = string, S extends Secret = Secret>
  implements PrivateKey<Name> {
  readonly algorithm: Name;
  readonly type = "private";
  abstract readonly publicKey: PublicKey<Name>;
  #secret: S | undefined;

  constructor(algorithm: Name, secret: S) {
    this.algorithm = algorithm;
    this.#secret = secret;
  }

  /** The secret of a live key. Ask last: a getter among the arguments could destroy the key. */
  static secretOf<S extends Secret>(key: BasePrivateKey<string, S>): S {
    if (key.#secret !== undefined) return key.#secret;
    throw new CryptoError("destroyed", `This ${key.algorithm} private key was destroyed`);
  }

  toBytes(format: PrivateKeyFormat = "seed"): OwnedBytes {
    const secret = BasePrivateKey.secretOf(this);
    const bytes = secret.encode(readChoice(format, `${this.algorithm} format`, secret.formats));
    if (bytes !== undefined) return bytes;
    throw new CryptoError(
      "no-seed",
      `This ${this.algorithm} key was imported without its seed: use toBytes("expanded")`,
    );
  }

  equals(other: PrivateKey): boolean {
    if (!isKey(other)) throw wrongKey(other, "other", "a key");
    const { formats } = BasePrivateKey.secretOf(this);
    if (other.type !== "private" || other.algorithm !== this.algorithm) return false;
    // Every key has the expanded form where there is one, with or without its seed.
    const format = formats.includes("expanded") ? "expanded" : "seed";
    const theirs = other.toBytes(format);
    const ours = wipeOnThrow(theirs, () => this.toBytes(format));
    const same = equalBytes(ours, theirs);
    ours.fill(0);
    theirs.fill(0);
    return same;
  }

  destroy(): void {
    this.#secret?.wipe();
    this.#secret = undefined;
  }

  [dispose](): void {
    this.destroy();
  }
}

export function isKey(value: unknown): value is PublicKey | PrivateKey {
  return value instanceof BasePublicKey || value instanceof BasePrivateKey;
}

/**
 * The error for an argument that is not the key it should be: `invalid-key` for another key, and a
 * `TypeError` for anything else. `wanted` reads like "an X25519 public key".
 */
export function wrongKey(value: unknown, name: string, wanted: string): Error {
  if (isKey(value)) {
    return new CryptoError(
      "invalid-key",
      `${name} must be ${wanted}, but this is a ${value.type} key of ${value.algorithm}`,
    );
  }
  const advice = isBytes(value) ? ": import the bytes as a key first" : "";
  return new TypeError(`${name} must be ${wanted}, not ${describe(value)}${advice}`);
}

/** Lengths that an input may be mistaken for, each with what it is: "an ML-KEM-1024 public key". */
export type Lookalikes = Iterable<readonly [length: number, what: string]>;

/** The error for an input of the wrong length. If the length fits something else, it says so. */
export function wrongLength(
  name: string,
  wanted: readonly number[],
  actual: number,
  lookalikes: Lookalikes = [],
): CryptoError {
  const fits = [...lookalikes].filter(([length]) => length === actual).map(([, what]) => what);
  const hint = fits.length > 0 ? `; ${actual} bytes is ${fits.join(" or ")}` : "";
  return new CryptoError(
    "invalid-length",
    `${name} must be ${[...new Set(wanted)].join(" or ")} bytes, not ${actual}${hint}`,
  );
}

/**
 * The format of a private key of `length` bytes: the one asked for, or else the first in `lengths`
 * that fits.
 */
export function readFormat<Format extends PrivateKeyFormat>(
  algorithm: string,
  lengths: Readonly<Record<Format, number>>,
  length: number,
  format: unknown,
  lookalikes?: Lookalikes,
): Format {
  const all = Object.keys(lengths) as Format[];
  const allowed = format === undefined ? all : [readChoice(format, `${algorithm} format`, all)];
  const found = allowed.find((candidate) => lengths[candidate] === length);
  if (found !== undefined) return found;
  const name = `${algorithm} private key (${allowed.join(" or ")})`;
  throw wrongLength(name, allowed.map((candidate) => lengths[candidate]), length, lookalikes);
}
