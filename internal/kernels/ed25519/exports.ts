/** `Ed25519Kernels`. No twin: a Cargo feature gives `edwards/eddsa.rs` its curve. */

import { edwardsKernels } from "../edwards/eddsa.ts";
import { sha512Absorb, sha512Finish } from "../sha2/sha512.ts";
import type { Ed25519Kernels } from "./contract.ts";
import { PARTS } from "./parameters.ts";

export const kernels: Ed25519Kernels = /* @__PURE__ */ edwardsKernels(PARTS, {
  sha512Absorb,
  sha512Finish,
});
