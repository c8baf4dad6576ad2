import type { AesKernels } from "./contract.ts";
import { aesCtr, aesExpandKey } from "./ctr.ts";
import { ghashAbsorb, ghashStart } from "./ghash.ts";

export const kernels: AesKernels = { aesExpandKey, aesCtr, ghashStart, ghashAbsorb };
