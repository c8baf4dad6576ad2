/** `MlKemKernels` in TypeScript. */

import { keccakAbsorb, keccakPad, keccakSqueeze } from "../keccak/sponge.ts";
import type { MlKemKernels } from "./contract.ts";
import { ntt, nttInverse } from "./ntt.ts";
import { compress, decode, decompress, encode, replaceIfDifferent } from "./pack.ts";
import { add, matrixMul, subtract } from "./ring.ts";
import { sampleMatrixVartime, sampleNoise, sampleNttVartime, samplePolyCbd } from "./sample.ts";

export const kernels: MlKemKernels = {
  keccakAbsorb,
  keccakPad,
  keccakSqueeze,
  sampleMatrixVartime,
  sampleNoise,
  sampleNttVartime,
  samplePolyCbd,
  ntt,
  nttInverse,
  matrixMul,
  add,
  subtract,
  encode,
  decode,
  compress,
  decompress,
  replaceIfDifferent,
};
