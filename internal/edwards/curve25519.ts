import { Family } from "../family.ts";
import type { Ed25519Kernels } from "../kernels/edwards.ts";
import { Sha512 } from "../sha512.ts";
import { ORDER } from "../ts/ed25519/constants.ts";
import { kernels } from "../ts/ed25519/kernels.ts";
import module from "../wasm/ed25519.ts";
import type { Curve } from "./curve.ts";

/** RFC 8032, section 5.1, and RFC 7748, section 4.1. */
export const CURVE25519: Curve<Ed25519Kernels> = {
  family: /* @__PURE__ */ new Family(module, kernels),
  n: 32,
  montgomeryBytes: 32,
  order: ORDER,
  hash: (kernels, scratch) => new Sha512(kernels, scratch),
  clamp(bytes, at) {
    bytes[at] &= 0xf8;
    bytes[at + 31] = bytes[at + 31] & 0x7f | 0x40;
  },
};
