import type { Lookalikes } from "../internal/api/lengths.ts";
import type { MlKemKernels } from "../internal/kernels/mlkem/contract.ts";
import { kernels } from "../internal/kernels/mlkem/exports.ts";
import module from "../internal/kernels/mlkem/wasm.ts";
import { Family } from "../internal/runtime/family.ts";
import type { MlKem } from "./kem.ts";
import { type Parameters, parametersOf, type Size, SIZES } from "./parameters.ts";

export const family: Family<MlKemKernels> = /* @__PURE__ */ new Family(module, kernels);

/** One algorithm: ML-KEM or a variant of it, at one size. */
export class Scheme<Name extends string = string> {
  readonly name: Name;
  readonly variant: typeof MlKem;
  readonly parameters: Parameters;

  constructor(variant: typeof MlKem, size: Size) {
    this.name = variant.nameOf(size) as Name;
    this.variant = variant;
    this.parameters = parametersOf(size);
  }

  /** Runs one operation, as `Family.run` does. */
  run<T>(operation: (kem: MlKem) => T): T {
    return family.run((kernels, scratch) =>
      operation(new this.variant(kernels, scratch, this.parameters))
    );
  }

  /** The length of `what` at each size, for an error to name the one that fits. */
  *siblings(what: string, lengthOf: (parameters: Parameters) => number): Lookalikes {
    for (const size of SIZES) {
      const name = this.variant.nameOf(size);
      yield [lengthOf(parametersOf(size)), `${name[0] === "M" ? "an" : "a"} ${name} ${what}`];
    }
  }

  /** Every key and ciphertext that an input may be mistaken for. */
  *lookalikes(): Lookalikes {
    yield* this.siblings("public key", ({ ekBytes }) => ekBytes);
    yield* this.siblings("expanded private key", ({ dkBytes }) => dkBytes);
    yield* this.siblings("ciphertext", ({ ciphertextBytes }) => ciphertextBytes);
  }
}
