/** FIPS 180-4 in plain integers. */

const PRIMES: bigint[] = [];
for (let n = 2n; PRIMES.length < 80; n++) if (PRIMES.every((p) => n % p !== 0n)) PRIMES.push(n);

/** The first 64 bits of the fractional part of a root of a prime. */
function fraction(prime: bigint, degree: bigint): bigint {
  let root = 0n;
  for (let bit = 1n << 70n; bit > 0n; bit >>= 1n) {
    if ((root | bit) ** degree <= prime << 64n * degree) root |= bit;
  }
  return BigInt.asUintN(64, root);
}

export const CUBE_ROOTS = PRIMES.map((prime) => fraction(prime, 3n));
export const SQUARE_ROOTS = PRIMES.slice(0, 16).map((prime) => fraction(prime, 2n));

export function bigEndian(words: readonly bigint[], size: number): Uint8Array {
  return Uint8Array.fromHex(words.map((x) => x.toString(16).padStart(2 * size, "0")).join(""));
}

export const word = (x: bigint) => BigInt.asUintN(64, x);
const rotate = (x: bigint, ...counts: bigint[]) =>
  counts.reduce((sum, by) => sum ^ word(x >> by | x << 64n - by), 0n);

/** Step 3 of section 6.4.2, for one t. */
export function round([a, b, c, d, e, f, g, h]: readonly bigint[], t: number, w: bigint): bigint[] {
  const t1 = h + rotate(e, 14n, 18n, 41n) + (e & f ^ ~e & g) + CUBE_ROOTS[t] + w;
  const t2 = rotate(a, 28n, 34n, 39n) + (a & b ^ a & c ^ b & c);
  return [word(t1 + t2), a, b, c, word(d + t1), e, f, g];
}

/** Wₜ, from the words before it. */
export function schedule(w: readonly bigint[], t: number): bigint {
  const [x, y] = [w[t - 15], w[t - 2]];
  return word(
    (rotate(y, 19n, 61n) ^ y >> 6n) + w[t - 7] + (rotate(x, 1n, 8n) ^ x >> 7n) + w[t - 16],
  );
}

export function compress512(h: readonly bigint[], block: readonly bigint[]): bigint[] {
  const w = [...block];
  for (let t = 16; t < 80; t++) w[t] = schedule(w, t);
  return w.reduce((v, x, t) => round(v, t, x), [...h]).map((x, i) => word(x + h[i]));
}
