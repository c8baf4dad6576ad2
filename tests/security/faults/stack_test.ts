/** The engine's stack runs out at every depth of an operation, its first use included. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import type { Scratch } from "../../../internal/runtime/scratch.ts";
import { kyber512_90s } from "../../../mlkem/kyber.ts";
import * as lib from "../../../mod.ts";
import { inputLength, useKey } from "../../support/algorithms.ts";
import { test } from "../../support/harness.ts";
import { Seeded } from "../../support/seeded.ts";
import { spyOn } from "../../support/spy.ts";

/** Calls `attempt` with no stack left, then with one frame more each time, until it returns. */
function fromTheBrink<T>(attempt: () => T): T {
  try {
    return fromTheBrink(attempt);
  } catch {
    return attempt();
  }
}

/** Keeps what went wrong, since an assertion at the brink would itself overflow. */
function survive<T>(attempt: () => T): { result: T; interrupted: number } {
  const scratches = new Set<Scratch>();
  let operations = 0, interrupted = 0;
  using _ = spyOn({ afterOperation: (scratch) => (operations++, scratches.add(scratch)) });
  const result = fromTheBrink(() => {
    const before = operations;
    try {
      return attempt();
    } catch (error) {
      if (operations > before) interrupted++;
      throw error;
    }
  });
  for (const scratch of scratches) {
    assert.equal(scratch.mark(), scratch.start, "scratch memory was not freed");
    assert.ok(isZero(scratch.view(0, scratch.end)), "scratch memory was not wiped");
  }
  return { result, interrupted };
}

const ZEROS = new Uint8Array(4 << 20);
const isZero = (bytes) => Buffer.compare(bytes, ZEROS.subarray(0, bytes.length)) === 0;

function useOf(algorithm): () => unknown {
  const random = new Seeded(algorithm.name);
  const seed = random.bytes(algorithm.sizes.seed);
  const input = random.bytes(inputLength(algorithm));
  return () => {
    const key = algorithm.importPrivateKey(seed);
    const output = useKey(algorithm, key, input);
    return [output, key.publicKey.verify?.(input, output)];
  };
}

const ALGORITHMS = [lib.ed25519, lib.x25519, lib.mldsa44, lib.xwing, kyber512_90s];
const USES = {
  ...Object.fromEntries(ALGORITHMS.map((algorithm) => [algorithm.name, useOf(algorithm)])),
  HKDF: () => lib.hkdf(lib.sha512, new Uint8Array(32), { length: 100 }),
};

for (const [name, use] of Object.entries(USES)) {
  test(`${name} is wiped and works after running out of stack`, (backend) => {
    // Compiling a function takes more stack than running it, so the second round fails elsewhere.
    const rounds = [survive(use), survive(use)];
    assert.ok(rounds.some(({ interrupted }) => interrupted > 0), "no operation was interrupted");
    assert.equal(lib.activeBackend(), backend);
    const after = use();
    // A table that was left half built would give the same wrong answer each time.
    lib.useBackend(backend === "wasm" ? "typescript" : "wasm");
    const expected = use();
    assert.deepEqual([after, ...rounds.map(({ result }) => result)], Array(3).fill(expected));
  });
}
