/** The columns of the TypeScript scalar arithmetic fit 32 bits. WebAssembly has no part in this. */

import assert from "node:assert/strict";
import { Scalars } from "../../internal/kernels/edwards/scalar.ts";
import { typescriptScratch } from "../../internal/runtime/memory.ts";
import { toBytes, toInteger } from "./integers.ts";

/** (a² + c) mod m, where each is n bytes of ones, or as nearly as it can be. */
function checkAllOnes(n: number): void {
  const m = 2n ** BigInt(8 * n) - 1n, radix = 2n ** BigInt(12 * (Math.floor(8 * n / 12) + 1));
  const scalars = new Scalars(toBytes(m, n), toBytes(radix ** 2n % m, n));
  const scratch = typescriptScratch(), out = scratch.alloc(n);
  try {
    const put = (x: bigint) => scratch.put(toBytes(x, n));
    // The low half of a² + c is all ones, and so is the multiple of m that the reduction adds.
    const [a, c] = [m - 1n, m - 4n];
    scalars.mulAdd(out, put(a), put(a), put(c));
    assert.equal(toInteger(scratch.view(out, n)), (a * a + c) % m);
  } finally {
    scratch.finish(out);
  }
}

// A column is a sum of products of unsigned limbs, so no real order or scalar gives a larger one.
Deno.test("scalars: no column overflows when every limb is at its largest", () => {
  checkAllOnes(32);
  checkAllOnes(57);
  // Half as long again still fits, and twice as long does not.
  checkAllOnes(86);
  assert.throws(() => checkAllOnes(114), assert.AssertionError);
});
