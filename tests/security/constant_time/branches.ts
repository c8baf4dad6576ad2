/**
 * The protocol code and the TypeScript kernels run each block of source equally often for every
 * secret, by V8's own counters. That shows branches, `?:`, `&&` and `||`; operands.ts shows indices.
 *
 * Optimised code miscounts calls, so `deno task test:branches` runs this with the optimisers off.
 */

import assert from "node:assert/strict";
import { Session } from "node:inspector/promises";

const session = new Session();
session.connect();

// Only code that is compiled from here on has counters.
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

const { spyOn } = await import("../../support/spy.ts");
const { test } = await import("../../support/harness.ts");
const { secret } = await import("./operations.ts");
const { assertIndistinguishable } = await import("./tools/compare.ts");
const { typescriptOperations } = await import("./typescript_operations.ts");
const library = await import("./library.ts");

const ROOT = new URL("../../../", import.meta.url).href;

/**
 * The counts since the last call, but for tests and for functions that say they are variable-time.
 * They are read at the call, though they arrive later.
 */
async function takeCounts(): Promise<string[]> {
  return (await session.post("Profiler.takePreciseCoverage")).result
    .filter(({ url }) => url.startsWith(ROOT) && !url.startsWith(`${ROOT}tests/`))
    .flatMap(({ url, functions }) =>
      functions
        .filter(({ functionName, ranges }) =>
          ranges[0].count > 0 && !functionName.endsWith("Vartime")
        )
        .map(({ functionName, ranges }) =>
          `${url.slice(ROOT.length)} ${functionName} ${ranges.map(Object.values).join(" ")}`
        )
    ).sort();
}

/** Counts the blocks that `run` runs outside the kernels that it `discloses`. */
function countBlocks(discloses: string[]) {
  return (run, note) => {
    const counts = [];
    takeCounts();
    using _ = spyOn({
      aroundKernel(kernel, call) {
        if (discloses.includes(kernel)) counts.push(takeCounts());
        const result = call();
        if (discloses.includes(kernel)) takeCounts();
        note(kernel, result);
        return result;
      },
    });
    run();
    return Promise.all([...counts, takeCounts()]);
  };
}

for (const operation of typescriptOperations(library)) {
  test(`${operation.name} takes the same branches`, () =>
    assertIndistinguishable(operation, 5, countBlocks(operation.discloses ?? [])));
}

test("the counters catch a branch on a secret", () => {
  // Verification is variable-time by design, so its signature will do as a leaked secret.
  const { publicKey } = library.ed25519.importPrivateKey(secret(0, 32));
  const leaky = { prepare: (i) => () => publicKey.verify(secret(0, 1), secret(i, 64)) };
  return assert.rejects(assertIndistinguishable(leaky, 1, countBlocks([])), /deep-equal/);
});
