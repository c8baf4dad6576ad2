/** The variable-time sums of multiples, against the model. */

import assert from "node:assert/strict";
import { concat } from "../../internal/api/bytes.ts";
import { MULTI_MUL_POINTS } from "../../internal/kernels/edwards/contract.ts";
import { test } from "../support/harness.ts";
import { mod, toBytes } from "./integers.ts";
import { IDENTITY, type Point } from "./model.ts";
import {
  CURVES,
  ED25519,
  forEach,
  hardToRecode,
  hardToSplit,
  once,
  randomBelow,
} from "./workbench.ts";

for (const subject of CURVES) {
  const { name, model, model: { B, curve: { L } } } = subject;
  const torsion = once(() => model.torsion());
  /** A = [a]B has prime order. */
  const [a] = randomBelow(L, 1, "a");
  const keys = once(() => {
    const A = model.mul(a, B);
    return torsion().map((T) => model.add(A, T));
  });

  test(`kernels ${name}: pointSubVartime and pointHasSmallOrderVartime`, () => {
    const points = [torsion(), keys()].flatMap((coset) => coset.map((P) => ({ P, coset })));
    const pairs = points.flatMap((first) => points.map((second) => [first, second]));
    forEach(subject, pairs, (bench, [first, second]) => {
      const [P, Q] = [bench.point(first.P), bench.point(second.P)];
      const difference = bench.pointFrom((out) => bench.kernels.pointSubVartime(out, P, Q));
      bench.assertPoint(difference, model.sub(first.P, second.P));
      const small = bench.kernels.pointHasSmallOrderVartime(difference);
      assert.equal(small, Number(first.coset === second.coset));
    });
  });

  const sums = once(() => {
    const scalars = [...hardToRecode(L), ...randomBelow(L, 8, "sums")];
    const points = [...keys(), B, ...torsion()];
    return scalars.map((k, i) => {
      const [s, A] = [scalars.at(-i)!, points[i % points.length]];
      return { s, k, A, sum: model.sub(model.mul(s, B), model.mul(k, A)) };
    });
  });
  test(`kernels ${name}: doubleMulVartime and tableMulVartime keep torsion`, () => {
    forEach(subject, sums(), (bench, { s, k, A, sum }) => {
      const { kernels } = bench;
      const [S, K, point] = [bench.integer(s), bench.integer(k), bench.point(A)];
      const table = bench.output(kernels.tableBytes(), (at) => {
        kernels.tableBuildVartime(at, point);
      });
      const message = `s = ${s}, k = ${k}`;
      const fresh = bench.pointFrom((out) => kernels.doubleMulVartime(out, S, K, point));
      bench.assertPoint(fresh, sum, message);
      const reused = bench.pointFrom((out) => kernels.tableMulVartime(out, S, K, table));
      bench.assertPoint(reused, sum, message);
    });
  });

  test(`kernels ${name}: equationHoldsVartime, whatever k splits into`, () => {
    const [r] = randomBelow(L, 1, "r");
    const R = model.mul(r, B);
    const cases = [...hardToSplit(L), ...randomBelow(L, 20, "k")];
    forEach(subject, [...cases.entries()], (bench, [i, k]) => {
      const count = torsion().length;
      const A = bench.point(keys()[i % count]);
      const holds = (s: bigint, R: Point) => {
        const nonce = bench.point(model.add(R, torsion()[Math.floor(i / count) % count]));
        const S = bench.integer(mod(s, L));
        return bench.kernels.equationHoldsVartime(S, bench.integer(k), A, nonce);
      };
      const answers = [holds(r + k * a, R), holds(r + k * a + 1n, R), holds(k * a, IDENTITY)];
      assert.deepEqual(answers, [1, 0, 1], `k = ${k}`);
    });
  });
}

test("kernels 25519: multiMulVartime, from no points to the most", () => {
  const { model, model: { B, curve: { L } } } = ED25519;
  // Point i is [i]G, where G has order 8·L.
  const G = model.add(model.mul(7n, B), model.torsion()[1]);
  const points = [IDENTITY];
  while (points.length < MULTI_MUL_POINTS) points.push(model.add(points.at(-1)!, G));
  const scalars = [
    ...hardToRecode(L),
    ...randomBelow(1n << 128n, 150, "short"),
    ...randomBelow(L, MULTI_MUL_POINTS, "long"),
  ];
  forEach(ED25519, [0, 1, 2, 5, 127, 128, 129, MULTI_MUL_POINTS], (bench, count) => {
    const { kernels, scratch } = bench;
    const ks = scalars.slice(0, count), s = scalars[count];
    const input = bench.bytes(concat(...ks.map((k) => toBytes(k, 32))));
    const array = scratch.alloc(count * kernels.pointBytes());
    ks.forEach((_, i) => {
      const encoded = bench.bytes(model.encode(points[i]));
      kernels.pointDecodeVartime(array + i * kernels.pointBytes(), encoded);
    });
    const sum = bench.pointFrom((out) => {
      bench.output(kernels.multiMulWorkBytes(count), (work) => {
        kernels.multiMulVartime(out, bench.integer(s), input, array, count, work);
      });
    });
    const total = ks.reduce((total, k, i) => total + k * BigInt(i), 0n);
    bench.assertPoint(sum, model.sub(model.mul(s, B), model.mul(total, G)), `${count} points`);
  });
});
