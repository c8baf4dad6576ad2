/** A switch of backend, or a failure inside a kernel, while keys and states are alive. */

import assert from "node:assert/strict";
import {
  beginEncapsulation,
  finishEncapsulation,
  splitPublicKey,
} from "../../../mlkem/incremental.ts";
import { ake } from "../../../mlkem/kex.ts";
import * as lib from "../../../mod.ts";
import { inputLength, useKey } from "../../support/algorithms.ts";
import { assertBytes, test } from "../../support/harness.ts";
import { Seeded } from "../../support/seeded.ts";
import { spyOn } from "../../support/spy.ts";

const random = new Seeded("switching");
const [first, second] = [random.bytes(150), random.bytes(77)];
const whole = Uint8Array.of(...first, ...second);
const keyOf = (algorithm) => algorithm.importPrivateKey(random.bytes(algorithm.sizes.seed));

/** Each runs one step of some longer work. */
const DISTURBANCES = {
  "a switch of backend before every step"(step) {
    lib.useBackend(lib.activeBackend() === "wasm" ? "typescript" : "wasm");
    return step();
  },

  /** Each try gets one kernel call further, and much further once the step has proved long. */
  async "steps that fail part of the way and are tried again"(step) {
    const failure = new RangeError("out of stack");
    for (let allowed = 1;; allowed = allowed < 100 ? allowed + 1 : 3 * allowed) {
      let calls = 0;
      using _ = spyOn({
        aroundKernel(_, call) {
          const result = call();
          if (++calls === allowed) throw failure;
          return result;
        },
      });
      try {
        return await step();
      } catch (error) {
        if (error !== failure) throw error;
      }
    }
  },
};

for (const [disturbance, run] of Object.entries(DISTURBANCES)) {
  test(`keys and their tables survive ${disturbance}`, async () => {
    for (const algorithm of [lib.ed25519, lib.mldsa44, lib.xwing]) {
      const key = keyOf(algorithm);
      const input = random.bytes(inputLength(algorithm));
      const expected = useKey(algorithm, algorithm.importPrivateKey(key.toBytes()), input);
      for (let use = 0; use < 3; use++) {
        assertBytes(await run(() => useKey(algorithm, key, input)), expected, algorithm.name);
      }
      for (let use = 0; use < 7 && key.sign; use++) {
        const signature = use === 5 ? random.flipBit(expected) : expected;
        assert.equal(await run(() => key.publicKey.verify(input, signature)), use !== 5);
      }
    }
  });

  test(`hashes in progress survive ${disturbance}`, async () => {
    const { publicKey } = keyOf(lib.mldsa44);
    const starts = [
      lib.sha256.create,
      lib.sha512.create,
      lib.sha3_256.create,
      lib.shake128.create,
      () => lib.hmac.create(lib.sha384, first),
      () => publicKey.createMu(),
    ];
    const finish = (state) => state.digest?.() ?? state.read(200);
    for (const start of starts) {
      const state = await run(start);
      for (const part of [first, second]) await run(() => state.update(part));
      assertBytes(await run(() => finish(state)), finish(start().update(whole)));
    }
  });

  test(`exchanges in progress survive ${disturbance}`, async () => {
    const [client, server] = [keyOf(lib.mlkem512), keyOf(lib.mlkem512)];
    const exchanges = [
      [
        () => ake.initiate(client, server.publicKey),
        (m) => ake.respond(server, client.publicKey, m),
      ],
      [lib.sshMlkem768X25519.initiate, lib.sshMlkem768X25519.respond],
    ];
    for (const [initiate, respond] of exchanges) {
      const pending = await run(initiate);
      const { response, sharedSecret } = await run(() => respond(pending.message));
      assertBytes(await run(() => pending.finish(response)), sharedSecret);
    }

    const { header, vector } = splitPublicKey(server.publicKey);
    const begun = await run(() => beginEncapsulation(lib.mlkem512, header));
    const rest = await run(() => finishEncapsulation(lib.mlkem512, begun.state, vector));
    assertBytes(
      server.decapsulate(Uint8Array.of(...begun.ciphertext1, ...rest)),
      begun.sharedSecret,
    );

    const sender = await lib.hpke.createSender(server.publicKey);
    const recipient = await run(() => lib.hpke.createRecipient(server, sender.encapsulation));
    assertBytes(await recipient.open(await sender.seal(first)), first);
    assertBytes(await run(() => recipient.exportSecret(first, 9)), sender.exportSecret(first, 9));
  });
}
