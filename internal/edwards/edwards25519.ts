import { type Ed25519Kernels, ORDER } from "../kernels/ed25519/contract.ts";
import { kernels } from "../kernels/ed25519/exports.ts";
import module from "../kernels/ed25519/wasm.ts";
import { Sha512 } from "../kernels/sha2/hasher.ts";
import { Family } from "../runtime/family.ts";
import { clamp25519 } from "./clamp.ts";
import type { Curve } from "./curve.ts";

/** RFC 8032, section 5.1. */
export const EDWARDS25519: Curve<Ed25519Kernels> = {
  family: /* @__PURE__ */ new Family(module, kernels),
  n: 32,
  order: ORDER,
  hash: (kernels, scratch) => new Sha512(kernels, scratch),
  clamp: clamp25519,
};
