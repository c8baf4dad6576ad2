/** The curve, for the shared kernels. No twin: in Rust that is `mod.rs`. */

import { type Parts, partsOf } from "../edwards/exports.ts";
import { Field } from "../edwards/field.ts";
import type { Parameters } from "../edwards/parameters.ts";
import { BASE_X, BASE_Y, D, P, RADIX_SQUARED, SQRT_MINUS_ONE } from "./constants.ts";
import { ORDER } from "./contract.ts";
import { LIMBS } from "./field.ts";

const field = /* @__PURE__ */ new Field(LIMBS, P);

export const PARAMETERS: Parameters = {
  field,
  a: -1,
  d: D,
  baseX: BASE_X,
  baseY: BASE_Y,
  c: 3,
  sqrtMinusOne: SQRT_MINUS_ONE,
  order: ORDER,
  radixSquared: RADIX_SQUARED,
  a24: 121665,
  /** (p − 5)/8 is 250 ones, then 01. */
  rootPower(out, x) {
    this.field.powerOfOnes(out, x, 250);
    this.field.squareTimes(out, out, 2);
    this.field.mul(out, out, x);
  },
  /** u = (1 + y)/(1 − y). */
  montgomery(numerator, denominator, _X, Y, Z) {
    this.field.butterfly(numerator, denominator, Z, 1, Y);
  },
};

export const PARTS: Parts = /* @__PURE__ */ partsOf(PARAMETERS);
