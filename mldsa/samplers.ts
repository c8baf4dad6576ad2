import type { Offset } from "../internal/runtime/scratch.ts";
import type { Lattice } from "./family.ts";

/** A hash H(data) that a sampler computes on the side, where that is nearly free. */
export interface SideHash {
  readonly digest: Offset;
  readonly data: Offset;
  readonly length: number;
}

export const NO_HASH: SideHash = { digest: 0, data: 0, length: 0 };

/** ExpandA, ExpandS and ExpandMask, with the contracts of the kernels that do them with SHAKE. */
export interface Samplers {
  expandA(lattice: Lattice, matrix: Offset, rho: Offset, hash: SideHash): void;
  expandS(lattice: Lattice, s: Offset, seed: Offset): void;
  expandMask(
    lattice: Lattice,
    y: Offset,
    seed: Offset,
    nonce: number,
    count: number,
    hash: SideHash,
  ): void;
}

export const SHAKE_SAMPLERS: Samplers = {
  expandA({ kernels, set }, matrix, rho, { digest, data, length }) {
    kernels.expandMatrixVartime(matrix, rho, set.k, set.l, digest, data, length);
  },
  expandS({ kernels, set }, s, seed) {
    kernels.expandSecrets(s, seed, set.l + set.k, set.eta);
  },
  expandMask({ kernels, set }, y, seed, nonce, count, { digest, data, length }) {
    kernels.expandMask(y, seed, nonce, count, set.zBits, digest, data, length);
  },
};
