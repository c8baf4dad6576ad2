/**
 * `deno task timing [filter] [--seconds N] [--backend wasm|typescript]`
 *
 * Times each operation on a fixed secret and on random ones, in random order, and compares the two
 * by Welch's t-test. It reports and never fails: a result holds for this machine, engine and run.
 */

import { parseArgs } from "node:util";
import { useBackend } from "../../../backend.ts";
import type { Operation } from "../../security/constant_time/operations.ts";
import { BACKENDS } from "../../support/harness.ts";
import { matching, readCount } from "../arguments.ts";
import { count } from "../progress.ts";
import { CONTROL, FIRST_RANDOM, FIXED, TARGETS } from "./targets.ts";
import { compare } from "./welch.ts";

/** A batch is prepared before any of it is timed, so that preparing leaves no mark on one class. */
const BATCH = 64;
/** The share of the time in which the engine is left to compile. */
const WARM_UP = 0.15;
/** The usual thresholds of |t|. */
const SUSPECT = 4.5, LEAK = 10;

function measure({ prepare }: Operation, seconds: number) {
  const times: number[] = [], classes: number[] = [];
  const start = performance.now();
  const spent = () => (performance.now() - start) / (1000 * seconds);
  const durations = new Float64Array(BATCH);
  for (let next = FIRST_RANDOM; spent() < 1;) {
    const counts = spent() > WARM_UP;
    const drawn = crypto.getRandomValues(new Uint8Array(BATCH)).map((byte) => byte & 1);
    const runs = Array.from(drawn, (isRandom) => prepare(isRandom ? next++ : FIXED));
    for (let i = 0; i < BATCH; i++) {
      const before = performance.now();
      runs[i]();
      durations[i] = performance.now() - before;
    }
    if (!counts) continue;
    times.push(...durations);
    classes.push(...drawn);
  }
  return { samples: times.length, comparison: compare(times, classes) };
}

function print(name: string, cells: string[], verdict = "") {
  console.log(`${name.padEnd(56)}${cells.map((cell) => cell.padStart(11)).join("")}  ${verdict}`);
}

function report(operation: Operation, seconds: number) {
  const { samples, comparison } = measure(operation, seconds);
  if (comparison === undefined) return print(operation.name, [count(samples)], "too few samples");
  const { t, difference, median } = comparison;
  const size = Math.abs(t);
  print(
    operation.name,
    [count(samples), (1e3 * median).toFixed(1), (1e6 * difference).toFixed(0), t.toFixed(1)],
    size > LEAK ? "DIFFERS" : size > SUSPECT ? "suspect" : "no difference seen",
  );
}

const { values, positionals: [filter] } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "5" }, backend: { type: "string" } },
});
const seconds = readCount(values.seconds, "--seconds");
const targets = matching(TARGETS, filter);

for (const { name } of matching(BACKENDS.map((name) => ({ name })), values.backend)) {
  useBackend(name);
  print(`\nOn ${name}`.padEnd(57), ["samples", "median µs", "gap ns", "t"]);
  for (const operation of [CONTROL, ...targets]) report(operation, seconds);
}
console.log(
  "\nThe control must differ, or the machine is too noisy for the rest to mean anything. " +
    "Run a suspect again for longer: a real difference makes t grow.",
);
