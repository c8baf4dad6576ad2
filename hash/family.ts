import type { HashKernels } from "../internal/kernels/hash/contract.ts";
import * as typescript from "../internal/kernels/hash/exports.ts";
import wasm from "../internal/kernels/hash/wasm.ts";
import { Family } from "../internal/runtime/family.ts";
import type { Hasher } from "../internal/runtime/hasher.ts";
import type { Scratch } from "../internal/runtime/scratch.ts";

export const family: Family<HashKernels> = /* @__PURE__ */ new Family(wasm, typescript);

/** Begins one kind of hash inside an operation. */
export type Start = (kernels: HashKernels, scratch: Scratch) => Hasher;

/** The longest output of one call. */
export const MAX_OUTPUT_BYTES = 1 << 30;
