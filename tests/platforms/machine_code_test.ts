/**
 * V8 may guess that a double is a whole number and convert it. As that would lose −0, the code then
 * branches on zero, which no check of the source can see. This reads Node 26's x64 code for it.
 */

import assert from "node:assert/strict";
import { NODE_26, pathOf, run } from "./support/tools.ts";

/** A truncation, its comparison with the double, and a jump if it is zero. */
const BRANCH_ON_ZERO = /^vcvttsd2si.*\n.*\nvucomisd.*\n(?:j.*\n)+test[lq] (\w+),\1\nj/gm;
/** The load of a boxed number. Those are offsets: limbs come from typed arrays. */
const UNBOXING = /^vmovsd \w+,\[\w+\+0x7\]\n(?:.*\n)?$/m;

function branchesOnZero(listing: string): boolean {
  const instructions = Array.from(listing.matchAll(/^0x\w+ +\w+ +\w+ +(?:REX.W )?(.*)/gm));
  const code = instructions.map(([, text]) => text.trim()).join("\n");
  return [...code.matchAll(BRANCH_ON_ZERO)].some(({ index }) =>
    !UNBOXING.test(code.slice(0, index).split("\n").slice(-3).join("\n"))
  );
}

Deno.test("the fallback's optimised curves do not branch on whether a limb is zero", async () => {
  const { stdout } = await run([
    NODE_26,
    "--print-opt-code",
    "--no-concurrent-recompilation",
    pathOf("tests/platforms/programs/hot_curves.ts"),
  ]);
  const functions = stdout.split("--- Optimized code ---").slice(1)
    .map((listing) => ({ name: /^name = (.*)/m.exec(listing)?.[1], listing }));
  for (const wanted of ["select", "add", "double", "combine", "butterfly", "swap"]) {
    assert.ok(functions.some(({ name }) => name === wanted), `${wanted} was not optimised`);
  }
  const branching = functions.filter(({ listing }) => branchesOnZero(listing))
    .map(({ name }) => name)
    // Alone it boxes its result, but its optimised callers inline it.
    .filter((name) => name !== "above");
  assert.deepEqual([...new Set(branching)], ["control"]);
});
