/** The samplers of both backends against the standard's definitions over node:crypto's SHAKE. */

import assert from "node:assert/strict";
import { POLY_BYTES } from "../../internal/kernels/mldsa/contract.ts";
import type { Offset } from "../../internal/runtime/offset.ts";
import { ML_DSA_SETS } from "../../mldsa/standard.ts";
import { assertBytes, test } from "../support/harness.ts";
import { reference } from "../support/reference.ts";
import { Seeded } from "../support/seeded.ts";
import * as model from "./model.ts";
import { Q } from "./model.ts";
import { Workbench } from "./workbench.ts";

/** None, around a block, and one that outlasts the streams beside it. */
const HASHED_LENGTHS = [0, 1, 135, 136, 137, 2592];

/** Runs a sampler with a side hash of `data`, and checks the digest. */
function withSideHash(
  bench: Workbench,
  data: Uint8Array,
  sample: (digest: Offset, data: Offset, length: number) => void,
): void {
  const digest = bench.space(64, 1);
  const expected = data.length > 0 ? reference("shake256", [data], 64) : bench.bytes(digest, 64);
  sample(digest, bench.putBytes(data), data.length);
  assertBytes(bench.bytes(digest, 64), expected);
}

test("ML-DSA kernels: expandMatrixVartime", () => {
  const random = new Seeded("matrix");
  HASHED_LENGTHS.forEach((length, i) => {
    const { k, l } = ML_DSA_SETS[i % 3];
    const rho = random.bytes(32);
    Workbench.use((bench) => {
      const A = bench.space(k * l * POLY_BYTES);
      const seed = bench.putBytes(rho);
      withSideHash(
        bench,
        random.bytes(length),
        (...hash) => bench.kernels.expandMatrixVartime(A, seed, k, l, ...hash),
      );
      for (let entry = 0; entry < k * l; entry++) {
        const bytes = model.stream("shake128", rho, 256 * (entry % k) + Math.floor(entry / k), 840);
        const expected = model.uniform(bytes).slice(0, 256);
        assert.deepEqual(bench.coefficients(A + entry * POLY_BYTES), expected);
      }
    });
  });
});

test("ML-DSA kernels: expandMask, for any count and across the nonce's bytes", () => {
  const random = new Seeded("mask");
  for (const bits of [18, 20]) {
    HASHED_LENGTHS.forEach((length, i) => {
      const [seed, count, nonce] = [random.bytes(64), 6 - i, random.pick([0, 254, 4093, 65534])];
      Workbench.use((bench) => {
        const y = bench.space(count * POLY_BYTES);
        const at = bench.putBytes(seed);
        withSideHash(
          bench,
          random.bytes(length),
          (...hash) => bench.kernels.expandMask(y, at, nonce, count, bits, ...hash),
        );
        for (let r = 0; r < count; r++) {
          const fields = model.fields(model.stream("shake256", seed, nonce + r, 32 * bits), bits);
          const expected = fields.map((x) => 2 ** (bits - 1) - x);
          assert.deepEqual(bench.coefficients(y + r * POLY_BYTES), expected);
        }
      });
    });
  }
});

/** Checks 11 polynomials, and gives how many blocks each needed. */
function checkSecrets(seed: Uint8Array, eta: number): number[] {
  const streams = Array.from({ length: 11 }, (_, r) => model.stream("shake256", seed, r, 3 * 136));
  Workbench.use((bench) => {
    const s = bench.space(11 * POLY_BYTES);
    bench.kernels.expandSecrets(s, bench.putBytes(seed), 11, eta);
    const expected = streams.flatMap((bytes) => model.bounded(bytes, eta).slice(0, 256));
    assert.deepEqual(bench.coefficients(s, 11 * 256), expected);
  });
  const suffices = (bytes: Uint8Array) => model.bounded(bytes, eta).length >= 256;
  return streams.map((bytes) => [1, 2, 3].find((n) => suffices(bytes.subarray(0, 136 * n)))!);
}

