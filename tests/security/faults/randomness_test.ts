/** Randomness that is missing, that fails, or whose polyfill calls back into the library. */

import assert from "node:assert/strict";
import { beginEncapsulation, splitPublicKey } from "../../../mlkem/incremental.ts";
import { uake } from "../../../mlkem/kex.ts";
import * as lib from "../../../mod.ts";
import { ALGORITHMS, inputLength, KEMS, useKey } from "../../support/algorithms.ts";
import { assertBytes, assertFails, assertRejects, test } from "../../support/harness.ts";
import { Seeded } from "../../support/seeded.ts";
import { replace } from "../../support/spy.ts";

const MESSAGE = new Seeded("message").bytes(40);
const keyOf = (algorithm) =>
  algorithm.importPrivateKey(new Seeded("key").bytes(algorithm.sizes.seed));

/** Every kind of call that draws randomness. */
function draws(): (() => unknown)[] {
  const [signer, receiver] = [lib.mldsa44, lib.mlkem512].map(keyOf);
  const { message } = uake.initiate(receiver.publicKey);
  return [
    ...ALGORITHMS.map((algorithm) => algorithm.generateKey),
    ...KEMS.map((kem) => () => keyOf(kem).publicKey.encapsulate()),
    () => signer.sign(MESSAGE),
    () => signer.signMu(new Uint8Array(64)),
    () => signer.signDigest(new Uint8Array(32), { hash: "SHA-256" }),
    () => beginEncapsulation(lib.mlkem512, splitPublicKey(receiver.publicKey).header),
    () => uake.initiate(receiver.publicKey),
    () => uake.respond(receiver, message),
    () => lib.tlsX25519Mlkem768.initiate(),
    () => lib.sshMlkem768P256.initiate(),
    () => lib.hpke.seal(receiver.publicKey, MESSAGE),
    () => lib.hpke.createSender(keyOf(lib.x25519).publicKey),
  ];
}

const FAULTS = {
  "is missing": () => replace(crypto, "getRandomValues", undefined),
  "throws": () =>
    replace(crypto, "getRandomValues", () => {
      throw new Error("no entropy");
    }),
};

for (const [fault, inject] of Object.entries(FAULTS)) {
  test(`when getRandomValues ${fault}, each draw is refused, and works once it is back`, async () => {
    for (const draw of draws()) {
      {
        using _ = inject();
        await assertRejects(async () => await draw(), "no-randomness");
      }
      await draw();
    }
    using _ = inject();
    await assertRejects(() => lib.encryptKey(keyOf(lib.ed25519), "password"), "no-randomness");
  });
}

test("without `crypto`, all that needs no randomness gives the same results", () => {
  const use = (algorithm) =>
    useKey(algorithm, keyOf(algorithm), new Seeded("input").bytes(inputLength(algorithm)));
  const expected = ALGORITHMS.map(use);
  const key = keyOf(lib.ed25519);
  const items = Array.from({ length: 20 }, (_, i) => ({
    publicKey: key.publicKey.toBytes(),
    message: Uint8Array.of(i),
    signature: key.sign(Uint8Array.of(i === 7 ? 0 : i)),
  }));

  using _ = replace(globalThis, "crypto", undefined);
  assertFails(() => lib.ed25519.generateKey(), "no-randomness");
  assert.deepEqual(ALGORITHMS.map(use), expected);
  assert.deepEqual(lib.ed25519.verifyBatch(items).valid, items.map((_, i) => i !== 7));
});

test("what a source wrote before it failed is wiped", () => {
  const lent = [];
  using _ = replace(crypto, "getRandomValues", (bytes) => {
    lent.push(bytes.fill(0xaa));
    throw new Error("half done");
  });
  assertFails(() => lib.mlkem768.generateKey(), "no-randomness");
  assert.deepEqual(lent, [new Uint8Array(64)]);
});

test("a polyfill may itself make keys, and neither draw disturbs the other", () => {
  const [outer, inner] = ["outer", "inner"].map((seed) => new Seeded(seed).bytes(32));
  let innerKey, depth = 0;
  using _ = replace(crypto, "getRandomValues", (bytes) => {
    bytes.set(depth++ === 0 ? outer : inner);
    if (depth === 1) innerKey = lib.x25519.generateKey();
    depth--;
  });
  // The second round finds the array that the first gave back.
  for (let round = 0; round < 2; round++) {
    assertBytes(lib.ed25519.generateKey().toBytes(), outer);
    assertBytes(innerKey.toBytes(), inner);
  }
});

test("a polyfill that destroys the key or detaches the message gets no signature", () => {
  const key = keyOf(lib.mldsa44);
  const message = MESSAGE.slice();
  const meddle = [() => message.buffer.transfer(), () => key.destroy()];
  using _ = replace(crypto, "getRandomValues", () => meddle.shift()());
  assert.throws(() => key.sign(message), { name: "TypeError", message: /detached/ });
  assertFails(() => key.sign(MESSAGE), "destroyed");
});
