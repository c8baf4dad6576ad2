import {
  kyber1024,
  kyber1024_90s,
  kyber512,
  kyber512_90s,
  kyber768,
  kyber768_90s,
} from "../../mlkem/kyber.ts";
import { type Kem, mlkem1024, mlkem512, mlkem768 } from "../../mlkem/mod.ts";
import { reference } from "../support/reference.ts";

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

/** Round 3's H, which is ML-KEM's too outside the 90s mode. */
export function H({ name }: Kem, ...parts: Uint8Array[]) {
  return reference(name.endsWith("90s") ? "sha256" : "sha3-256", parts);
}

/** Round 3's KDF, likewise ML-KEM's J. */
export function KDF({ name }: Kem, ...parts: Uint8Array[]) {
  return name.endsWith("90s") ? reference("sha256", parts) : reference("shake256", parts, 32);
}

/** A copy of an encoded vector, or of what begins with one, with coefficient `index` replaced. */
export function withCoefficient(bytes: Uint8Array, index: number, value: number) {
  const copy = bytes.slice();
  const view = new DataView(copy.buffer), at = 12 * index >> 3, shift = 12 * index & 7;
  view.setUint16(at, view.getUint16(at, true) & ~(0xfff << shift) | value << shift, true);
  return copy;
}
