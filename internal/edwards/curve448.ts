import { Family } from "../family.ts";
import type { Ed448Kernels } from "../kernels/edwards.ts";
import { SHAKE256, Sponge } from "../sponge.ts";
import { ORDER } from "../ts/ed448/constants.ts";
import { kernels } from "../ts/ed448/kernels.ts";
import module from "../wasm/ed448.ts";
import type { Curve } from "./curve.ts";

/** RFC 8032, section 5.2, and RFC 7748, section 4.2. */
export const CURVE448: Curve<Ed448Kernels> = {
  family: /* @__PURE__ */ new Family(module, kernels),
  n: 57,
  montgomeryBytes: 56,
  order: ORDER,
  hash: (kernels, scratch) => new Sponge(kernels, scratch, SHAKE256),
  clamp(bytes, at) {
    bytes[at] &= 0xfc;
    bytes[at + 55] |= 0x80;
  },
};
