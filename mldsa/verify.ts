/** Verification. All of its inputs are public. */

import { equalBytes } from "../internal/api/bytes.ts";
import { HINT_BYTES, POLY_BYTES } from "../internal/kernels/mldsa/contract.ts";
import { after, type Offset } from "../internal/runtime/offset.ts";
import { H, vector } from "./family.ts";
import { hintBitUnpackVartime } from "./hints.ts";
import { type DsaInstance, MU_BYTES } from "./parameters.ts";

/** The rest of ML-DSA.Verify_internal (algorithm 8), for a signature of the right length. */
export function verifyVartime(
  dsa: DsaInstance,
  expansion: Offset,
  mu: Offset,
  signature: Offset,
): boolean {
  const { set, kernels, scratch } = dsa;
  const { k, l, tau, gamma1, gamma2, cTildeBytes, w1Bits, zBits } = set;

  // sigDecode (algorithm 27)
  const cTilde = signature;
  const z = vector(dsa, l + 1);
  const h = scratch.alloc(HINT_BYTES * k);
  kernels.unpack(z, after(signature, cTildeBytes), l, zBits, gamma1);
  if (!hintBitUnpackVartime(dsa, h, after(signature, cTildeBytes + 32 * zBits * l))) return false;
  if (kernels.exceeds(z, l, gamma1 - set.beta)) return false;

  const c = after(z, l * POLY_BYTES);
  const zcHat = vector(dsa, l + 1);
  const w = vector(dsa, k);
  kernels.sampleInBallVartime(c, scratch.alloc(2 * tau), cTilde, cTildeBytes, tau);
  kernels.ntt(zcHat, z, l + 1);
  kernels.multiply(w, expansion, zcHat, k, l + 1);

  const w1 = vector(dsa, k);
  const w1Encoded = scratch.alloc(32 * w1Bits * k);
  kernels.decompose(w1, w, k, gamma2);
  kernels.useHintsVartime(w1, w, h, k, gamma2);
  kernels.pack(w1Encoded, w1, k, w1Bits, 0);
  const expected = H(dsa).absorb(mu, MU_BYTES).absorb(w1Encoded, 32 * w1Bits * k)
    .digest(cTildeBytes);
  return equalBytes(scratch.view(cTilde, cTildeBytes), scratch.view(expected, cTildeBytes));
}
