/** Verification. All of its inputs are public. */

import { equalBytes } from "../internal/api/bytes.ts";
import { HINT_BYTES, POLY_BYTES } from "../internal/kernels/mldsa/contract.ts";
import type { Offset } from "../internal/runtime/scratch.ts";
import { H, type Lattice, vector } from "./family.ts";
import { hintBitUnpackVartime } from "./hints.ts";
import { D, MU_BYTES, type Parameters, SEED_BYTES, T1_BITS } from "./parameters.ts";

/** A verifier is Â with one more column, NTT(−t1·2ᵈ), so that one product gives Az − c·t1·2ᵈ. */
export function verifierBytes({ k, l }: Parameters): number {
  return k * (l + 1) * POLY_BYTES;
}

/** Adds that column to a verifier that already starts with Â, by pkDecode (algorithm 23). */
export function completeVerifier(lattice: Lattice, verifier: Offset, pk: Offset): void {
  const { set, kernels } = lattice;
  const { k, l } = set;
  const t1 = vector(lattice, k);
  kernels.unpack(t1, pk + SEED_BYTES, k, T1_BITS, 0);
  kernels.scale(t1, k, -1 << D);
  kernels.ntt(verifier + k * l * POLY_BYTES, t1, k);
}

/** The rest of ML-DSA.Verify_internal (algorithm 8), for a signature of the right length. */
export function verifyVartime(
  lattice: Lattice,
  verifier: Offset,
  mu: Offset,
  signature: Offset,
): boolean {
  const { set, kernels, scratch } = lattice;
  const { k, l, tau, gamma1, gamma2, cTildeBytes, w1Bits, zBits } = set;

  // sigDecode (algorithm 27)
  const cTilde = signature;
  const z = vector(lattice, l + 1);
  const h = scratch.alloc(HINT_BYTES * k);
  kernels.unpack(z, signature + cTildeBytes, l, zBits, gamma1);
  if (!hintBitUnpackVartime(lattice, h, signature + cTildeBytes + 32 * zBits * l)) return false;
  if (kernels.exceeds(z, l, gamma1 - set.beta)) return false;

  const c = z + l * POLY_BYTES;
  const zcHat = vector(lattice, l + 1);
  const w = vector(lattice, k);
  kernels.sampleInBallVartime(c, scratch.alloc(2 * tau), cTilde, cTildeBytes, tau);
  kernels.ntt(zcHat, z, l + 1);
  kernels.multiply(w, verifier, zcHat, k, l + 1);

  const w1 = vector(lattice, k);
  const w1Encoded = scratch.alloc(32 * w1Bits * k);
  kernels.decompose(w1, w, k, gamma2);
  kernels.useHintsVartime(w1, w, h, k, gamma2);
  kernels.pack(w1Encoded, w1, k, w1Bits, 0);
  const expected = H(lattice).absorb(mu, MU_BYTES).absorb(w1Encoded, 32 * w1Bits * k)
    .digest(cTildeBytes);
  return equalBytes(scratch.view(cTilde, cTildeBytes), scratch.view(expected, cTildeBytes));
}
