/** FIPS 204's definitions in plain, slow arithmetic, for the kernels to be measured against. */

import { reference } from "../support/reference.ts";

export const Q = 8380417;
export const GAMMA2S = [(Q - 1) / 88, (Q - 1) / 32];

export const mod = (x: number, m = Q) => (x % m + m) % m;

/** mod± of section 2.3. */
export function centred(x: number, m = Q): number {
  const r = mod(x, m);
  return r > m / 2 ? r - m : r;
}

function power(base: number, exponent: number): number {
  let result = 1;
  while (exponent-- > 0) result = result * base % Q;
  return result;
}

/** Where the NTT evaluates a polynomial: ζ^(2·BitRev₈(i) + 1), by section 2.5. */
const POINTS = Array.from({ length: 256 }, (_, i) => {
  const reversed = parseInt([...i.toString(2).padStart(8, "0")].reverse().join(""), 2);
  return power(1753, 2 * reversed + 1);
});

export function ntt(poly: readonly number[]): number[] {
  return POINTS.map((x) => poly.reduceRight((sum, coefficient) => mod(sum * x + coefficient), 0));
}

/** The product modulo X²⁵⁶ + 1 and q, centred. */
export function multiply(a: readonly number[], b: readonly number[]): number[] {
  const product = new Array(256).fill(0);
  for (let i = 0; i < 256; i++) {
    for (let j = 0; j < 256; j++) {
      product[(i + j) % 256] += (i + j < 256 ? 1 : -1) * (a[i] * b[j] % Q);
    }
  }
  return product.map((x) => centred(x));
}

/** Algorithm 36. */
export function decompose(r: number, gamma2: number): [high: number, low: number] {
  const low = centred(mod(r), 2 * gamma2);
  return mod(r) - low === Q - 1 ? [0, low - 1] : [(mod(r) - low) / (2 * gamma2), low];
}

/** Algorithm 40. */
export function useHint(hint: number, r: number, gamma2: number): number {
  const [high, low] = decompose(r, gamma2);
  return mod(high + hint * (low > 0 ? 1 : -1), (Q - 1) / (2 * gamma2));
}

/** The little-endian fields of `bits` bits. */
export function fields(bytes: Uint8Array, bits: number): number[] {
  const values = new Array(Math.floor(8 * bytes.length / bits)).fill(0);
  for (let i = 0; i < values.length * bits; i++) {
    values[Math.floor(i / bits)] += (bytes[i >> 3] >> i % 8 & 1) << i % bits;
  }
  return values;
}

/** The first `length` bytes of SHAKE(seed ‖ nonce). */
export function stream(hash: string, seed: Uint8Array, nonce: number, length: number): Uint8Array {
  return reference(hash, [seed, Uint8Array.of(nonce, nonce >> 8)], length);
}

/** All that algorithm 14 accepts of the bytes. */
export function uniform(bytes: Uint8Array): number[] {
  return fields(bytes, 24).map((x) => x % 2 ** 23).filter((x) => x < Q);
}

/** All that algorithm 15 accepts of the bytes. */
export function bounded(bytes: Uint8Array, eta: number): number[] {
  return fields(bytes, 4).filter((b) => b < (eta === 2 ? 15 : 9))
    .map((b) => eta === 2 ? 2 - b % 5 : 4 - b);
}

/** Algorithm 29. */
export function sampleInBall(seed: Uint8Array, tau: number): number[] {
  const bytes = reference("shake256", [seed], 1000);
  const signs = fields(bytes.subarray(0, 8), 1);
  const c = new Array(256).fill(0);
  for (let i = 256 - tau, used = 8; i < 256; i++) {
    while (bytes[used] > i) used++;
    const j = bytes[used++];
    c[i] = c[j];
    c[j] = (-1) ** (signs[i + tau - 256] ?? 0);
  }
  return c;
}
