import { createHash } from "node:crypto";
import { mldsa44, mldsa65, mldsa87 } from "../../mldsa/mod.ts";
import type { DsaInstance } from "../../mldsa/parameters.ts";

export const ALGORITHMS: readonly DsaInstance[] = [mldsa44, mldsa65, mldsa87];

export function algorithmNamed(name: string): DsaInstance {
  return ALGORITHMS.find((algorithm) => algorithm.name === name)!;
}

/** A digest from node:crypto, which shares no code with the library. */
export function reference(hash: string, parts: Uint8Array[], outputLength?: number): Uint8Array {
  const state = createHash(hash, outputLength === undefined ? {} : { outputLength });
  for (const part of parts) state.update(part);
  return new Uint8Array(state.digest());
}

/** Runs `body` with a `crypto.getRandomValues` that gives `bytes`. */
export function withRandomness<T>(bytes: Uint8Array, body: () => T): T {
  const value = (array: Uint8Array) => array.set(bytes);
  Object.defineProperty(crypto, "getRandomValues", { value, configurable: true });
  try {
    return body();
  } finally {
    Reflect.deleteProperty(crypto, "getRandomValues");
  }
}
