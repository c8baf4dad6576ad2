import { SHAKE256, Sponge } from "../internal/kernels/keccak/hasher.ts";
import { POLY_BYTES } from "../internal/kernels/mldsa/contract.ts";
import { kernels } from "../internal/kernels/mldsa/exports.ts";
import module from "../internal/kernels/mldsa/wasm.ts";
import { Family } from "../internal/runtime/family.ts";
import type { Offset } from "../internal/runtime/offset.ts";
import type { DsaInstance, Parameters } from "./parameters.ts";

const family = /* @__PURE__ */ new Family(module, kernels);

/** Runs one operation, under the rules of `Family.run`. */
export function run<T>(set: Parameters, operation: (dsa: DsaInstance) => T): T {
  return family.run((kernels, scratch) => operation({ set, kernels, scratch }));
}

/** A new instance of the standard's H, which is SHAKE256. */
export function H({ kernels, scratch }: DsaInstance): Sponge {
  return new Sponge(kernels, scratch, SHAKE256);
}

/** Allocates `count` polynomials. */
export function vector({ scratch }: DsaInstance, count: number): Offset {
  return scratch.alloc(count * POLY_BYTES);
}
