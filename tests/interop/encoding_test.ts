import assert from "node:assert/strict";
import * as ours from "../../encoding/mod.ts";
import { base58, base64, base64urlnopad, hex } from "../peers/scure.ts";
import { Seeded } from "../support/seeded.ts";

Deno.test("the encodings agree both ways with @scure/base", () => {
  const random = new Seeded("scure");
  for (
    const [name, peer] of Object.entries({
      Hex: hex,
      Base64: base64,
      Base64Url: base64urlnopad,
      Base58: base58,
    })
  ) {
    for (let length = 0; length < 300; length++) {
      const bytes = random.bytes(length).fill(0, 0, random.below(4)), text = peer.encode(bytes);
      assert.equal(ours[`encode${name}`](bytes), text);
      assert.deepEqual(ours[`decode${name}`](text), bytes);
    }
  }
});
