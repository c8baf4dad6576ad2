import assert from "node:assert/strict";
import type { MlDsaKernels } from "../../internal/kernels/mldsa/contract.ts";
import type { Offset } from "../../internal/runtime/offset.ts";
import type { Scratch } from "../../internal/runtime/scratch.ts";
import { run } from "../../mldsa/family.ts";
import { ML_DSA_44 } from "../../mldsa/standard.ts";

const GUARD = new Uint8Array(16).fill(0xa5);

/** The active backend's kernels, with a guard after each region to catch a stray write. */
export class Workbench {
  readonly kernels: MlDsaKernels;
  readonly #scratch: Scratch;
  readonly #guards: Offset[] = [];

  private constructor(kernels: MlDsaKernels, scratch: Scratch) {
    this.kernels = kernels;
    this.#scratch = scratch;
  }

  static use(body: (bench: Workbench) => void): void {
    run(ML_DSA_44, ({ kernels, scratch }) => {
      const bench = new Workbench(kernels, scratch);
      body(bench);
      for (const at of bench.#guards) assert.deepEqual(bench.bytes(at, GUARD.length), GUARD);
    });
  }

  /** Room for an output. It is not zero, as no kernel may count on that. */
  space(length: number, skew = 0): Offset {
    const at = this.#scratch.alloc(skew + length + GUARD.length) + skew;
    this.#scratch.view(at, length).fill(0x5a);
    this.#scratch.write(at + length, GUARD);
    this.#guards.push(at + length);
    return at;
  }

  /** Puts a byte string at an odd address. */
  putBytes(bytes: Uint8Array): Offset {
    const at = this.space(bytes.length, 1);
    this.#scratch.write(at, bytes);
    return at;
  }

  put(coefficients: ArrayLike<number>): Offset {
    const at = this.space(4 * coefficients.length);
    this.view(at, coefficients.length).set(coefficients);
    return at;
  }

  bytes(at: Offset, length: number): Uint8Array {
    return this.#scratch.take(at, length);
  }

  view(at: Offset, count: number): Int32Array {
    return new Int32Array(this.#scratch.bytes.buffer, at, count);
  }

  coefficients(at: Offset, count = 256): number[] {
    return [...this.view(at, count)];
  }
}
