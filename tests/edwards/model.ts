/** Both curves in BigInt, straight from RFC 8032 and RFC 7748: slow, and plain enough to trust. */

import { CANONICAL, NON_CANONICAL, NOT_A_POINT } from "../../internal/kernels/edwards/contract.ts";
import { L25519, L448, mod, P25519, P448, toBytes, toInteger } from "./integers.ts";

export type Point = readonly [X: bigint, Y: bigint, Z: bigint];

export const IDENTITY: Point = [0n, 1n, 1n];

export function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = mod(result * result * (bit === "1" ? base : 1n), modulus);
  }
  return result;
}

/** a/b modulo a prime, or 0 if b is 0. */
export function divide(a: bigint, b: bigint, prime: bigint): bigint {
  let [r0, r1, t0, t1] = [prime, mod(b, prime), 0n, 1n];
  while (r1 !== 0n) [r0, r1, t0, t1] = [r1, r0 % r1, t1, t0 - r0 / r1 * t1];
  return mod(a * t0, prime);
}

interface Definition {
  readonly p: bigint;
  readonly L: bigint;
  readonly cofactor: bigint;
  readonly a: bigint;
  readonly d: bigint;
  /** The x of B is even. */
  readonly baseY: bigint;
  readonly a24: bigint;
  /** RFC 7748's map to the Montgomery curve, as a fraction. */
  u(point: Point): [bigint, bigint];
}

export class Model {
  readonly curve: Definition;
  /** The bits of p. */
  readonly bits: bigint;
  /** The size of an encoded point. */
  readonly n: number;
  readonly B: Point;

  constructor(curve: Definition) {
    this.curve = curve;
    this.bits = BigInt(curve.p.toString(2).length);
    this.n = Number(this.bits / 8n) + 1;
    this.B = this.lift(curve.baseY)!;
  }

  /** The addition law of a·x² + y² = 1 + d·x²·y², with its denominators cleared. */
  add([X1, Y1, Z1]: Point, [X2, Y2, Z2]: Point): Point {
    const { p, a, d } = this.curve;
    const Z = Z1 * Z2 % p, XX = X1 * X2 % p, YY = Y1 * Y2 % p, dXY = d * XX * YY % p;
    const [plus, minus] = [(Z * Z + dXY) % p, (Z * Z - dXY) % p];
    return [(X1 * Y2 + Y1 * X2) * Z * minus % p, (YY - a * XX) * Z * plus % p, plus * minus % p];
  }

  sub(P: Point, [X, Y, Z]: Point): Point {
    return this.add(P, [-X, Y, Z]);
  }

  mul(k: bigint, P: Point): Point {
    let sum = IDENTITY;
    for (const bit of k.toString(2)) {
      sum = this.add(sum, sum);
      if (bit === "1") sum = this.add(sum, P);
    }
    return sum;
  }

  /** The point with this y and an even x, if there is one. */
  lift(y: bigint): Point | undefined {
    const { p, a, d } = this.curve;
    const square = divide(y * y - 1n, d * y * y - a, p);
    let x = power(square, p % 4n === 3n ? (p + 1n) / 4n : (p + 3n) / 8n, p);
    if (x * x % p !== square) x = x * power(2n, (p - 1n) / 4n, p) % p;
    return x * x % p === square ? [x & 1n ? p - x : x, y, 1n] : undefined;
  }

  /** All the points of small order: the multiples of one that generates them. */
  torsion(): Point[] {
    const { p, L, cofactor } = this.curve;
    for (let y = 2n;; y++) {
      const T = this.mul(L, this.lift(y) ?? IDENTITY);
      const [, Y, Z] = this.mul(cofactor / 2n, T);
      if ((Y - Z) % p === 0n) continue;
      return Array.from({ length: Number(cofactor) }, (_, i) => this.mul(BigInt(i), T));
    }
  }

  /** Any y that fits below the sign bit. */
  pack(y: bigint, sign: bigint): Uint8Array {
    return toBytes(y | sign << BigInt(8 * this.n - 1), this.n);
  }

  encode([X, Y, Z]: Point): Uint8Array {
    const { p } = this.curve;
    return this.pack(divide(Y, Z, p), divide(X, Z, p) & 1n);
  }

  decode(bytes: Uint8Array): { result: number; point?: Point } {
    const y = BigInt.asUintN(8 * this.n - 1, toInteger(bytes));
    const even = y >> this.bits === 0n ? this.lift(y) : undefined;
    if (even === undefined) return { result: NOT_A_POINT };
    const point = bytes.at(-1)! >> 7 ? this.sub(IDENTITY, even) : even;
    const canonical = toInteger(this.encode(point)) === toInteger(bytes);
    return { result: canonical ? CANONICAL : NON_CANONICAL, point };
  }

  montgomery(point: Point): bigint {
    return divide(...this.curve.u(point), this.curve.p);
  }

  /** RFC 7748, section 5. */
  ladder(k: bigint, u: bigint): bigint {
    const { p, a24 } = this.curve;
    const x1 = BigInt.asUintN(Number(this.bits), u);
    let pair = [[1n, 0n], [x1, 1n]];
    for (const bit of k.toString(2)) {
      const [[x2, z2], [x3, z3]] = bit === "1" ? pair.toReversed() : pair;
      const [A, B, C, D] = [x2 + z2, x2 - z2, x3 + z3, x3 - z3];
      const [AA, BB, DA, CB] = [A * A % p, B * B % p, D * A % p, C * B % p];
      const E = AA - BB;
      pair = [
        [AA * BB % p, E * (AA + a24 * E) % p],
        [(DA + CB) ** 2n % p, x1 * (DA - CB) ** 2n % p],
      ];
      if (bit === "1") pair.reverse();
    }
    return divide(pair[0][0], pair[0][1], p);
  }
}

export const MODEL25519: Model = new Model({
  p: P25519,
  L: L25519,
  cofactor: 8n,
  a: -1n,
  d: divide(-121665n, 121666n, P25519),
  baseY: divide(4n, 5n, P25519),
  a24: (486662n - 2n) / 4n,
  u: ([, Y, Z]) => [Z + Y, Z - Y],
});

export const MODEL448: Model = new Model({
  p: P448,
  L: L448,
  cofactor: 4n,
  a: 1n,
  d: -39081n,
  baseY: BigInt(
    "2988192100784814926760179304439306734375440401540802420959282413723315061898358760035368" +
      "78655418784733982303233503462500531545062832660",
  ),
  a24: (156326n - 2n) / 4n,
  u: ([X, Y]) => [Y * Y, X * X],
});
