/**
 * Signing. Its time depends on how many attempts it takes, and it discloses two things about each:
 *
 * - The challenge c. It is a hash of the commitment, which for a rejected attempt stays secret.
 * - Which check rejected it, and at which polynomial. A coefficient of z or r0 is as likely to fail
 *   under one key as under another. Its value and its sign do depend on the key, so `exceeds` hides
 *   both. The two later checks concern t0, which the scheme does not count on being secret.
 *
 * The argument is that of the Dilithium round-3 specification, section 5.5. Every branch on a
 * secret is in `respond` and `staysBelow`.
 */

import {
  HINT_BYTES,
  POLY_BYTES,
  SIDE_DIGEST_BYTES,
  TABLE_BYTES,
} from "../internal/kernels/mldsa/contract.ts";
import type { Offset } from "../internal/runtime/scratch.ts";
import { H, type Lattice, vector } from "./family.ts";
import { hintBitPackVartime } from "./hints.ts";
import { D, MU_BYTES, type Parameters, SEED_BYTES, WIDE_SEED_BYTES } from "./parameters.ts";
import { NO_HASH } from "./samplers.ts";

/** The parts of a signer: all that signing derives from the key alone, in one piece of memory. */
function layOut({ k, l }: Parameters, A: Offset) {
  const t0Hat = A + k * l * POLY_BYTES;
  const s1Tables = t0Hat + k * POLY_BYTES;
  const minusS2Tables = s1Tables + l * TABLE_BYTES;
  const K = minusS2Tables + k * TABLE_BYTES;
  return { A, t0Hat, s1Tables, minusS2Tables, K, end: K + SEED_BYTES };
}

export function signerBytes(set: Parameters): number {
  return layOut(set, 0).end;
}

/**
 * Lines 1 to 4 of algorithm 7, from K ‖ s1 ‖ s2 ‖ t0, for a signer that already starts with Â.
 * s1 and s2 are too small to need the NTT.
 */
export function completeSigner(lattice: Lattice, signer: Offset, secrets: Offset): void {
  const { set, kernels, scratch } = lattice;
  const { k, l, sBits } = set;
  const { t0Hat, s1Tables, K } = layOut(set, signer);
  scratch.copy(K, secrets, SEED_BYTES);

  const s = vector(lattice, l + k);
  kernels.unpack(s, secrets + SEED_BYTES, l + k, sBits, set.eta);
  kernels.scale(s + l * POLY_BYTES, k, -1);
  kernels.tabulate(s1Tables, s, l + k);

  const t0 = s;
  kernels.unpack(t0, secrets + SEED_BYTES + 32 * sBits * (l + k), k, D, 1 << D - 1);
  kernels.ntt(t0Hat, t0, k);
}

/** ML-DSA.Sign_internal (algorithm 7) from line 7 on. Gives where the signature lies. */
export function sign(lattice: Lattice, signer: Offset, mu: Offset, rnd: Uint8Array): Offset {
  const { set, kernels, scratch } = lattice;
  const { k, l, tau, beta, gamma1, gamma2, cTildeBytes, w1Bits, zBits, samplers } = set;
  const { A, t0Hat, s1Tables, minusS2Tables, K } = layOut(set, signer);
  const maskSeed = H(lattice).absorb(K, SEED_BYTES).absorbBytes(rnd).absorb(mu, MU_BYTES)
    .digest(WIDE_SEED_BYTES);

  // The commitment hash fills half of a two-way Keccak. The other half gets a start on the next
  // attempt's mask: so many polynomials that the rest make pairs.
  const early = 2 - (l & 1);
  const y = vector(lattice, l);
  const nextY = vector(lattice, early);
  const yHat = vector(lattice, l);
  const w = vector(lattice, k);
  const w1 = vector(lattice, k);
  const cTilde = scratch.alloc(SIDE_DIGEST_BYTES);
  const length = MU_BYTES + 32 * w1Bits * k;
  const commitment = { digest: cTilde, data: scratch.alloc(length), length };
  scratch.copy(commitment.data, mu, MU_BYTES);
  const c = vector(lattice, 1);
  const cTerms = scratch.alloc(2 * tau);
  const h = scratch.alloc(HINT_BYTES * k);

  /** Lines 11 to 16. w is left as its low part. */
  function commit(kappa: number): void {
    const ready = kappa === 0 ? 0 : early;
    scratch.copy(y, nextY, ready * POLY_BYTES);
    samplers.expandMask(
      lattice,
      y + ready * POLY_BYTES,
      maskSeed,
      kappa + ready,
      l - ready,
      NO_HASH,
    );
    kernels.ntt(yHat, y, l);
    kernels.multiply(w, A, yHat, k, l);
    kernels.decompose(w1, w, k, gamma2);
    kernels.pack(commitment.data + MU_BYTES, w1, k, w1Bits, 0);
    samplers.expandMask(lattice, nextY, maskSeed, kappa + l, early, commitment);
    kernels.sampleInBallVartime(c, cTerms, cTilde, cTildeBytes, tau);
  }

  /** Adds c·s to each polynomial, and stops at the first that then reaches the bound. */
  function staysBelow(bound: number, v: Offset, tables: Offset, count: number): boolean {
    for (let i = 0; i < count; i++) {
      kernels.addMultiple(v + i * POLY_BYTES, tables + i * TABLE_BYTES, cTerms, tau);
      if (kernels.exceeds(v + i * POLY_BYTES, 1, bound)) return false;
    }
    return true;
  }

  /** Lines 17 to 30, with the likeliest rejection first. w becomes r0, and y becomes z. */
  function respond(): boolean {
    // As ‖c·s2‖∞ ≤ β, LowBits(w − c·s2) passes just when LowBits(w) − c·s2 does, and then equals it.
    if (!staysBelow(gamma2 - beta, w, minusS2Tables, k)) return false;
    if (!staysBelow(gamma1 - beta, y, s1Tables, l)) return false;
    const cHat = yHat;
    const ct0 = vector(lattice, k);
    kernels.ntt(cHat, c, 1);
    kernels.multiply(ct0, t0Hat, cHat, k, 1);
    const accepted = !kernels.exceeds(ct0, k, gamma2) &&
      kernels.makeHints(h, w1, w, ct0, k, gamma2) <= set.omega;
    scratch.release(ct0);
    return accepted;
  }

  let kappa = 0;
  do {
    commit(kappa);
    kappa += l;
  } while (!respond());

  // sigEncode (algorithm 26)
  const signature = scratch.alloc(set.signatureBytes);
  scratch.copy(signature, cTilde, cTildeBytes);
  kernels.pack(signature + cTildeBytes, y, l, zBits, gamma1);
  hintBitPackVartime(lattice, signature + cTildeBytes + 32 * zBits * l, h);
  return signature;
}
