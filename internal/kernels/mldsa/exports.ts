import { keccakAbsorb, keccakPad, keccakSqueeze } from "../keccak/sponge.ts";
import type { MlDsaKernels } from "./contract.ts";
import { multiply, ntt } from "./ntt.ts";
import { pack, unpack } from "./pack.ts";
import { addMultiple, exceeds, scale, tabulate } from "./ring.ts";
import { decompose, makeHints, power2Round, useHintsVartime } from "./rounding.ts";
import {
  expandMask,
  expandMatrixVartime,
  expandSecrets,
  rejectBounded,
  sampleInBallVartime,
  uniformVartime,
} from "./sample.ts";

export const kernels: MlDsaKernels = {
  keccakAbsorb,
  keccakPad,
  keccakSqueeze,
  expandMatrixVartime,
  expandSecrets,
  expandMask,
  uniformVartime,
  rejectBounded,
  sampleInBallVartime,
  ntt,
  multiply,
  scale,
  tabulate,
  addMultiple,
  exceeds,
  power2Round,
  decompose,
  makeHints,
  useHintsVartime,
  pack,
  unpack,
};
