import type { OwnedBytes } from "./bytes.ts";
import { CryptoError } from "./errors.ts";

/** The most that one call of `getRandomValues` gives. */
const QUOTA = 65536;

/**
 * Fresh randomness, never pooled: a pool would be copied by a fork or a snapshot. A polyfill is the
 * caller's code, so call this before reading a key's secret or touching scratch memory.
 */
export function randomBytes(length: number): OwnedBytes {
  const source = globalThis.crypto;
  if (typeof source?.getRandomValues !== "function") {
    throw new CryptoError(
      "no-randomness",
      "crypto.getRandomValues is missing: install a polyfill " +
        "(react-native-get-random-values on React Native) and import it first",
    );
  }
  const bytes = new Uint8Array(length);
  try {
    if (length <= QUOTA) source.getRandomValues(bytes);
    else {
      for (let at = 0; at < length; at += QUOTA) {
        source.getRandomValues(bytes.subarray(at, at + QUOTA));
      }
    }
  } catch (cause) {
    bytes.fill(0);
    throw new CryptoError(
      "no-randomness",
      "crypto.getRandomValues failed (Cloudflare Workers allow it only inside a handler)",
      { cause },
    );
  }
  return bytes;
}

/** Lends fresh randomness to `use`, then wipes it. */
export function withRandomBytes<T>(length: number, use: (bytes: OwnedBytes) => T): T {
  const bytes = randomBytes(length);
  try {
    return use(bytes);
  } finally {
    bytes.fill(0);
  }
}
