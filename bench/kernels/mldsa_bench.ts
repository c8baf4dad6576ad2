/** The main ML-DSA kernels on both backends, at the sizes that ML-DSA-65 calls them with. */

import { type MlDsaKernels, POLY_BYTES } from "../../internal/kernels/mldsa/contract.ts";
import { kernels as fallback } from "../../internal/kernels/mldsa/exports.ts";
import module from "../../internal/kernels/mldsa/wasm.ts";
import { type Instance, instantiate } from "../../internal/runtime/family.ts";
import { typescriptScratch } from "../../internal/runtime/memory.ts";
import { ML_DSA_65 } from "../../mldsa/standard.ts";

function cases({ kernels, scratch }: Instance<MlDsaKernels>): Record<string, () => void> {
  const { k, l, eta, tau, gamma1, gamma2, zBits } = ML_DSA_65;
  const [matrix, s, y, yHat, out, zeros, w1, table, terms, hints] = [30, 12, 6, 6, 6, 6, 6, 1, 1, 1]
    .map((count) => scratch.alloc(POLY_BYTES * count));
  const bytes = scratch.put(crypto.getRandomValues(new Uint8Array(32 * zBits * l)));
  // Rejection sampling gets a new seed each time, or the branch predictor would learn it.
  const counter = new Int32Array(scratch.bytes.buffer, bytes, 1);
  const freshSeed = () => (counter[0]++, bytes);
  kernels.expandMatrixVartime(matrix, bytes, k, l, 0, 0, 0);
  kernels.sampleInBallVartime(out, terms, bytes, 48, tau);
  // Kernels that work in place run in constant time, so zeros keep them within their bounds.
  return {
    "expandMatrixVartime": () => kernels.expandMatrixVartime(matrix, freshSeed(), k, l, 0, 0, 0),
    "expandMatrixVartime with tr": () =>
      kernels.expandMatrixVartime(matrix, freshSeed(), k, l, out, bytes, 1952),
    "expandSecrets": () => kernels.expandSecrets(s, freshSeed(), l + k, eta),
    "expandMask, 4 polynomials": () => kernels.expandMask(y, bytes, 0, 4, zBits, 0, 0, 0),
    "expandMask, 1 with the commitment hash": () =>
      kernels.expandMask(y, bytes, 0, 1, zBits, out, bytes, 832),
    "uniformVartime": () => kernels.uniformVartime(out, 0, bytes, 35),
    "rejectBounded": () => kernels.rejectBounded(out, 0, bytes, 272, eta),
    "sampleInBallVartime": () => kernels.sampleInBallVartime(out, terms, freshSeed(), 48, tau),
    "ntt, 5 polynomials": () => kernels.ntt(yHat, y, l),
    "multiply, 6 × 5": () => kernels.multiply(out, matrix, yHat, k, l),
    "multiply, 6 × 1": () => kernels.multiply(out, matrix, yHat, k, 1),
    "scale, 6 polynomials": () => kernels.scale(zeros, k, -1),
    "tabulate": () => kernels.tabulate(table, zeros, 1),
    "addMultiple": () => kernels.addMultiple(zeros, table, terms, tau),
    "exceeds": () => kernels.exceeds(y, 1, gamma1),
    "power2Round, 6 polynomials": () => kernels.power2Round(out, zeros, w1, k),
    "decompose, 6 polynomials": () => kernels.decompose(w1, zeros, k, gamma2),
    "makeHints, 6 polynomials": () => kernels.makeHints(hints, w1, zeros, zeros, k, gamma2),
    "pack w1": () => kernels.pack(out, w1, k, 4, 0),
    "pack z": () => kernels.pack(out, y, l, zBits, gamma1),
    "unpack z": () => kernels.unpack(out, bytes, l, zBits, gamma1),
  };
}

const wasm = cases(instantiate(module!));
const typescript = cases({ kernels: fallback, scratch: typescriptScratch() });

for (const name in wasm) {
  const group = `ML-DSA ${name}`;
  Deno.bench(`${name} [wasm]`, { group, baseline: true }, () => void wasm[name]());
  Deno.bench(`${name} [typescript]`, { group }, () => void typescript[name]());
}
