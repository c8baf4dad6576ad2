import assert from "node:assert/strict";
import { concat } from "../../internal/api/bytes.ts";
import {
  beginEncapsulation,
  finishEncapsulation,
  splitPublicKey,
} from "../../mlkem/incremental.ts";
import { mlkem1024, mlkem512, mlkem768 } from "../../mlkem/mod.ts";
import { assertBytes, assertFails, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { startRust } from "./peer.ts";

for (const kem of [mlkem512, mlkem768, mlkem1024]) {
  test(`incremental ${kem.name} against libcrux`, async () => {
    await using peer = startRust("libcrux");
    const random = new Seeded(`incremental ${kem.name}`);
    for (let round = 0; round < 8; round++) {
      const seed = random.bytes(kem.sizes.seed);
      const key = kem.importPrivateKey(seed);
      const { header, vector } = await peer.call(`${kem.name} split`, { seed });
      const split = splitPublicKey(key.publicKey);
      assertBytes(split.header, header);
      assertBytes(split.vector, vector);

      const { ciphertext1, sharedSecret, state } = beginEncapsulation(kem, header);
      const damaged = random.flipBit(vector);
      assert.equal(await peer.accepts(`${kem.name} validate`, { ...split }), true);
      assert.equal(await peer.accepts(`${kem.name} validate`, { header, vector: damaged }), false);
      assertFails(() => finishEncapsulation(kem, state, damaged), "invalid-key");

      const ciphertext2 = finishEncapsulation(kem, state, vector);
      const opened = await peer.call(`${kem.name} decapsulate`, { seed, ciphertext1, ciphertext2 });
      assertBytes(opened.sharedSecret, sharedSecret);

      const sent = await peer.call(`${kem.name} encapsulate`, {
        ...split,
        coins: random.bytes(32),
      });
      assertBytes(key.decapsulate(concat(sent.ciphertext1, sent.ciphertext2)), sent.sharedSecret);
    }
  });
}
