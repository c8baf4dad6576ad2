/** The rounding kernels of both backends against the standard's definitions. */

import assert from "node:assert/strict";
import { test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import * as model from "./model.ts";
import { GAMMA2S, Q } from "./model.ts";
import { Workbench } from "./workbench.ts";

const POLYS = 16;
const COUNT = 256 * POLYS;

/** Calls `check` with all of (−q, q), `COUNT` values at a time. */
function overWholeDomain(check: (values: Int32Array) => void): void {
  const values = new Int32Array(COUNT);
  for (let first = 1 - Q; first < Q; first += COUNT) {
    for (let i = 0; i < COUNT; i++) values[i] = Math.min(first + i, Q - 1);
    check(values);
  }
}

test("ML-DSA kernels: power2Round over its whole domain", () => {
  Workbench.use((bench) => {
    const small = Array.from({ length: COUNT }, (_, i) => i % 9 - 4);
    const [t1, t, s2] = [bench.space(4 * COUNT), bench.space(4 * COUNT), bench.put(small)];
    const [highs, lows] = [bench.view(t1, COUNT), bench.view(t, COUNT)];
    overWholeDomain((values) => {
      for (let i = 0; i < COUNT; i++) lows[i] = values[i] - small[i];
      bench.kernels.power2Round(t1, t, s2, POLYS);
      for (let i = 0; i < COUNT; i++) {
        const r = model.mod(values[i]), low = model.centred(r, 8192);
        if (lows[i] !== low || highs[i] !== (r - low) / 8192) assert.fail(`r = ${values[i]}`);
      }
    });
  });
});

for (const gamma2 of GAMMA2S) {
  test(`ML-DSA kernels: decompose and useHints over their whole domain, γ2 = ${gamma2}`, () => {
    Workbench.use((bench) => {
      const [w1, w] = [bench.space(4 * COUNT), bench.space(4 * COUNT)];
      const hints = bench.putBytes(new Uint8Array(COUNT / 8).fill(255));
      const [highs, lows] = [bench.view(w1, COUNT), bench.view(w, COUNT)];
      overWholeDomain((values) => {
        lows.set(values);
        bench.kernels.decompose(w1, w, POLYS, gamma2);
        for (let i = 0; i < COUNT; i++) {
          const parts = model.decompose(values[i], gamma2);
          if (highs[i] !== parts[0] || lows[i] !== parts[1]) assert.fail(`r = ${values[i]}`);
        }
        // The parts of a negative value are those of its residue, so one of the two will do.
        if (values[COUNT - 1] < 0) return;
        bench.kernels.useHintsVartime(w1, w, hints, POLYS, gamma2);
        for (let i = 0; i < COUNT; i++) {
          if (highs[i] !== model.useHint(1, values[i], gamma2)) assert.fail(`r = ${values[i]}`);
        }
      });
    });
  });

  test(`ML-DSA kernels: hints mark where the high part changes, and undo it, γ2 = ${gamma2}`, () => {
    const random = new Seeded(`hints ${gamma2}`);
    const top = (Q - 1) / (2 * gamma2) - 1;
    const within = (low: number, high: number) => low + random.below(high - low + 1);
    const edges = [-1, 0, 1].flatMap((step) => [step, step - gamma2, step + gamma2]);
    const cases = Array.from({ length: COUNT }, (_, i) => {
      const high = random.pick([0, 1, top, within(0, top)]);
      const sum = i % 2 ? random.pick(edges) : within(2 - 2 * gamma2, 2 * gamma2 - 2);
      const r0 = within(Math.max(sum, 0) - gamma2 + 1, Math.min(sum, 0) + gamma2 - 1);
      return { high, r0, ct0: sum - r0, r: model.centred(2 * gamma2 * high + sum) };
    });
    const column = (name: keyof typeof cases[0]) => cases.map((entry) => entry[name]);
    const expected = cases.map(({ high, r }) => Number(model.decompose(r, gamma2)[0] !== high));
    Workbench.use((bench) => {
      const { kernels } = bench;
      const [w1, r0, ct0, r] = (["high", "r0", "ct0", "r"] as const).map((name) =>
        bench.put(column(name))
      );
      const h = bench.space(COUNT / 8);
      const total = kernels.makeHints(h, w1, r0, ct0, POLYS, gamma2);
      assert.deepEqual(model.fields(bench.bytes(h, COUNT / 8), 1), expected);
      assert.equal(total, expected.filter(Boolean).length);
      kernels.decompose(w1, r, POLYS, gamma2);
      kernels.useHintsVartime(w1, r, h, POLYS, gamma2);
      assert.deepEqual(bench.coefficients(w1, COUNT), column("high"));
    });
  });
}
