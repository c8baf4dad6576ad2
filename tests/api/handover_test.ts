/** A new lattice key hands its matrix to its first use. No other key may get it. */

import assert from "node:assert/strict";
import { mldsa44, mlkem768, useBackend } from "../../mod.ts";
import { inputLength, useKey } from "../support/algorithms.ts";
import { test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { spyOn } from "../support/spy.ts";

for (const algorithm of [mlkem768, mldsa44]) {
  test(`${algorithm.name}: only the newest key object skips its matrix`, (backend) => {
    const random = new Seeded("handover"), input = random.bytes(inputLength(algorithm));
    const [seed, other] = [1, 2].map(() => random.bytes(algorithm.sizes.seed));
    function firstUse(between: () => unknown) {
      const key = algorithm.importPrivateKey(seed);
      between();
      let sampled = false;
      using _ = spyOn({ aroundKernel: (name, call) => (sampled ||= /MatrixV/.test(name), call()) });
      return { result: useKey(algorithm, key, input), sampled };
    }
    const { result, sampled } = firstUse(() => {});
    assert.equal(sampled, false);
    const interruptions = [
      () => algorithm.importPrivateKey(other),
      () => algorithm.importPrivateKey(seed),
      () => useBackend(backend === "wasm" ? "typescript" : "wasm"),
    ];
    for (const between of interruptions) {
      assert.deepEqual(firstUse(between), { result, sampled: true });
    }
  });
}
