import { Family } from "../internal/family.ts";
import type { Hasher } from "../internal/hasher.ts";
import type { HashKernels } from "../internal/kernels/hash.ts";
import type { Scratch } from "../internal/scratch.ts";
import * as typescript from "../internal/ts/hash/mod.ts";
import wasm from "../internal/wasm/hash.ts";

export const family: Family<HashKernels> = /* @__PURE__ */ new Family(wasm, typescript);

/** Begins one kind of hash inside an operation. */
export type Start = (kernels: HashKernels, scratch: Scratch) => Hasher;

/** The longest output of one call. */
export const MAX_OUTPUT_BYTES = 1 << 30;