test("ML-DSA kernels: expandSecrets, with streams that need an extra block", () => {
  const random = new Seeded("secrets");
  assert.deepEqual(new Set(checkSecrets(random.bytes(64), 2)), new Set([1, 2]));
  assert.deepEqual(new Set(checkSecrets(random.bytes(64), 4)), new Set([2]));
  // Found by search: about one stream in 100,000 needs a third block.
  assert.deepEqual(
    new Set(checkSecrets(new Seeded("third block 9664").bytes(64), 4)),
    new Set([2, 3]),
  );
});

/** Feeds `next` blocks to a sampler until it is full, as the expanding kernels do. */
function fill(
  next: () => Uint8Array,
  accepted: (block: Uint8Array) => number[],
  sample: (bench: Workbench, poly: Offset, filled: number, block: Offset) => number,
): number {
  const expected: number[] = [];
  let blocks = 0;
  Workbench.use((bench) => {
    const poly = bench.space(POLY_BYTES);
    for (let filled = 0; filled < 256; blocks++) {
      const block = next();
      expected.push(...accepted(block));
      filled = sample(bench, poly, filled, bench.putBytes(block));
      assert.equal(filled, Math.min(expected.length, 256));
    }
    assert.equal(sample(bench, poly, 256, bench.putBytes(next())), 256);
    assert.deepEqual(bench.coefficients(poly), expected.slice(0, 256));
  });
  return blocks;
}

// No ρ can be found whose stream needs a sixth block (the odds are below 2⁻¹³⁰), so these are made.
test("ML-DSA kernels: uniformVartime, with streams that need extra blocks", () => {
  const random = new Seeded("uniform");
  const edges = [0, Q - 1, Q, Q + 1, 2 ** 23 - 1].flatMap((x) => [x, x + 2 ** 23]);
  const counts = Array.from({ length: 100 }, (_, percent) => {
    const candidate = () => random.below(100) < percent ? random.pick(edges) : random.uint32();
    const triples = () =>
      Array.from({ length: 56 }, candidate).flatMap((x) => [x, x >> 8, x >> 16]);
    return fill(
      () => Uint8Array.from(triples()),
      model.uniform,
      ({ kernels }, poly, filled, block) => kernels.uniformVartime(poly, filled, block, 7),
    );
  });
  for (const blocks of [5, 6, 7, 8]) assert.ok(counts.includes(blocks));
});

test("ML-DSA kernels: rejectBounded, however many half-bytes it discards", () => {
  const random = new Seeded("bounded");
  for (const eta of [2, 4]) {
    for (let percent = 0; percent < 90; percent++) {
      const halfByte = () => random.below(100) < percent ? 15 : random.below(16);
      fill(
        () => Uint8Array.from({ length: 136 }, () => halfByte() << 4 | halfByte()),
        (block) => model.bounded(block, eta),
        ({ kernels }, poly, filled, block) => kernels.rejectBounded(poly, filled, block, 136, eta),
      );
    }
  }
});

function checkBall(seed: Uint8Array, tau: number): void {
  const expected = model.sampleInBall(seed, tau);
  Workbench.use((bench) => {
    const [c, terms] = [bench.space(POLY_BYTES), bench.space(2 * tau)];
    bench.kernels.sampleInBallVartime(c, terms, bench.putBytes(seed), seed.length, tau);
    assert.deepEqual(bench.coefficients(c), expected);
    assert.deepEqual(
      new Set(model.fields(bench.bytes(terms, 2 * tau), 16)),
      new Set(expected.flatMap((x, i) => x === 0 ? [] : x > 0 ? i : i + 256)),
    );
  });
}

test("ML-DSA kernels: sampleInBallVartime", () => {
  const random = new Seeded("ball");
  for (const { tau, cTildeBytes } of ML_DSA_SETS) {
    for (let i = 0; i < 200; i++) checkBall(random.bytes(cTildeBytes), tau);
  }
});

// The standard's τ all but never use up a block. 129 places cannot be drawn from its 128 bytes.
test("ML-DSA kernels: sampleInBallVartime, when it needs extra blocks", () => {
  const random = new Seeded("large ball");
  for (const tau of [129, 200]) checkBall(random.bytes(64), tau);
});
