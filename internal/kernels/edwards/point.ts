/**
 * The group law in extended coordinates (Hisil, Wong, Carter and Dawson, ePrint 2008/522). The
 * formulas are complete on both curves. Numbers in comments are magnitudes.
 */

import type { Element } from "./field.ts";
import type { Parameters } from "./parameters.ts";

/** X, Y, T and Z in a row, each of magnitude 1: x = X/Z, y = Y/Z and xy = T/Z. */
export type Point = Element;
/** A point that is ready to be added: it has d·T for T. An affine one leaves out Z = 1. */
export type Addend = Element;

export class Points {
  readonly curve: Parameters;
  /** Where each coordinate lies in a point. */
  readonly Y: number;
  readonly T: number;
  readonly Z: number;
  /** The limbs of a point. */
  readonly size: number;
  readonly #temporaries: Element[];

  constructor(curve: Parameters) {
    const { size } = curve.field;
    this.curve = curve;
    this.Y = size;
    this.T = 2 * size;
    this.Z = 3 * size;
    this.size = 4 * size;
    this.#temporaries = curve.field.reserve(5);
  }

  identity(out: Point): void {
    const { curve: { field }, Y, T, Z } = this;
    field.set(out, 0);
    field.set(out + Y, 1);
    field.set(out + T, 0);
    field.set(out + Z, 1);
  }

  /** Fills in T and Z of a point whose x and y are in place. */
  extend(p: Point): void {
    const { curve: { field }, Y, T, Z } = this;
    field.mul(p + T, p, p + Y);
    field.set(p + Z, 1);
  }

  base(out: Point): void {
    const { field, baseX, baseY } = this.curve;
    field.decode(out, baseX);
    field.decode(out + this.Y, baseY);
    this.extend(out);
  }

  /** Here, out is not p. */
  prepare(out: Addend, p: Point): void {
    const { curve: { field, d }, T } = this;
    field.copy(out, p, 4);
    field.decode(out + T, d);
    field.mul(out + T, out + T, p + T);
  }

  /** p += sign·q, where the sign, 1 or −1, may be secret. */
  add(p: Point, sign: number, q: Addend, affine: boolean): void {
    const { curve: { field, a }, Y, T, Z } = this;
    const t = this.#temporaries, E = t[0], F = t[1], G = t[2], H = t[3], A = t[4];
    field.combine(E, p + Y, 1, p);
    field.combine(F, q + Y, sign, q);
    field.mul(E, E, F); // 2·2
    field.mul(A, p, q);
    field.mul(H, p + Y, q + Y);
    // E loses B + sign·A, and H is B − a·sign·A.
    field.butterfly(F, H, H, a * sign, A);
    field.combine(E, E, -1, a === 1 ? F : H);
    field.mul(F, p + T, q + T);
    if (!affine) field.mul(p + Z, p + Z, q + Z);
    field.butterfly(G, F, p + Z, sign, F);
    field.mul(p, E, F); // 3·2
    field.mul(p + Y, G, H); // 2·2
    field.mul(p + T, E, H); // 3·2
    field.mul(p + Z, F, G); // 2·2
  }

  /** p = [2^times]p, for times ≥ 1. Only the last doubling computes T, as none reads it. */
  double(p: Point, times: number): void {
    const { curve: { field, a }, Y, T, Z } = this;
    const t = this.#temporaries, E = t[0], F = t[1], G = t[2], H = t[3];
    while (times-- > 0) {
      field.combine(E, p, 1, p);
      field.mul(E, E, p + Y); // 2·1
      field.square(G, p);
      field.square(H, p + Y);
      field.square(F, p + Z);
      // F and H are the paper's, negated, which leaves the point as it is.
      field.butterfly(G, H, H, a, G);
      field.combine(F, F, 1, F);
      field.combine(F, F, -1, G);
      field.mul(p, E, F); // 1·4
      field.mul(p + Y, G, H); // 2·2
      field.mul(p + Z, F, G); // 4·2
    }
    field.mul(p + T, E, H); // 1·2
  }
}
