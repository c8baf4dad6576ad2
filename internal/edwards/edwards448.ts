import { type Ed448Kernels, ORDER } from "../kernels/ed448/contract.ts";
import { kernels } from "../kernels/ed448/exports.ts";
import module from "../kernels/ed448/wasm.ts";
import { SHAKE256, Sponge } from "../kernels/keccak/hasher.ts";
import { Family } from "../runtime/family.ts";
import { clamp448 } from "./clamp.ts";
import type { Curve } from "./curve.ts";

/** RFC 8032, section 5.2. */
export const EDWARDS448: Curve<Ed448Kernels> = {
  family: /* @__PURE__ */ new Family(module, kernels),
  n: 57,
  order: ORDER,
  hash: (kernels, scratch) => new Sponge(kernels, scratch, SHAKE256),
  clamp: clamp448,
};
