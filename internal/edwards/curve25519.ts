import wide from "../kernels/x25519-wide/wasm.ts";
import { kernels } from "../kernels/x25519/exports.ts";
import module from "../kernels/x25519/wasm.ts";
import { Family } from "../runtime/family.ts";
import { clamp25519 } from "./clamp.ts";
import type { MontgomeryCurve } from "./xdh.ts";

/** RFC 7748, section 4.1. */
export const CURVE25519: MontgomeryCurve = {
  family: /* @__PURE__ */ new Family(module, kernels),
  wide: wide && /* @__PURE__ */ new Family(wide, kernels),
  size: 32,
  scalarBytes: 32,
  clamp: clamp25519,
};
