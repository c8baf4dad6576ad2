/** `Ed448Kernels`. No twin: a Cargo feature gives `edwards/eddsa.rs` its curve. */

import { edwardsKernels } from "../edwards/eddsa.ts";
import { keccakAbsorb, keccakPad, keccakSqueeze } from "../keccak/sponge.ts";
import type { Ed448Kernels } from "./contract.ts";
import { PARTS } from "./parameters.ts";

export const kernels: Ed448Kernels = /* @__PURE__ */ edwardsKernels(PARTS, {
  keccakAbsorb,
  keccakPad,
  keccakSqueeze,
});
