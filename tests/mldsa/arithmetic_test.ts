/** Both backends' arithmetic kernels against one plain model, and so against each other. */

import assert from "node:assert/strict";
import { BOUNDS, POLY_BYTES, TABLE_BYTES } from "../../internal/kernels/mldsa/contract.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import * as model from "./model.ts";
import { centred, mod, Q } from "./model.ts";
import { Workbench } from "./workbench.ts";

const poly = (coefficient: (i: number) => number) =>
  Array.from({ length: 256 }, (_, i) => coefficient(i));

/** Polynomials in [low, high]: constant, alternating at each scale, of extremes only, and random. */
function samples(random: Seeded, low: number, high: number): number[][] {
  return [
    ...[low, high, 0].map((x) => poly(() => x)),
    ...[1, 2, 4, 8, 16, 32, 64, 128].map((bit) => poly((i) => i & bit ? low : high)),
    ...[1, 2, 3].map(() => poly(() => random.pick([low, high]))),
    ...[1, 2, 3].map(() => poly(() => low + random.below(high - low + 1))),
  ];
}

// Every entry of the tables of ζ takes part in each transform, and the model has no table.
test("ML-DSA kernels: ntt evaluates at the roots of X²⁵⁶ + 1", () => {
  const polys = samples(new Seeded("ntt"), -Q, Q);
  Workbench.use((bench) => {
    const out = bench.space(polys.length * POLY_BYTES);
    bench.kernels.ntt(out, bench.put(polys.flat()), polys.length);
    const results = bench.coefficients(out, 256 * polys.length);
    assert.ok(results.every((x) => Math.abs(x) <= BOUNDS.ntt.gives));
    assert.deepEqual(results.map((x) => mod(x)), polys.flatMap(model.ntt));
  });
});

test("ML-DSA kernels: multiply is the product of a matrix and a vector", () => {
  const random = new Seeded("multiply");
  const polys = samples(random, -Q, Q);
  for (const [rows, columns] of [[1, 1], [8, 1], [4, 5], [6, 6], [2, 8]]) {
    const matrix = Array.from({ length: rows * columns }, () => random.pick(polys));
    const vector = Array.from({ length: columns }, () => random.pick(polys));
    Workbench.use((bench) => {
      const { kernels } = bench;
      // The first column stays as `ntt` leaves it.
      const A = bench.put(matrix.flatMap(model.ntt));
      kernels.ntt(A, bench.put(matrix.slice(0, rows).flat()), rows);
      const [v, out] = [columns, rows].map((count) => bench.space(count * POLY_BYTES));
      kernels.ntt(v, bench.put(vector.flat()), columns);
      kernels.multiply(out, A, v, rows, columns);
      for (let row = 0; row < rows; row++) {
        const products = vector.map((v, column) => model.multiply(matrix[rows * column + row], v));
        const results = bench.coefficients(out + row * POLY_BYTES);
        assert.ok(results.every((x) => Math.abs(x) <= BOUNDS.multiply.gives));
        const sums = poly((i) => products.reduce((sum, product) => sum + product[i], 0));
        assert.deepEqual(results.map((x) => mod(x)), sums.map((x) => mod(x)));
      }
    });
  }
});

test("ML-DSA kernels: multiply holds at the bounds of each backend's ntt", (backend) => {
  const bound = (backend === "wasm" ? 54 : 10) * Q - 1;
  for (const extremes of samples(new Seeded("bounds"), -bound, bound)) {
    Workbench.use((bench) => {
      const matrix = [poly(() => bound), ...Array(7).fill(poly(() => Q - 1))].flat();
      const out = bench.space(POLY_BYTES);
      const vector = bench.put(Array(8).fill(extremes).flat());
      bench.kernels.multiply(out, bench.put(matrix), vector, 1, 8);
      // Each of the eight entries of the matrix is −1 modulo q.
      assert.deepEqual(model.ntt(bench.coefficients(out)), extremes.map((x) => mod(-8 * x)));
    });
  }
});

