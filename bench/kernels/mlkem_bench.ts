/** The main ML-KEM kernels on both backends, at the sizes that ML-KEM-768 calls them with. */

import { type MlKemKernels, POLY_BYTES } from "../../internal/kernels/mlkem/contract.ts";
import { kernels as fallback } from "../../internal/kernels/mlkem/exports.ts";
import module from "../../internal/kernels/mlkem/wasm.ts";
import { type Instance, instantiate } from "../../internal/runtime/family.ts";
import { typescriptScratch } from "../../internal/runtime/memory.ts";

function cases({ kernels, scratch }: Instance<MlKemKernels>): Record<string, () => void> {
  const [matrix, vector, out] = [12, 3, 12].map((count) => scratch.alloc(POLY_BYTES * count));
  const bytes = scratch.put(crypto.getRandomValues(new Uint8Array(1184)));
  const digest = scratch.alloc(32);
  kernels.decode(vector, bytes, 3);
  // Rejection sampling gets a new ρ each time, or the branch predictor would learn it.
  const sampleMatrix = (hashed: number) => () => {
    scratch.copy(bytes, matrix, 32);
    kernels.sampleMatrixVartime(matrix, bytes, 3, 1, digest, bytes, hashed);
  };
  // The transforms work in place and run in constant time, so zeros keep them within their bounds.
  const zeros = scratch.alloc(POLY_BYTES * 4);
  return {
    "sampleMatrixVartime": sampleMatrix(0),
    "sampleMatrixVartime with H(ek)": sampleMatrix(1184),
    "sampleNoise, 7 polynomials": () => kernels.sampleNoise(out, bytes, 7, 0, 0, 0, 0),
    "sampleNoise with J(z ‖ c)": () => kernels.sampleNoise(out, bytes, 7, 0, digest, bytes, 1120),
    "sampleNttVartime": () => kernels.sampleNttVartime(out, 0, bytes + 32, 504),
    "samplePolyCbd, η = 2": () => kernels.samplePolyCbd(out, bytes, 2),
    "samplePolyCbd, η = 3": () => kernels.samplePolyCbd(out, bytes, 3),
    "ntt, 3 polynomials": () => kernels.ntt(zeros, 3),
    "nttInverse, 4 polynomials": () => kernels.nttInverse(zeros, 4),
    "matrixMul, 4 × 3": () => kernels.matrixMul(out, matrix, vector, 4, 3),
    "add, 4 polynomials": () => kernels.add(out, zeros, 4),
    "encode, 3 polynomials": () => kernels.encode(out, vector, 3),
    "decode, 3 polynomials": () => kernels.decode(out, bytes, 3),
    "compress, 3 polynomials": () => kernels.compress(out, vector, 3, 10),
    "decompress, 3 polynomials": () => kernels.decompress(out, bytes, 3, 10),
    "replaceIfDifferent": () => kernels.replaceIfDifferent(digest, bytes, matrix, out, 1088),
  };
}

const wasm = cases(instantiate(module!));
const typescript = cases({ kernels: fallback, scratch: typescriptScratch() });

for (const name in wasm) {
  const group = `ML-KEM ${name}`;
  Deno.bench(`${name} [wasm]`, { group, baseline: true }, () => void wasm[name]());
  Deno.bench(`${name} [typescript]`, { group }, () => void typescript[name]());
}
