import { hexConstant } from "../../api/bytes.ts";
import type { BatchKernels, EdwardsKernels } from "../edwards/contract.ts";
import type { Sha512Kernels } from "../sha2/contract.ts";

/** L = 2²⁵² + 27742317777372353535851937790883648493, little-endian. */
export const ORDER: Uint8Array = /* @__PURE__ */ hexConstant(
  "edd3f55c1a631258d69cf7a2def9de1400000000000000000000000000000010",
);

export interface Ed25519Kernels extends EdwardsKernels, BatchKernels, Sha512Kernels {}
