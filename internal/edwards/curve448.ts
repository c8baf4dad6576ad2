import wide from "../kernels/x448-wide/wasm.ts";
import { kernels } from "../kernels/x448/exports.ts";
import module from "../kernels/x448/wasm.ts";
import { Family } from "../runtime/family.ts";
import { clamp448 } from "./clamp.ts";
import type { MontgomeryCurve } from "./xdh.ts";

/** RFC 7748, section 4.2. */
export const CURVE448: MontgomeryCurve = {
  family: /* @__PURE__ */ new Family(module, kernels),
  wide: wide && /* @__PURE__ */ new Family(wide, kernels),
  size: 56,
  scalarBytes: 57,
  clamp: clamp448,
};