test("ML-DSA kernels: every residue survives ntt and multiply, and a small one as itself", () => {
  const count = 32 * 256;
  Workbench.use((bench) => {
    const one = bench.put(poly(() => 1));
    const [input, transformed, out] = [1, 2, 3].map(() => bench.space(4 * count));
    const [inputs, results] = [bench.view(input, count), bench.view(out, count)];
    for (let first = 0; first < Q; first += count) {
      for (let i = 0; i < count; i++) inputs[i] = centred(first + i);
      bench.kernels.ntt(transformed, input, 32);
      bench.kernels.multiply(out, transformed, one, 32, 1);
      for (let i = 0; i < count; i++) {
        const x = inputs[i], y = results[i];
        if (y !== x && (Math.abs(y - x) !== Q || Math.abs(y) > BOUNDS.multiply.gives)) {
          assert.fail(`${x}: ${y}`);
        }
      }
    }
  });
});

test("ML-DSA kernels: addMultiple adds c·s, for every term and at the largest sums", () => {
  const random = new Seeded("addMultiple");
  const polys = samples(random, -4, 4);
  const run = (first: number, tau: number) =>
    Array.from({ length: tau }, (_, i) => (first + i) % 512);
  const challenges = [
    ...[0, 60, 120, 180, 240, 300, 360, 420, 480].map((first) => run(first, 60)),
    ...[39, 49].map((tau) => run(0, tau).map(() => random.below(512))),
  ];
  for (const terms of challenges) {
    const c = poly((i) =>
      terms.reduce((sum, e) => sum + Number(e === i) - Number(e === i + 256), 0)
    );
    Workbench.use((bench) => {
      const tables = bench.space(polys.length * TABLE_BYTES);
      bench.kernels.tabulate(tables, bench.put(polys.flat()), polys.length);
      const termsAt = bench.put(new Int32Array(Uint16Array.from({ ...terms, length: 60 }).buffer));
      polys.forEach((s, i) => {
        const before = poly(() => random.below(2 * Q - 1) - Q + 1);
        const sum = bench.put(before);
        bench.kernels.addMultiple(sum, tables + i * TABLE_BYTES, termsAt, terms.length);
        assert.deepEqual(
          bench.coefficients(sum),
          model.multiply(c, s).map((x, j) => x + before[j]),
        );
      });
    });
  }
});

test("ML-DSA kernels: scale multiplies", () => {
  const t1 = samples(new Seeded("scale"), 0, 1023).flat();
  Workbench.use((bench) => {
    const vector = bench.put(t1);
    bench.kernels.scale(vector, t1.length / 256, -8192);
    assert.deepEqual(bench.coefficients(vector, t1.length), t1.map((x) => 0 - 8192 * x));
  });
});

test("ML-DSA kernels: exceeds finds the bound at every place and of either sign", () => {
  for (const bound of [3, 5, 95232 - 78, 2 ** 19 - 196, 2 ** 30 - 1]) {
    Workbench.use((bench) => {
      const vector = bench.put(Array.from({ length: 512 }, (_, i) => (bound - 1) * (-1) ** i));
      const coefficients = bench.view(vector, 512);
      for (const [i, inRange] of coefficients.entries()) {
        assert.equal(bench.kernels.exceeds(vector, 2, bound), 0);
        for (const x of [bound, -bound, 2 ** 30 - 1, 1 - 2 ** 30]) {
          coefficients[i] = x;
          assert.equal(bench.kernels.exceeds(vector, 2, bound), 1);
        }
        coefficients[i] = inRange;
      }
    });
  }
});

test("ML-DSA kernels: pack and unpack, at every width", () => {
  const random = new Seeded("pack");
  for (const bits of [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 18, 20]) {
    const length = 3 * 32 * bits;
    for (const b of [0, 2, 1 << bits - 1]) {
      for (const bytes of [random.bytes(length), new Uint8Array(length).fill(255)]) {
        Workbench.use((bench) => {
          const [vector, packed] = [bench.space(3 * POLY_BYTES), bench.space(length, 3)];
          bench.kernels.unpack(vector, bench.putBytes(bytes), 3, bits, b);
          const expected = model.fields(bytes, bits).map((x) => b === 0 ? x : b - x);
          assert.deepEqual(bench.coefficients(vector, 3 * 256), expected);
          bench.kernels.pack(packed, vector, 3, bits, b);
          assertBytes(bench.bytes(packed, length), bytes, `${bits} bits`);
        });
      }
    }
  }
});
