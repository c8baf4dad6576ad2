/** Short updates wait outside the hash, in an array that passes from one state to the next. */

import { hmac, sha256, sha3_256, shake128 } from "../../hash/mod.ts";
import { concat } from "../../internal/api/bytes.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";

test("hashes that take turns, and their clones, each keep their own input", () => {
  const random = new Seeded("pending"), key = random.bytes(20);
  const kinds = [
    [sha256.create, sha256],
    [sha3_256.create, sha3_256],
    [() => hmac.create(sha256, key), (data) => hmac(sha256, key, data)],
    [shake128.create, (data) => shake128(data, 32)],
  ];
  const running = kinds.map(([create, whole]) => ({ state: create(), whole, parts: [] }));
  for (let step = 0; step < 400; step++) {
    const { state, whole, parts } = random.pick(running);
    const piece = random.bytes(random.pick([0, 1, 63, 64, 511, 512, 513, 1023, 1024, 1025]));
    parts.push(piece.slice());
    state.update(piece);
    piece.fill(0);
    if (random.below(5) > 0) continue;
    const clone = state.clone();
    assertBytes(clone.digest?.() ?? clone.read(32), whole(concat(...parts)));
    clone.destroy();
  }
});
