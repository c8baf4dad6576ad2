/** The sponge moves whole lanes where it can. Pieces shorter than that take paths of their own. */

import { createHash } from "node:crypto";
import { shake256 } from "../../hash/mod.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";

const RATE = 136;

test("SHAKE256: a short piece goes in, and comes out, at each place in a block", () => {
  const data = new Seeded("cuts").bytes(2 * RATE);
  const expected = createHash("shake256", { outputLength: data.length }).update(data).digest();
  for (let start = 0; start <= RATE; start++) {
    for (let end = start; end <= start + 9; end++) {
      const pieces = [[0, start], [start, end], [end, data.length]];
      let state = shake256.create();
      // Short input would wait and go in as one piece, but cloning absorbs it.
      for (const piece of pieces) state = state.update(data.subarray(...piece)).clone();
      for (const [from, to] of pieces) {
        assertBytes(state.read(to - from), expected.subarray(from, to));
      }
    }
  }
});
