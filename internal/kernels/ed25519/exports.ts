/** `Ed25519Kernels`. No twin: a Cargo feature gives `edwards/exports.rs` its curve. */

import { edwardsKernels } from "../edwards/exports.ts";
import { Field } from "../edwards/field.ts";
import type { Parameters } from "../edwards/parameters.ts";
import { sha512Absorb, sha512Finish } from "../sha2/sha512.ts";
import { BASE_X, BASE_Y, D, P, RADIX_SQUARED, SQRT_MINUS_ONE } from "./constants.ts";
import { type Ed25519Kernels, ORDER } from "./contract.ts";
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

export const kernels: Ed25519Kernels = /* @__PURE__ */ edwardsKernels(PARAMETERS, {
  sha512Absorb,
  sha512Finish,
});
