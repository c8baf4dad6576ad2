import { Family, type Machine } from "../internal/runtime/family.ts";
import { type MlDsaKernels, POLY_BYTES } from "../internal/kernels/mldsa/contract.ts";
import type { Offset } from "../internal/runtime/scratch.ts";
import { SHAKE256, Sponge } from "../internal/kernels/keccak/hasher.ts";
import { kernels } from "../internal/kernels/mldsa/exports.ts";
import module from "../internal/kernels/mldsa/wasm.ts";
import type { Parameters } from "./parameters.ts";

const family = /* @__PURE__ */ new Family(module, kernels);

/** What each step of the standard works with: one parameter set, on the active backend. */
export interface Lattice extends Machine<MlDsaKernels> {
  readonly set: Parameters;
}

/** Runs one operation, under the rules of `Family.run`. */
export function run<T>(set: Parameters, operation: (lattice: Lattice) => T): T {
  return family.run((kernels, scratch) => operation({ set, kernels, scratch }));
}

/** A new instance of the standard's H, which is SHAKE256. */
export function H({ kernels, scratch }: Lattice): Sponge {
  return new Sponge(kernels, scratch, SHAKE256);
}

/** Allocates `count` polynomials. */
export function vector({ scratch }: Lattice, count: number): Offset {
  return scratch.alloc(count * POLY_BYTES);
}
