/** Vue wraps what it is given in proxies, through which private fields do not work. */

import assert from "node:assert/strict";
import { hmac, mldsa44, sha256, shake128 } from "../../mod.ts";
import { reactive, ref } from "../peers/vue.ts";
import { ALGORITHMS, inputLength, useKey } from "../support/algorithms.ts";
import { assertBytes, test } from "../support/harness.ts";

const WRAPPERS = [reactive, (value) => ref(value).value, (value) => reactive({ value }).value];

test("keys work inside reactive and ref", () => {
  for (const algorithm of ALGORITHMS) {
    const key = algorithm.generateKey(), input = new Uint8Array(inputLength(algorithm)).fill(9);
    for (const wrap of WRAPPERS) {
      assertBytes(useKey(wrap(algorithm), wrap(key), input), useKey(algorithm, key, input));
      assert.ok(wrap(key.publicKey).equals(wrap(key).publicKey));
    }
  }
});

test("hash states work inside reactive and ref", () => {
  const data = Uint8Array.of(1), { publicKey } = mldsa44.generateKey();
  const starts = [
    sha256.create,
    () => hmac.create(sha256, data),
    shake128.create,
    () => publicKey.createMu(),
  ];
  const finish = (state) => state.update(data).digest?.() ?? state.read(32);
  for (const start of starts) {
    for (const wrap of WRAPPERS) assertBytes(finish(wrap(start())), finish(start()));
  }
});
