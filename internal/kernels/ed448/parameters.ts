/** The curve, for the shared kernels. No twin: in Rust that is `mod.rs`. */

import { type Parts, partsOf } from "../edwards/exports.ts";
import { Field } from "../edwards/field.ts";
import type { Parameters } from "../edwards/parameters.ts";
import { BASE_X, BASE_Y, D, P, RADIX_SQUARED } from "./constants.ts";
import { ORDER } from "./contract.ts";
import { LIMBS } from "./field.ts";

const field = /* @__PURE__ */ new Field(LIMBS, P);

export const PARAMETERS: Parameters = {
  field,
  a: 1,
  d: D,
  baseX: BASE_X,
  baseY: BASE_Y,
  c: 2,
  order: ORDER,
  radixSquared: RADIX_SQUARED,
  a24: 39081,
  /** (p − 3)/4 is 223 ones, a zero, then 222 ones. */
  rootPower(out, x, ones222) {
    this.field.powerOfOnes(ones222, x, 222);
    this.field.square(out, ones222);
    this.field.mul(out, out, x);
    this.field.squareTimes(out, out, 223);
    this.field.mul(out, out, ones222);
  },
  /** u = y²/x², by the isogeny of degree 4. */
  montgomery(numerator, denominator, X, Y) {
    this.field.square(numerator, Y);
    this.field.square(denominator, X);
  },
};

export const PARTS: Parts = /* @__PURE__ */ partsOf(PARAMETERS);
