import assert from "node:assert/strict";
import { selfTest } from "../../self_test.ts";
import { assertFails, test } from "../support/harness.ts";
import { alterResults } from "../support/spy.ts";

/** Runs `run` while every result of `length` bytes comes out with one wrong bit. */
function withFault(length, run) {
  using _ = alterResults((bytes) => bytes.length === length && (bytes[1] ^= 1));
  run();
}

test("the self-test passes, and names the algorithm whose result is damaged", (backend) => {
  assert.equal(selfTest(), undefined);
  const faults = {
    "SHA-2": 48,
    "SHA-3": 28,
    "Ciphers": 16,
    "Ed448": 114,
    "X448": 56,
    "ML-DSA-87": 4627,
    "ML-KEM-768": 1088,
  };
  for (const [name, length] of Object.entries(faults)) {
    withFault(
      length,
      () => assertFails(selfTest, "self-test-failed", new RegExp(`^${name} .* ${backend}`)),
    );
  }
});
