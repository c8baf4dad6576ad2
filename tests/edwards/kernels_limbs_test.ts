/**
 * Coordinates that no encoding leads to, written straight into the WebAssembly form of a point:
 * limbs at their bounds, and denominators that are hard to invert. limbs_test.ts has the twins'.
 */

import assert from "node:assert/strict";
import type { Offset } from "../../internal/runtime/offset.ts";
import { mod } from "./integers.ts";
import { divide, type Point } from "./model.ts";
import { CURVES, edgesBelow, forEach, limbForm, randomBelow, type Workbench } from "./workbench.ts";

CURVES.forEach((subject) => {
  const { name, model, model: { B, curve: { p, L } } } = subject;
  const { width, count, tight } = limbForm(name);

  const valueOf = (limbs: number[]) =>
    mod(limbs.reduceRight((sum, limb) => (sum << width) + BigInt(limb), 0n), p);

  function limbsOf(value: bigint): number[] {
    // Of the two representatives nearest to 0, one fits balanced limbs.
    for (let rest of [mod(value, p), mod(value, p) - p]) {
      const limbs = Array.from({ length: count }, () => {
        const limb = BigInt.asIntN(Number(width), rest);
        rest = (rest - limb) >> width;
        return Number(limb);
      });
      if (rest === 0n) return limbs;
    }
    throw new Error(`${value} does not fit`);
  }

  function put({ scratch }: Workbench, lanes: number[][]): Offset {
    const at = scratch.alloc(8 * count);
    const words = new Int16Array(scratch.bytes.buffer, at, 4 * count);
    lanes.forEach((limbs, lane) => {
      limbs.forEach((limb, i) => words[8 * (i >> 1) + 2 * lane + (i & 1)] = limb);
    });
    return at;
  }

  const signs: ((i: number) => number)[] = [
    () => 1,
    (i) => i % 2 === 0 ? 1 : -1,
    (i) => i < count / 2 ? 1 : -1,
    (i) => i < count / 2 ? 1 : 0,
  ];
  const extremes = [tight, -tight].flatMap((limb) =>
    signs.map((sign) => Array.from({ length: count }, (_, i) => limb * sign(i)))
  );

  Deno.test(`limbs ${name}: any denominator is inverted [wasm]`, () => {
    const denominators = [...edgesBelow(p, 1n), ...randomBelow(p, 300, "Z")].map(limbsOf);
    const [X, Y] = extremes;
    forEach(subject, [...denominators, ...extremes], (bench, Z) => {
      bench.assertPoint(put(bench, [X, Y, Z]), [valueOf(X), valueOf(Y), valueOf(Z)]);
    });
  });

  Deno.test(`limbs ${name}: extreme coordinates, on the curve or not, give their u [wasm]`, () => {
    const pairs = extremes.flatMap((X) => extremes.map((Y) => [X, Y, X]));
    forEach(subject.xdh, pairs, (bench, lanes) => {
      const point = put(bench, lanes);
      const [X, Y, Z] = lanes.map(valueOf);
      const u = bench.integerFrom(subject.xdh.curve.size, (out) => {
        bench.kernels.pointEncodeMontgomery(out, point);
      });
      assert.equal(u, model.montgomery([X, Y, Z]));
    });
  });

  Deno.test(`limbs ${name}: points scaled to an extreme coordinate add and double [wasm]`, () => {
    const [k] = randomBelow(L, 1, "k");
    const cases = [B, ...model.torsion()].flatMap((P: Point) => {
      const [X, Y, Z] = P;
      const coordinates = [X * Z, Y * Z, Z * Z, X * Y];
      const expected = model.sub(B, model.mul(k, P));
      return coordinates.filter((pivot) => pivot % p !== 0n).flatMap((pivot) =>
        extremes.map((extreme) => {
          const scale = divide(valueOf(extreme), pivot, p);
          const lanes = coordinates.map((x) =>
            (x - pivot) % p === 0n ? extreme : limbsOf(x * scale)
          );
          return { P, lanes, expected };
        })
      );
    });
    forEach(subject, cases, (bench, { P, lanes, expected }) => {
      const { kernels } = bench;
      const [point, one, K] = [put(bench, lanes), bench.integer(1n), bench.integer(k)];
      const sum = bench.pointFrom((out) => kernels.doubleMulVartime(out, one, K, point));
      bench.assertPoint(sum, expected);
      const zero = bench.pointFrom((out) => kernels.pointSubVartime(out, point, point));
      bench.assertPoint(zero, model.sub(P, P));
      assert.equal(kernels.pointHasSmallOrderVartime(point), Number(P !== B));
    });
  });
});
