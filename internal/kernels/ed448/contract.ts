import { hexConstant } from "../../api/bytes.ts";
import type { EdwardsKernels } from "../edwards/contract.ts";
import type { KeccakKernels } from "../keccak/contract.ts";

/** L = 2⁴⁴⁶ − 13818066809895115352007386748515426880336692474882178609894547503885, little-endian. */
export const ORDER: Uint8Array = /* @__PURE__ */ hexConstant(
  "f34458ab92c27823558fc58d72c26c219036d6ae49db4ec4e923ca7c" +
    "ffffffffffffffffffffffffffffffffffffffffffffffffffffff3f00",
);

export interface Ed448Kernels extends EdwardsKernels, KeccakKernels {}
