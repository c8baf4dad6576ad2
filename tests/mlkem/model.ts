/** FIPS 203's definitions in plain arithmetic, which both sets of kernels are held to. */

export const Q = 3329;

export const mod = (x: number) => (x % Q + Q) % Q;

/** γ = ζ^(2·BitRev₇(i) + 1), the root of the i-th quadratic factor (equation 4.10). */
const GAMMAS = Array.from({ length: 128 }, (_, i) => {
  const reversed = parseInt([...i.toString(2).padStart(7, "0")].reverse().join(""), 2);
  return Number(17n ** BigInt(2 * reversed + 1) % BigInt(Q));
});

/** f mod (X² − γ) for each γ, by Horner's rule: no butterflies and no table of ζ. */
export function ntt(f: readonly number[]): number[] {
  return GAMMAS.flatMap((gamma) =>
    [0, 1].map((parity) => {
      let value = 0;
      for (let i = 254 + parity; i >= 0; i -= 2) value = mod(value * gamma + f[i]);
      return value;
    })
  );
}

/** The sum of the products (algorithm 11) of two vectors of polynomials. */
export function innerProduct(a: readonly number[], b: readonly number[]): number[] {
  const c = new Array(256).fill(0);
  for (let i = 0; i < a.length; i += 2) {
    c[i % 256] += a[i] * b[i] + a[i + 1] * b[i + 1] * GAMMAS[i % 256 / 2];
    c[i % 256 + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return c.map(mod);
}

export const compress = (x: number, d: number) => Math.round(2 ** d * mod(x) / Q) % 2 ** d;

export const decompress = (y: number, d: number) => Math.round(Q * y / 2 ** d);

export function byteEncode(values: readonly number[], d: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(values.length * d / 8);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    bytes[bit >> 3] |= (values[Math.floor(bit / d)] >> bit % d & 1) << bit % 8;
  }
  return bytes;
}

function byteDecode(bytes: Uint8Array, d: number): number[] {
  const values = new Array(8 * bytes.length / d).fill(0);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    values[Math.floor(bit / d)] |= (bytes[bit >> 3] >> bit % 8 & 1) << bit % d;
  }
  return values;
}

/** Algorithm 7. It gives fewer than 256 coefficients if the stream is too short. */
export function sampleNtt(stream: Uint8Array): number[] {
  return byteDecode(stream, 12).filter((x) => x < Q).slice(0, 256);
}

/** Algorithm 8. */
export function samplePolyCbd(bytes: Uint8Array, eta: number): number[] {
  const weights = byteDecode(bytes, eta).map((x) => (x & 1) + (x >> 1 & 1) + (x >> 2));
  return Array.from({ length: 256 }, (_, i) => weights[2 * i] - weights[2 * i + 1]);
}
