import { createHash } from "node:crypto";
import {
  kyber1024,
  kyber1024_90s,
  kyber512,
  kyber512_90s,
  kyber768,
  kyber768_90s,
} from "../../mlkem/kyber.ts";
import { type Kem, mlkem1024, mlkem512, mlkem768 } from "../../mlkem/mod.ts";

export const ML_KEM = [mlkem512, mlkem768, mlkem1024] as const;
export const KYBER = [
  kyber512,
  kyber768,
  kyber1024,
  kyber512_90s,
  kyber768_90s,
  kyber1024_90s,
] as const;

export function algorithmOf(name: string) {
  return ML_KEM.find((algorithm) => algorithm.name === name)!;
}

/** A hash of the joined parts by the runtime's own code. `length` is for SHAKE. */
export function hash(name: string, parts: Uint8Array[], length?: number): Uint8Array<ArrayBuffer> {
  const state = createHash(name, length === undefined ? {} : { outputLength: length });
  for (const part of parts) state.update(part);
  return new Uint8Array(state.digest());
}

/** Round 3's H, which is ML-KEM's too outside the 90s mode. */
export function H({ name }: Kem, ...parts: Uint8Array[]) {
  return hash(name.endsWith("90s") ? "sha256" : "sha3-256", parts);
}

/** Round 3's KDF, likewise ML-KEM's J. */
export function KDF({ name }: Kem, ...parts: Uint8Array[]) {
  return name.endsWith("90s") ? hash("sha256", parts) : hash("shake256", parts, 32);
}

/** A copy of an encoded vector, or of what begins with one, with coefficient `index` replaced. */
export function withCoefficient(bytes: Uint8Array, index: number, value: number) {
  const copy = bytes.slice();
  const view = new DataView(copy.buffer), at = 12 * index >> 3, shift = 12 * index & 7;
  view.setUint16(at, view.getUint16(at, true) & ~(0xfff << shift) | value << shift, true);
  return copy;
}

/** Runs `body` with `crypto.getRandomValues` replaced. */
export function withRandomness<T>(source: (length: number) => Uint8Array, body: () => T): T {
  const original = crypto.getRandomValues;
  crypto.getRandomValues = ((out: Uint8Array) => {
    out.set(source(out.length));
    return out;
  }) as typeof original;
  try {
    return body();
  } finally {
    crypto.getRandomValues = original;
  }
}

export function noRandomness(): never {
  throw new Error("no entropy");
}
