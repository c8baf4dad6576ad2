import assert from "node:assert/strict";
import type { Operation } from "../operations.ts";

/** Runs an operation and describes all that it did. It reports each kernel's result to `note`. */
export type Observer = (
  run: () => unknown,
  note: (kernel: string, result: number) => void,
) => unknown;

/** Secrets that disclose the same on purpose must look the same, until `wanted` have been compared. */
export async function assertIndistinguishable(
  { prepare, outcome }: Operation,
  wanted: number,
  observe: Observer,
) {
  // The first use builds public tables.
  prepare(0)();
  const seen = new Map<string, unknown>();
  for (let i = 0, compared = 0; compared < wanted; i++) {
    assert.ok(i < 400, "too few secrets disclosed the same");
    let disclosed = "";
    const observation = await observe(
      prepare(i),
      (kernel, result) => disclosed += outcome?.(kernel, result) ?? "",
    );
    if (seen.has(disclosed)) compared++;
    else seen.set(disclosed, observation);
    assert.deepEqual(observation, seen.get(disclosed));
  }
}
